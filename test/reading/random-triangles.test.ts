import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {longRows} from "../../components/reading/long-rows.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {dayBefore} from "../../components/triangles/triangle.ts";
import {toCsv} from "../../components/views/files/csv.ts";
import {readText, textFile, workbookFile} from "../support/files.ts";
import {beside, stacked} from "../support/made-up-book.ts";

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
