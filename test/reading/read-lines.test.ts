import {readdirSync, readFileSync} from "node:fs";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {InputError} from "../../components/errors.ts";
import {readCasInsurers} from "../../components/reading/cas.ts";
import {guessAmounts} from "../../components/reading/cumulate.ts";
import {readCurve} from "../../components/reading/curves/read-curve.ts";
import {longRows} from "../../components/reading/long-rows.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {lineSchema} from "../../components/triangles/line-schema.ts";
import {dayBefore} from "../../components/triangles/triangle.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {value} from "../../components/valuation/value.ts";
import {toCsv} from "../../components/views/files/csv.ts";
import {exampleLines} from "../../data/examples.ts";
import {caseFile} from "../support/cases.ts";
import {readPaid, readText, textFile, workbookFile} from "../support/files.ts";
import {beside, COUNTS, links, PAID, stacked, wide as wideTable} from "../support/made-up-book.ts";
import {sharedData, testWithData} from "../support/needs.ts";

const _ = null;
const published = (path) => ({name: path, bytes: readFileSync(sharedData(path))});
const wide = (rows, ages = rows[0].map((_, j) => 12 * (j + 1))) => [
  ["Year", ...ages],
  ...rows.map((row, i) => [2021 + i, ...row])
];

// What the models make of these triangles is in test/reserving/awkward-triangles.test.ts.
describe("faults known from other packages", () => {
  test.each([
    ["real zeros", [[10, 20, 25], [0, 0], [0]], "2023-12-31"],
    ["a zero first cell", [[0, 50, 60], [10, 40], [20]], "2023-12-31"],
    ["a negative increment", [[100, 150, 140], [110, 160], [120]], "2023-12-31"],
    ["explosive development", [[1, 101, 111], [9, 69], [5]], "2023-12-31"],
    ["a gap", [[_, 200, 230], [80, 190], [90]], "2023-12-31"],
    [
      "a trapezoid",
      [
        [100, 150, 165, 170],
        [100, 160, 184],
        [100, 140]
      ],
      "2024-12-31"
    ],
    ["one cell", [[100]], "2021-12-31"],
    ["two origins", [[100, 150], [110]], "2022-12-31"],
    [
      "flat late development",
      [[100, 150, 150, 150, 150], [110, 160, 160, 160], [120, 190, 190], [130, 200], [140]],
      "2025-12-31"
    ],
    ["a lone last factor", [[100, 150, 165, 170], [100, 160, 216], [100, 140], [100]], "2024-12-31"]
  ])("a triangle with %s is read as it stands, wide or long", async (_, values, date) => {
    const long = values.flatMap((row, i) => row.map((cell, j) => [2021 + i, j + 1, cell]));
    for (const lines of [wide(values), ["origin,lag,paid", ...long]]) {
      const triangle = await readPaid(lines);
      expect([triangle.values, dayBefore(triangle.valuation)]).toEqual([values, date]);
    }
  });

  test("a young line beside an old one keeps its own extent, and warns that it needs a tail", async () => {
    const old = ["A,2020,10,15,16,16,16", "A,2021,11,17,18,18", "A,2022,10,14,16", "A,2023,12,18", "A,2024,10"];
    const {lines, warnings} = await readText([
      "Paid",
      "Line,Year,12,24,36,48,60",
      ...old,
      "B,2022",
      "B,2023,5,9",
      "B,2024,6"
    ]);
    expect(lines.map(({paid}) => [paid.origins[0].label, paid.ages.length])).toEqual([
      ["2020", 5],
      ["2023", 2]
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^B is younger.*needs a tail/)]);
  });

  test("annual origins may have quarterly ages", async () => {
    const triangle = await readPaid(
      wide(
        [
          [1, 2, 3, 4, 5, 6, 7, 8],
          [1, 2, 3, 4]
        ],
        [3, 6, 9, 12, 15, 18, 21, 24]
      )
    );
    expect([triangle.originMonths, triangle.ages.length, dayBefore(triangle.valuation)]).toEqual([12, 8, "2022-12-31"]);
  });

  test("a mid-year valuation keeps its ages and its date", async () => {
    const triangle = await readPaid(wide([[40, 150], [50]], [6, 18]));
    expect([triangle.ages, dayBefore(triangle.valuation)]).toEqual([[6, 18], "2022-06-30"]);
  });

  test("ages are sorted as numbers", async () => {
    expect(await readPaid(wide([[1, 3, 2]], [12, 120, 24]))).toMatchObject({ages: [12, 24, 120], values: [[1, 2, 3]]});
  });

  test("the same cell twice is refused with both rows, unless the user asks to add them", async () => {
    const lines = ["origin,age,paid,premium", "2021,12,5,20", "2021,24,9,50", "AY 2021,12,2,30"];
    await expect(readPaid(lines)).rejects.toThrow(/row 2 and row 4 both give 2021 at 12 months.*--duplicates add/);
    expect((await readText(lines, {duplicates: "add"})).lines).toMatchObject([
      {paid: {values: [[7, 9]]}, premium: [50]}
    ]);
  });
});

describe("limits", () => {
  const months = (count) => Array.from({length: count}, (_, i) => `${dayBefore(12 * 2000 + i + 1)},5`);
  const ages = (count) => Array.from({length: count}, (_, j) => j + 1);

  test("240 origins and 240 ages are read, and one more is refused", async () => {
    expect((await readPaid(["origin,1", ...months(240)])).origins).toHaveLength(240);
    expect((await readPaid(wide([ages(240)], ages(240)), {development: "month"})).ages).toHaveLength(240);
    await expect(readPaid(["origin,1", ...months(241)])).rejects.toThrow(/limit of 240 origins/);
    await expect(readPaid(wide([ages(241)], ages(241)))).rejects.toThrow(/limit of 240 ages/);
  });

  test("a file past 50 MB is refused unopened", async () => {
    await expect(readLines([{name: "a.csv", bytes: new Uint8Array(50 * 2 ** 20 + 1)}])).rejects.toThrow(
      /limit of 50 MB/
    );
  });
});

describe("the CAS database", () => {
  const HEADER =
    "GRCODE,GRNAME,AccidentYear,DevelopmentYear,DevelopmentLag,IncurLoss_C,CumPaidLoss_C,BulkLoss_C,EarnedPremDIR_C,EarnedPremNet_C";
  const square = (code) =>
    [
      "1996,1996,1,90,40,30,120,100",
      "1996,1997,2,85,70,5,120,100",
      "1997,1997,1,95,45,35,130,110",
      "1997,1998,2,999,888,0,130,110"
    ].map((row) => `${code},Mutual,${row}`);

  test("is cut at the statement year, with net premium and incurred less bulk", async () => {
    expect((await readText([HEADER, ...square(7)])).lines).toMatchObject([
      {
        name: "Commercial auto",
        premium: [100, 110],
        paid: {values: [[40, 70], [45]]},
        incurred: {values: [[60, 80], [60]]}
      }
    ]);
    await expect(readText([HEADER, ...square(7)], {valuationDate: "1998-12-31"})).rejects.toThrow(/from 1996 to 1997/);
    expect(readCasInsurers(textFile([HEADER, ...square(7)].join("\n")))[0].outcome.paid[1]).toEqual([45, 888]);
  });

  test("of 1998-2007 is cut at 2007, with a line for each LOB and the years that an insurer lacks as missing", async () => {
    const rows = [
      "GRCODE,AccidentYear,DevelopmentLag,IncurredLosses,CumPaidLoss,BulkLoss,EarnedPremNet,PostedReserves2007,LOB",
      ...["2005,1,9,4,1,20", "2005,2,9,6,0,20", "2005,3,9,8,0,20", "2007,1,9,5,2,30", "2007,2,99,88,0,30"].map(
        (row) => `7,${row},0,wkcomp`
      ),
      ...[
        "2005,1,5,1,0,10",
        "2005,2,5,2,0,10",
        "2005,3,5,3,0,10",
        "2006,1,6,2,0,10",
        "2006,2,6,3,0,10",
        "2006,3,77,66,0,10"
      ].map((row) => `7,${row},0,medmal`)
    ];
    const {lines, warnings} = await readText(rows);
    expect(lines).toMatchObject([
      {name: "wkcomp", premium: [20, null, 30], paid: {valuation: 12 * 2008, values: [[4, 6, 8], [null, null], [5]]}},
      {
        name: "medmal",
        paid: {
          valuation: 12 * 2008,
          values: [
            [1, 2, 3],
            [2, 3]
          ]
        }
      }
    ]);
    expect(warnings.join()).toMatch(/no rows of wkcomp for 2006.*no rows of medmal for 2007/);
  });

  test("needs a group where it holds several insurers", async () => {
    const lines = [HEADER, ...square(7), ...square(8)];
    await expect(readText(lines)).rejects.toThrow(/holds 2 insurers.*--group.*7 \(Mutual\)/);
    await expect(readText(lines, {group: "9"})).rejects.toThrow(/no insurer with the code "9"/);
    expect((await readText(lines, {group: "008"})).lines).toHaveLength(1);
  });

  testWithData("gives the example's commercial auto for insurer 353", async () => {
    const {name, paid, incurred, premium} = exampleLines[0];
    const {lines} = await readLines([published("clrd/comauto_pos.csv")], {group: "353"});
    expect(lines).toEqual([{name, paid, incurred, premium}]);
  });

  testWithData("never has a large insurer's cumulative paid taken for increments, nor the reverse", () => {
    const insurers = readCasInsurers(published("clrd/wkcomp_pos.csv")).filter(({line}) =>
      line.premium.every((p) => p > 1000)
    );
    expect(insurers.length).toBeGreaterThan(30);
    for (const {values} of insurers.map(({line}) => line.paid)) {
      const increments = values.map((row) => row.map((amount, j) => amount - (row[j - 1] ?? 0)));
      expect([values, increments].map((entries) => guessAmounts([{entries}], "paid").amounts)).toEqual([
        "cumulative",
        "incremental"
      ]);
    }
  });
});

testWithData("every published triangle is read and valued with no edit", async () => {
  const names = readdirSync(sharedData("triangles"));
  expect(names.length).toBeGreaterThanOrEqual(10);
  for (const name of names) {
    const {lines, understood} = await readLines([published(`triangles/${name}`)]);
    expect(understood.map(({amounts}) => amounts)).not.toContain("incremental");
    const valuation = value(lines, assumptionsOf({model: "mack", simulations: 200}), {
      models: [],
      methods: ["solvency-ii"]
    });
    for (const {methods} of valuation.lines) expect(methods["solvency-ii"].margin, name).toBeGreaterThan(0);
  }
});

describe("random triangles", () => {
  const LABELS = {
    12: (start) => `${start / 12}`,
    6: (start) => `${Math.floor(start / 12)}-H${(start % 12) / 6 + 1}`,
    3: (start) => `${Math.floor(start / 12)}Q${(start % 12) / 3 + 1}`,
    1: (start) => dayBefore(start + 1).slice(0, 7)
  };
  const triangles = fc
    .record({
      grains: fc.constantFrom([12, 12], [12, 3], [6, 6], [3, 3], [3, 1], [1, 1]),
      count: fc.integer({min: 2, max: 6}),
      first: fc.integer({min: 0, max: 30}),
      older: fc.integer({min: 0, max: 2}),
      cents: fc.array(fc.integer({min: 0, max: 99_999_999}), {minLength: 7, maxLength: 40})
    })
    .map(({grains: [originMonths, step], count, first, older, cents}) => {
      const starts = Array.from({length: count}, (_, i) => 12 * 1990 + (first + i) * originMonths);
      const valuation = starts[count - 1] + originMonths + older * step;
      const ages = Array.from({length: (valuation - starts[0]) / step}, (_, j) => (j + 1) * step);
      const values = starts.map((start, i) => {
        let total = 1;
        return ages
          .filter((age) => start + age <= valuation)
          .map((_, j) => {
            total += 1 + cents[(7 * i + j) % cents.length];
            return total / 100;
          });
      });
      return {
        origins: starts.map((start) => ({label: LABELS[originMonths](start), start})),
        originMonths,
        ages,
        valuation,
        values
      };
    });
  const styles = fc.record({
    layout: fc.constantFrom("wide", "transposed", "long"),
    development: fc.constantFrom("months", "labels", "lags", "lags from 0", "dates"),
    locale: fc.constantFrom("plain", "en-US", "de-DE", "fr-FR", "workbook"),
    incremental: fc.boolean(),
    reversed: fc.boolean(),
    dressed: fc.boolean(),
    clutter: fc.uniqueArray(
      fc.record({
        kind: fc.constantFrom("link ratios", "counts", "notes", "summary"),
        place: fc.constantFrom("above", "below", "left", "right"),
        titled: fc.boolean()
      }),
      {selector: ({kind}) => kind, maxLength: 3}
    )
  });

  function rowsOf({origins, ages, values}, {layout, development, locale, incremental, reversed, dressed}) {
    const amountOf = (row, j) => Math.round(100 * (row[j] - (incremental ? (row[j - 1] ?? 0) : 0))) / 100;
    const spelt = (amount) =>
      locale.includes("-") ? amount.toLocaleString(locale, {minimumFractionDigits: 2}) : amount;
    const markOf = (start, j) =>
      ({months: ages[j], labels: `${ages[j]} mo`, lags: j + 1, "lags from 0": j, dates: dayBefore(start + ages[j])})[
        development
      ];
    const cells = origins.flatMap(({label, start}, i) =>
      values[i].map((_, j) => [label, markOf(start, j), spelt(amountOf(values[i], j))])
    );
    const marks = [...new Set(cells.map(([, mark]) => mark))];
    const labels = origins.map(({label}) => label);
    const at = (label, mark) => cells.find((cell) => cell[0] === label && cell[1] === mark)?.[2] ?? null;
    const [heading, ...body] =
      layout === "long"
        ? [["Origin", "Development", "Amount"], ...cells]
        : layout === "wide"
          ? [["Origin", ...marks], ...labels.map((label) => [label, ...marks.map((mark) => at(label, mark))])]
          : [["Age", ...labels], ...marks.map((mark) => [mark, ...labels.map((label) => at(label, mark))])];
    const table = [heading, ...(reversed ? body.reverse() : body)];
    const title = incremental ? [["Incremental payments"], []] : dressed ? [["Our book"], []] : [];
    return [...title, ...table, ...(dressed ? [[], ["Source: the ledger"]] : [])].map((row) =>
      dressed ? [null, ...row] : row
    );
  }

  /** What else a workbook holds, each in a place of its own around the triangle. */
  function cluttered(rows, {origins, ages, values}, {clutter, locale}) {
    const spelt = (ratio) => (locale.includes("-") ? ratio.toLocaleString(locale, {minimumFractionDigits: 4}) : ratio);
    const byOrigin = (heading, cells) => [
      ["Origin", ...heading],
      ...origins.map(({label}, i) => [label, ...cells(values[i], i)])
    ];
    const tables = {
      "link ratios": (titled) => [
        ...(titled ? [["Link ratios"]] : []),
        ...byOrigin(
          ages.slice(1).map((age, j) => `${ages[j]}-${age}`),
          (row) => row.slice(1).map((amount, j) => spelt(Number((amount / row[j]).toFixed(4))))
        )
      ],
      counts: () => [["Number of claims"], ...byOrigin(ages, (row, i) => row.map((_, j) => 20 + i + 3 * j))],
      notes: () => [["Notes"], ["Checked on 14 March with 2 queries open"], ["Claims above 250 are capped"]],
      summary: (titled) => [
        ...(titled ? [["Results"]] : []),
        ...byOrigin(["Ultimate", "IBNR"], (_, i) => [9000 + i, 70 * i])
      ]
    };
    return clutter.reduce((all, {kind, place, titled}) => {
      const pair = [tables[kind](titled), all];
      return (/above|below/.test(place) ? stacked : beside)(...(/above|left/.test(place) ? pair : pair.reverse()));
    }, rows);
  }

  test("written in random layouts, among link ratios, counts and notes, are read back", async () => {
    await fc.assert(
      fc.asyncProperty(triangles, styles, async (triangle, style) => {
        const rows = cluttered(rowsOf(triangle, style), triangle, style);
        const delimiter = {"en-US": "\t", plain: ","}[style.locale] ?? ";";
        const file =
          style.locale === "workbook"
            ? await workbookFile({Sheet1: rows})
            : textFile(rows.map((row) => row.join(delimiter)).join("\r\n"));
        expect((await readLines([file])).lines.map(({paid}) => paid)).toEqual([triangle]);
      }),
      {numRuns: 150}
    );
  });

  test("written by the read command are read back, with their gaps, names and premiums", async () => {
    const names = fc.constantFrom(
      "Motor",
      "=1+1",
      "-5",
      "@home",
      'a "b", c',
      "Paid",
      "Total",
      "2021",
      "__proto__",
      "a;b"
    );
    await fc.assert(
      fc.asyncProperty(triangles, names, fc.boolean(), async (paid, name, falling) => {
        const values = paid.values.map((row, i) =>
          row.map((amount, j) => (i + j === 0 ? null : falling ? 1e6 / amount : -amount))
        );
        const lines = [
          {name, paid, incurred: {...paid, values}, premium: paid.origins.map((_, i) => (i === 0 ? null : i / 3))}
        ];
        expect((await readText(toCsv(longRows(lines)))).lines).toEqual(lines);
      }),
      {numRuns: 60}
    );
  });
});

test("damaged files give a sound result or a refusal of our own, never a crash", async () => {
  const table = [
    ["Paid"],
    ["AY", "Premium", 12, 24, 36],
    [2022, 9, "1,000.5", 1500, 1600],
    [2023, 9, 1100, 1700],
    [2024, 9, 1200]
  ];
  const seeds = [
    textFile(toCsv(table)),
    textFile(
      "lob;origin;valuation;paid;incurred\nA;2021Q1;31.03.2021;1,5;3\nA;2021Q1;30.06.2021;2;3\nA;2021Q2;30.06.2021;1;(2)"
    ),
    textFile(
      "GRCODE,AccidentYear,DevelopmentLag,IncurLoss,CumPaidLoss,BulkLoss,EarnedPremNet\n1,1996,1,9,4,3,12\n1,1996,2,9,7,1,12\n1,1997,1,9,4,3,12"
    ),
    textFile("Date,1 Mo,1 Yr,2 Yr\n06/25/2024,5.4,5.1,4.6\n06/24/2024,5.4,,4.7"),
    textFile("Term,Rate\n1,4%\n2,0.041"),
    textFile(toCsv(stacked(beside(wideTable(PAID, "Paid"), wideTable(COUNTS, "Counts")), wideTable(links(PAID))))),
    textFile(
      "Claim,Loss date,Paid date,Paid,Reserve\nA,14/03/2021,20/04/2021,5,9\nA,14/03/2021,2/5/2022,7,-9\nB,1/8/2022,9/9/2022,3,4"
    ),
    textFile(
      "Claim,LOB,Loss date,As at,Paid,Incurred\n1,A,2021-03-14,2021-12-31,5,9\n1,A,2021-03-14,2022-12-31,7,8\n2,B,2022-08-01,2022-12-31,3,4"
    ),
    ...["17", "19", "27", "28"].map(caseFile),
    await workbookFile({Motor: table})
  ];
  const scraps = fc.constantFrom(...',|;|\n|\t|"|-|0|.|9999|1e308|NA|2022|Q1|Total|%|\0|é|'.split("|"));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), scraps), {minLength: 1, maxLength: 4});
  const orRefusal = (error) => {
    if (!(error instanceof InputError) || /NaN|undefined/.test(error.message)) throw error;
  };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...seeds), edits, async ({name, bytes: original}, changes) => {
      const bytes = Uint8Array.from(
        changes.reduce(
          (so, [at, cut, scrap]) => so.toSpliced(at % (so.length + 1), cut, ...Buffer.from(scrap)),
          [...original]
        )
      );
      const reading = await readLines([{name, bytes}]).catch(orRefusal);
      for (const line of reading?.lines ?? []) lineSchema.parse(line);
      const curve = await readCurve({name, bytes}).catch(orRefusal);
      expect(JSON.stringify([reading?.notes, reading?.warnings, curve])).not.toMatch(/NaN|undefined/);
    }),
    {numRuns: 800}
  );
});
