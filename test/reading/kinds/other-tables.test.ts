import {
  AGES,
  beside,
  COUNTS,
  INCURRED,
  links,
  long,
  mapped,
  PAID,
  stacked,
  wide,
  YEARS
} from "../../support/made-up-book.ts";
import {AVERAGES, both, FACTORS, filled, paid, reads, SQUARE, SUMMARY} from "./reads.ts";

reads("other tables stop nothing", [
  ["a summary above", stacked(SUMMARY, wide(PAID, "Paid")), paid],
  ["a summary beside", beside(wide(PAID, "Paid"), [["Results"], ...SUMMARY]), paid],
  [
    "a summary that touches it",
    [["Paid"], ...wide(filled(PAID, () => null)).map((row, r) => [...row, ...SUMMARY[r].slice(1)])],
    paid
  ],
  [
    "a chain ladder",
    stacked(
      wide(PAID, "Paid"),
      [...wide(links(PAID)), ["Average", ...FACTORS], ["Selected", ...FACTORS]],
      wide(SQUARE),
      SUMMARY
    ),
    paid
  ],
  [
    "a sheet for each step",
    {Data: wide(PAID, "Paid"), LDF: wide(links(PAID)), Projection: wide(SQUARE, "Paid"), Results: SUMMARY},
    paid
  ],
  [
    "a copy on each method's sheet",
    {Input: wide(PAID), "Chain ladder": stacked(wide(PAID, "Paid"), wide(links(PAID))), BF: wide(PAID)},
    paid
  ],
  [
    "counts and averages",
    {
      "Paid amounts": wide(PAID),
      "Reported claims": wide(COUNTS, "Number of claims"),
      Closed: wide(COUNTS),
      "Avg cost": wide(AVERAGES)
    },
    paid
  ],
  ["counts in French", {Paiements: wide(PAID), "Nb sinistres": wide(COUNTS), "Coût moyen": wide(AVERAGES)}, paid],
  [
    "counts headed as reported claims",
    long(["AY", "Age", "Paid losses", "Reported claims", "Reported losses"], (i, j) => [
      YEARS[i],
      AGES[j],
      PAID[i][j],
      COUNTS[i][j],
      INCURRED[i][j]
    ]),
    both
  ],
  [
    "paid over incurred",
    {
      Paid: wide(PAID),
      Incurred: wide(INCURRED),
      "Paid to incurred": wide(mapped(PAID, (v, i, j) => v / INCURRED[i][j]))
    },
    both
  ],
  [
    "an index of inflation",
    {Paid: wide(PAID), CPI: [["Year", "Index", "Change"], ...YEARS.map((year, i) => [year, 100 + 3 * i, 0.03])]},
    paid
  ],
  [
    "a budget by year",
    {
      Paid: wide(PAID),
      Budget: [
        ["Item", 2022, 2023, 2024],
        ["Staff", 10, 11, 12],
        ["Rent", 4, 4, 5]
      ]
    },
    paid
  ],
  [
    "a yield curve and a matrix",
    {
      Paid: wide(PAID),
      Curve: [
        ["Term", "Rate"],
        [1, 0.03],
        [2, 0.031],
        [3, 0.033]
      ],
      Corr: [
        [null, 1, 2, 3],
        [1, 1, 0.5, 0.2],
        [2, 0.5, 1, 0.2],
        [3, 0.2, 0.2, 1]
      ]
    },
    paid
  ],
  [
    "a list of large claims",
    {
      Paid: wide(PAID),
      Large: [
        ["Claim", "Accident date", "Paid", "Incurred"],
        ["A1", "2019-03-14", 500, 900],
        ["A2", "2021-07-02", 100, 1200]
      ]
    },
    paid
  ],
  ["a sheet with an error", {Paid: wide(PAID), Ratios: wide(links(PAID).with(1, ["#DIV/0!", 1.2, 1.1, 1.05]))}, paid],
  [
    "last year's copy",
    {Paid: wide(PAID), "Paid (prior year)": wide(PAID.slice(0, 5).map((row) => row.slice(0, -1)))},
    paid
  ],
  ...[
    "Paid loss and loss adjustment expense",
    "Paid losses net of salvage and subrogation",
    "Paid claims, selected segments",
    "Paid losses for the reserve review",
    "Loss development factors study: paid losses",
    "Paid losses, Orange County",
    "Paid claims on premium finance",
    "Paid losses - products and completed operations"
  ].map((title) => [title, {Data: wide(PAID, title), Notes: [["Draft"]]}, paid])
]);
