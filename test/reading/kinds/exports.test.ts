import {AGES, long, PAID, turned, wide, YEARS} from "../../support/made-up-book.ts";
import {byCalendar, filled, LAGS, NET, paid, reads, STEPS} from "./reads.ts";

const month = (k) => `2023-${String(k + 7).padStart(2, "0")}`;
const MONTHS = ["Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const quarter = (k) => [2022 + Math.floor((k + 2) / 4), ((k + 2) % 4) + 1];
reads("exports", [
  [
    "year and quarter, wide",
    [["Year", "Quarter", 3, 6, 9, 12, 15, 18], ...PAID.map((row, i) => [quarter(i)[0], `Q${quarter(i)[1]}`, ...row])],
    paid
  ],
  ["year and month", long(["Loss year", "Loss month", "Lag", "Paid"], (i, j) => [2023, i + 7, j, PAID[i][j]]), paid],
  [
    "both dates in two columns",
    long(["AY", "AQ", "Calendar year", "Calendar quarter", "Paid"], (i, j) => [
      ...quarter(i),
      ...quarter(i + j),
      PAID[i][j]
    ]),
    paid
  ],
  [
    "a lag report by month of service",
    long(["Service month", "Payment month", "Amount"], (i, j) => [
      `${MONTHS[i]}-23`,
      `${MONTHS[i + j]}-23`,
      STEPS[i][j]
    ]),
    paid
  ],
  [
    "a lag report, incurred months down",
    wide(byCalendar(STEPS), [], {
      corner: "Incurred month \\ Paid month",
      ages: LAGS.ages.map(month),
      origins: LAGS.ages.map(month)
    }),
    paid
  ],
  [
    "a lag report, paid months down",
    [
      [null, "Incurred month"],
      ...turned(
        wide(byCalendar(STEPS), [], {corner: "Paid month", ages: LAGS.ages.map(month), origins: LAGS.ages.map(month)})
      )
    ],
    paid
  ],
  [
    "a lag report with members",
    long(["Incurred YYYYMM", "Paid YYYYMM", "Members", "Paid claims"], (i, j) => [
      202307 + i,
      202307 + i + j,
      1200,
      STEPS[i][j]
    ]),
    paid
  ],
  ["origins and no ages", wide(PAID).slice(1), paid],
  [
    "a pivot table",
    [
      ["Sum of Paid", "Column Labels"],
      ["Row Labels", ...AGES, "Grand Total"],
      ...filled(STEPS, () => null).map((row, i) => [YEARS[i], ...row, PAID[i].at(-1)]),
      ["Grand Total", 14720, 1, 1, 1, 1, 1, 33950]
    ],
    paid
  ],
  [
    "a pivot table with its totals first",
    [
      ["AY", "Dev", "Sum of Paid"],
      ...PAID.flatMap((row, i) => [[YEARS[i], null, row.at(-1)], ...STEPS[i].map((v, j) => [null, j, v])]),
      ["Grand Total", null, 33950]
    ],
    paid
  ],
  [
    "a compact pivot table",
    [
      ["Row Labels", "Sum of Incremental paid"],
      ...PAID.flatMap((row, i) => [[YEARS[i], row.at(-1)], ...STEPS[i].map((v, j) => [AGES[j], v])]),
      ["Grand Total", 33950]
    ],
    paid
  ],
  [
    "a pivot table of two lines",
    [
      ["Line", "AY", ...AGES],
      ...[PAID, NET].flatMap((rows, k) => [
        ...rows.map((row, i) => [i ? null : "AB"[k], YEARS[i], ...row]),
        [`${"AB"[k]} Total`, null, 14720, 23640]
      ])
    ],
    [paid, {paid: NET}]
  ],
  [
    "a pivot table in German",
    [
      ["Summe von Zahlung", "Spaltenbeschriftungen"],
      ["Zeilenbeschriftungen", ...LAGS.ages, "Gesamtergebnis"],
      ...filled(STEPS, () => null).map((row, i) => [YEARS[i], ...row, PAID[i].at(-1)]),
      ["Gesamtergebnis", 14720]
    ],
    paid
  ],
  ...[
    (y) => `01/01/${y} - 31/12/${y}`,
    (y) => `${y}-01-01 to ${y}-12-31`,
    (y) => `1 Jan ${y} – 31 Dec ${y}`,
    (y) => `1/1/${y - 2000}-12/31/${y - 2000}`,
    (y) => `01.01.${y}–31.12.${y}`,
    (y) => `Jan 1, ${y} - Dec 31, ${y}`,
    (y) => `1/1/${y}-${y - 1999}`,
    (y) => `du 01/01/${y} au 31/12/${y}`
  ].map((label) => [label(2018), wide(PAID, "Paid", {origins: YEARS.map(label)}), paid]),
  [
    "a start and an end in two columns",
    [
      ["Period start", "Period end", ...AGES],
      ...PAID.map((row, i) => [`${YEARS[i]}-01-01`, `${YEARS[i]}-12-31`, ...row])
    ],
    paid
  ]
]);
