import {randomInt, randomLcg, range, sort, sum} from "d3";
import {describe, expect, test} from "vitest";
import {surveyFiles} from "../../components/reading/survey.ts";
import {dayBefore} from "../../components/triangles/triangle.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {writeSavedWork} from "../../components/valuation/saved-work.ts";
import {fileOf, readMadeUp} from "../support/made-up-book.ts";

const draw = (low, high) => randomInt.source(random)(low, high)();
const random = randomLcg(0.4);
const after = (day, days) => new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

/** Each claim opens with a reserve, which its payments then use up. */
const CLAIMS = range(150).map((k) => {
  const accident = after("2020-01-01", draw(0, 1400));
  const reported = after(accident, draw(0, 50));
  const events = [{date: reported, paid: 0, reserve: draw(500, 5000)}];
  for (let left = draw(1, 5); left > 0; left--) {
    const {date, reserve} = events.at(-1);
    events.push({
      date: after(date, draw(1, 250)),
      paid: draw(50, 2000),
      reserve: left > 1 ? Math.round(reserve / 2) : 0
    });
  }
  return {
    id: `CLM-${k}`,
    state: k % 3 ? "NY" : "TX",
    accident,
    underwriting: after(accident, -draw(0, 300)),
    report: reported,
    events: events
      .map((event, n) => ({...event, change: event.reserve - (events[n - 1]?.reserve ?? 0)}))
      .filter(({date}) => date <= "2023-12-31")
  };
});
const EVENTS = CLAIMS.flatMap(({events, ...claim}) => events.map((event) => ({...claim, ...event})));
const toDate = (events, day, key) => sum(events, (event) => (event.date <= day ? event[key] : 0));

/** Checks every cell against a sum straight over the events. */
function expectSums(
  {paid, incurred},
  {basis = "accident", events = EVENTS, date = "2023-12-31", measures = {paid, incurred}} = {}
) {
  for (const [measure, {origins, originMonths, ages, values, valuation}] of Object.entries(measures)) {
    const expected = origins.map(({start}) => {
      const own = events.filter(
        (event) => event[basis] > dayBefore(start) && event[basis] <= dayBefore(start + originMonths)
      );
      const days = ages.map((age) => dayBefore(start + age)).filter((day) => day <= date);
      return days.map((day) => toDate(own, day, "paid") + (measure === "incurred" ? toDate(own, day, "change") : 0));
    });
    expect([dayBefore(valuation), values]).toEqual([date, expected]);
    if (measure === "paid") expect(sum(values, (row) => row.at(-1))).toBe(toDate(events, date, "paid"));
  }
}

const listing = (headings, row, events = EVENTS) => [headings, ...events.map(row)];
const FULL = listing(
  [
    "Claim No",
    "State",
    "Policy inception",
    "Date of loss",
    "Report date",
    "Transaction date",
    "Paid",
    "Reserve change"
  ],
  (e) => [e.id, e.state, e.underwriting, e.accident, e.report, e.date, e.paid, e.change]
);
const dmy = (day, mark = "/") => day.split("-").reverse().join(mark);
const mdy = (day) => `${+day.slice(5, 7)}/${+day.slice(8)}/${day.slice(0, 4)}`;
const YEAR_ENDS = range(2020, 2024).map((year) => `${year}-12-31`);
const snapshots = (headings, row) => [
  headings,
  ...YEAR_ENDS.flatMap((day) =>
    CLAIMS.filter(({report}) => report <= day).map((claim) =>
      row(claim, day, toDate(claim.events, day, "paid"), toDate(claim.events, day, "change"))
    )
  )
];

describe("paid and incurred are summed from", () => {
  test.each([
    ["transactions", FULL],
    ["transactions in any order", [FULL[0], ...sort(FULL.slice(1), (row) => row[6])]],
    [
      "a reserve's balance after each payment",
      listing(["Claim", "Loss date", "Payment date", "Payment", "Outstanding"], (e) => [
        e.id,
        mdy(e.accident),
        mdy(e.date),
        e.paid,
        e.reserve
      ])
    ],
    [
      "movements of incurred",
      listing(["ClaimID", "AccidentDate", "TransDate", "PaidMovement", "IncurredMovement"], (e) => [
        e.id,
        dmy(e.accident),
        `${dmy(e.date)} 14:05`,
        e.paid,
        e.paid + e.change
      ])
    ],
    [
      "one column of amounts and one of types",
      [
        ["Claim ref", "DOL", "Posted date", "Type", "Amount"],
        ...EVENTS.flatMap((e) =>
          [
            ["Payment", e.paid],
            ["Reserve", e.change]
          ].map((typed) => [e.id, e.accident, e.date, ...typed])
        )
      ]
    ],
    [
      "a German ledger",
      listing(["Schadennummer", "Schadendatum", "Buchungsdatum", "Zahlung", "Reserveveränderung"], (e) => [
        e.id,
        dmy(e.accident, "."),
        dmy(e.date, "."),
        e.paid,
        e.change
      ])
    ],
    [
      "a database's names",
      listing(["claim_id", "loss_dt", "txn_dt", "paid_amt", "case_reserve_change"], (e) => [
        e.id,
        e.accident.replaceAll("-", ""),
        e.date.replaceAll("-", ""),
        e.paid,
        e.change
      ])
    ],
    [
      "dates with named months, beneath a title and above a total",
      [
        ["Claims ledger"],
        [],
        ...listing(["Claim", "Accident date", "Date paid", "Paid", "Change in reserve"], (e) => [
          e.id,
          ...[e.accident, e.date].map((day) => new Date(day).toUTCString().slice(5, 16)),
          e.paid,
          e.change
        ]),
        ["Total", null, null, 1, 1]
      ]
    ],
    [
      "a workbook's dates",
      {
        Claims: listing(["Claim", "Accident date", "Transaction date", "Paid", "Reserve movement"], (e) => [
          e.id,
          new Date(e.accident),
          new Date(e.date),
          e.paid,
          e.change
        ])
      }
    ],
    [
      "snapshots",
      snapshots(
        ["Claim number", "Accident date", "Valuation date", "Paid", "Case reserve"],
        (c, day, paid, reserve) => [c.id, c.accident, day, paid, reserve]
      )
    ],
    [
      "snapshots of incurred, by accident year",
      snapshots(["Claim", "AY", "Eval date", "Total paid", "Total incurred", "Status"], (c, day, paid, reserve) => [
        c.id,
        +c.accident.slice(0, 4),
        mdy(day),
        paid,
        paid + reserve,
        reserve ? "Open" : "Closed"
      ])
    ],
    [
      "snapshots in French",
      snapshots(
        ["N° sinistre", "Date de survenance", "Date d'arrêté", "Règlements cumulés", "PSAP"],
        (c, day, paid, reserve) => [c.id, dmy(c.accident), dmy(day), paid, reserve]
      )
    ],
    [
      "snapshots in parts, with their totals",
      snapshots(
        ["Claim", "Loss date", "As of", "Paid indemnity", "Paid expense", "Total paid", "Total reserve"],
        (c, day, paid, reserve) => [c.id, c.accident, day, paid - 1, 1, paid, reserve]
      )
    ]
  ])("%s", async (_, content) => {
    const {lines} = await readMadeUp(content);
    expect([lines.length, lines[0].paid.ages]).toEqual([1, [12, 24, 36, 48]]);
    expectSums(lines[0]);
  });
});

test.each([
  ["no claim numbers", listing(["Accident date", "Payment date", "Amount"], (e) => [e.accident, e.date, e.paid])],
  [
    "Spanish",
    listing(["Siniestro", "Fecha de ocurrencia", "Fecha de pago", "Importe"], (e) => [
      e.id,
      dmy(e.accident),
      dmy(e.date),
      e.paid
    ])
  ],
  [
    "a health plan's",
    listing(["Member", "Date of service", "Paid date", "Billed", "Allowed", "Plan paid"], (e) => [
      e.id,
      mdy(e.accident),
      mdy(e.date),
      3 * e.paid,
      2 * e.paid,
      e.paid
    ])
  ],
  [
    "payments as negative",
    listing(["Claim", "Accident date", "Payment date", "Amount"], (e) => [e.id, e.accident, e.date, -e.paid])
  ]
])("payments alone are summed: %s", async (_, content) => {
  const [{paid, incurred}] = (await readMadeUp(content)).lines;
  expect(incurred).toBeUndefined();
  expectSums({}, {measures: {paid}});
});

test.each(["underwriting", "report"])("origins may be by %s date", async (basis) => {
  expectSums((await readMadeUp(FULL, {originBasis: basis})).lines[0], {basis});
});

test.each([
  [{originPeriod: "quarter"}, 3, [3, 6], "2023-12-31"],
  [{development: "quarter"}, 12, [3, 6], "2023-12-31"],
  [{valuationDate: "2023-06-30"}, 12, [6, 18], "2023-06-30"],
  [{yearEnd: "June", valuationDate: "2022-06-30"}, 12, [12, 24], "2022-06-30"]
])("the grain and date are the user's: %j", async (options, originMonths, ages, date) => {
  const [line] = (await readMadeUp(FULL, options)).lines;
  expect([line.paid.originMonths, line.paid.ages.slice(0, 2)]).toEqual([originMonths, ages]);
  expectSums(line, {date});
});

test("any column splits it into lines", async () => {
  const {lines} = await readMadeUp(FULL, {lineColumn: "State"});
  expect(lines.map(({name}) => name)).toEqual(["TX", "NY"]);
  for (const line of lines) expectSums(line, {events: EVENTS.filter(({state}) => state === line.name)});
});

test("every row and amount is accounted for, and no claim is kept", async () => {
  const odd = [
    ["EARLY-1", "NY", "2021-01-01", "2021-05-20", "2021-06-01", "2021-05-19", 70, 0],
    ["UNDATED-1", "NY", null, "unknown", null, "2022-02-02", 11, 0]
  ];
  const {tables, outcome} = await surveyFiles([await fileOf([...FULL, ...odd])], {valuationDate: "2022-12-31"});
  const later = EVENTS.filter(({date}) => date > "2022-12-31");
  const {rowsRead, rowsUsed, setAside, totals} = tables[0].listing.reconciliation;
  expect([rowsRead, rowsUsed]).toEqual([EVENTS.length + 2, EVENTS.length - later.length]);
  expect(setAside).toMatchObject([
    {reason: "dated after the valuation date", rows: later.length},
    {reason: "dated before the accident", rows: 1, first: [{row: FULL.length + 1, claim: "EARLY-1"}]},
    {reason: "no readable accident date", rows: 1}
  ]);
  const [all, late] = [EVENTS, later].map((events) => sum(events, ({paid}) => paid));
  expect(totals[0]).toEqual({measure: "paid", inFile: all + 81, setAside: late + 81, inTriangles: all - late});
  expect(outcome.warnings.join()).toContain(`dated before the accident: row ${FULL.length + 1}`);
  expect(writeSavedWork({reading: outcome, assumptions: assumptionsOf(), inputs: []})).not.toMatch(/EARLY|CLM-/);
});

test("a long listing is read in pieces, with progress, and its rows keep their numbers", async () => {
  const copies = Math.ceil(1.2e6 / (await fileOf(FULL)).bytes.length);
  const rows = [
    FULL[0],
    ...range(copies).flatMap(() => FULL.slice(1)),
    ["X", "NY", null, "2021-05-20", null, "2020-01-01", 1, 0]
  ];
  const steps = [];
  const {outcome} = await surveyFiles([await fileOf(rows)], {}, (done) => steps.push(done));
  expect(sum(outcome.lines[0].paid.values, (row) => row.at(-1))).toBe(copies * toDate(EVENTS, "2024", "paid"));
  expect(outcome.warnings.join()).toContain(`row ${rows.length}.`);
  expect([steps.length > 4, steps]).toEqual([true, sort(steps)]);
});

test.each([
  [
    "dates that could be either way round",
    [
      ["Claim", "Loss date", "Paid date", "Paid"],
      ["A", "02/03/2021", "04/05/2022", 5]
    ],
    /--date-order/
  ],
  [
    "two columns of payments",
    [
      ["Claim", "Loss date", "Paid date", "Paid loss", "Paid ALAE"],
      ["A", "2021-03-14", "2021-04-15", 5, 1]
    ],
    /"Paid loss" or "Paid ALAE"/
  ],
  [
    "a word for an amount",
    [...FULL, ["A", "NY", null, "2021-03-14", null, "2021-04-15", "tbc", 0]],
    /column G: "tbc" is not a number/
  ],
  [
    "one snapshot alone",
    [
      ["Claim", "Loss date", "Paid", "Incurred"],
      ["A", "2021-03-14", 5, 9],
      ["B", "2022-03-14", 5, 9]
    ],
    /one row a claim/
  ]
])("a listing with %s is refused with the cause", async (_, content, message) => {
  await expect(readMadeUp(content)).rejects.toThrow(message);
});
