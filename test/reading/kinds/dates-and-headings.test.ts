import {AGES, CASE, INCURRED, long, PAID, PREMIUM, stacked, wide, YEARS} from "../../support/made-up-book.ts";
import {both, filled, LAGS, paid, reads, SQUARE, STEPS, withPremium} from "./reads.ts";

reads("a stated date is the valuation date", [
  ["in a title", wide(PAID, "Paid as of September 30, 2023", LAGS), paid, "2023-09-30"],
  ["in December", wide(SQUARE.with(5, [2905, 1, 2, 3, 4, 5]), "Paid as at 31 December 2023"), paid],
  ["in Spanish", wide(PAID, "Pagos al 30 de junio de 2023", LAGS), paid, "2023-06-30"],
  ["in French", wide(PAID, ["Paiements cumulés", "Situation au 30/06/2023"], LAGS), paid, "2023-06-30"],
  ["in German", wide(PAID, ["Zahlungen", "Stand: 31.03.2023"], LAGS), paid, "2023-03-31"],
  [
    "in the cell beside its label",
    [["Valuation date", "2023-06-30"], [], ...wide(PAID, "Paid", LAGS)],
    paid,
    "2023-06-30"
  ],
  ["in a footnote", [...wide(PAID, "Paid", LAGS), [], ["Data as at 30 June 2023"]], paid, "2023-06-30"],
  [
    "on a cover sheet",
    {Cover: [["Evaluation date:", new Date("2023-09-30")]], Paid: wide(PAID, [], LAGS)},
    paid,
    "2023-09-30"
  ],
  [
    "in the last column",
    long(["AY", "Lag", "Paid", "Evaluation date"], (i, j) => [YEARS[i], j, PAID[i][j], "9/30/2023"]),
    paid,
    "2023-09-30"
  ],
  [
    "in a column of a wide table",
    wide(PAID, [], LAGS).map((row, r) => [r ? "2023-06-30" : "As at", ...row]),
    paid,
    "2023-06-30"
  ],
  ["as a quarter", wide(PAID, "Paid claims as at 2023 Q3", LAGS), paid, "2023-09-30"]
]);

reads("a filled square is cut back", [
  [
    "carried forward",
    wide(
      filled(PAID, (last) => last),
      "Paid"
    ),
    paid
  ],
  ["projected", wide(SQUARE, "Paid"), paid],
  [
    "projected, with a date",
    wide(
      filled(PAID, (last) => last + 77),
      "Paid at 31 December 2023"
    ),
    paid
  ],
  [
    "carried forward, in a long table",
    [
      ["AY", "Age", "Paid"],
      ...filled(PAID, (last) => last).flatMap((row, i) => row.map((v, j) => [YEARS[i], AGES[j], v]))
    ],
    paid
  ],
  [
    "of increments, padded with zeros",
    wide(
      filled(STEPS, () => 0),
      "Incremental paid"
    ),
    paid
  ]
]);

reads(
  "a remark on the last origin",
  ["2023*", "2023 (YTD)", "YTD 2023", "2023 (prov.)", "2023E", "2023 to date", "2023 (1)", "2023¹"].map((label) => [
    label,
    wide(PAID, "Paid", {origins: YEARS.with(5, label)}),
    paid
  ])
);

reads("case reserves make incurred", [
  ...["O/S", "Case", "Case reserves", "OSLR", "Reserve", "Outstanding claims", "RBNS", "PSAP", "Case estimate"].map(
    (heading) => [
      heading,
      long(["AY", "Age", "Paid", heading], (i, j) => [YEARS[i], AGES[j], PAID[i][j], CASE[i][j]]),
      both
    ]
  ),
  ["on a sheet", {Paid: wide(PAID), OS: wide(CASE)}, both],
  ["or paid, from incurred", stacked(wide(INCURRED, "Incurred"), wide(CASE, "Outstanding")), both],
  [
    "beside IBNR",
    long(["AY", "Age", "Paid", "Case", "IBNR"], (i, j) => [YEARS[i], AGES[j], PAID[i][j], CASE[i][j], 600 - 100 * j]),
    both
  ]
]);

reads("headings take several rows", [
  [
    "premium last",
    [
      ["Accident", "Paid by months of development", ...Array(5).fill(null), "Earned"],
      ["year", ...AGES, "premium"],
      ...filled(PAID, () => null).map((row, i) => [YEARS[i], ...row, PREMIUM[i]])
    ],
    {...paid, premium: PREMIUM}
  ],
  [
    "premium split over two rows",
    [["Accident", "Earned", "Months"], ["Year", "Premium", ...AGES], ...withPremium(wide(PAID)).slice(1)].toSpliced(
      0,
      0,
      ["Paid"]
    ),
    {...paid, premium: PREMIUM}
  ],
  [
    "premium above its unit",
    [
      ["Paid"],
      ["Accident year", "Earned premium", "Age"],
      [null, "$000", ...AGES],
      ...withPremium(wide(PAID)).slice(1)
    ],
    {...paid, premium: PREMIUM}
  ],
  [
    "paid and incurred over their ages",
    [
      [null, "Paid", ...Array(5).fill(null), "Incurred"],
      ["AY", ...AGES, ...AGES],
      ...filled(PAID, () => null).map((row, i) => [YEARS[i], ...row, ...INCURRED[i]])
    ],
    both
  ],
  [
    "units beneath the ages",
    [["Paid"], ["AY", ...AGES], [null, ...AGES.map(() => "£000")], ...wide(PAID).slice(1)],
    paid
  ]
]);
