import {CASE, COUNTS, INCURRED, mapped, PAID, stacked, wide, YEARS} from "../../support/made-up-book.ts";
import {both, byCalendar, LATER, note, paid, reads, STEPS} from "./reads.ts";

reads("published layouts", [
  ["a claims development note of payments", [["Cumulative payments"], ...note(PAID, LATER)], paid],
  [
    "a note with estimates above payments",
    [
      ["£m", ...YEARS, "Total"],
      ["Estimate of ultimate claims costs"],
      ...note(INCURRED, LATER).slice(1),
      ["Current estimate", ...INCURRED.map((row) => row.at(-1)), 41177],
      ["Cumulative payments"],
      ...note(PAID, LATER).slice(1),
      ["Liability", ...CASE.map((row) => row.at(-1)), 7227]
    ],
    paid
  ],
  [
    "a note with payments in brackets",
    [
      ["Cumulative claims paid"],
      ...note(
        mapped(PAID, (v) => `(${v})`),
        LATER
      )
    ],
    paid
  ],
  [
    "a note in figures",
    [
      ["Claims paid"],
      ...note(
        PAID,
        ["End of year", "1 year later", "2 years later", "3 years later", "4 years later", "5 years later"],
        "Underwriting year"
      )
    ],
    paid
  ],
  [
    "a note with dashes",
    [
      ["Claims paid"],
      ...note(
        PAID,
        LATER.map((label) => `- ${label.toLowerCase()}`)
      )
    ],
    paid
  ],
  [
    "a note in French",
    [
      ["Paiements cumulés"],
      ...note(
        PAID,
        [
          "A la fin de l'exercice",
          "Un an plus tard",
          "Deux ans plus tard",
          "Trois ans plus tard",
          "Quatre ans plus tard",
          "Cinq ans plus tard"
        ],
        "Année de survenance"
      )
    ],
    paid
  ],
  [
    "a note in German",
    [
      ["Kumulierte Zahlungen"],
      ...note(
        PAID,
        [
          "Am Ende des Anfalljahres",
          "Ein Jahr später",
          "Zwei Jahre später",
          "Drei Jahre später",
          "Vier Jahre später",
          "Fünf Jahre später"
        ],
        "Anfalljahr"
      )
    ],
    paid
  ],
  [
    "Schedule P, with its numbered rows and columns",
    [
      ["SCHEDULE P - PART 3B"],
      [
        null,
        null,
        "CUMULATIVE PAID NET LOSSES AND DEFENSE AND COST CONTAINMENT EXPENSES REPORTED AT YEAR END ($000 OMITTED)"
      ],
      [null, null, 1, 2, 3, 4, 5, 6, 7],
      [null, "Years in Which Losses Were Incurred", ...YEARS, "Number of Claims Closed With Loss Payment"],
      ["1.", "Prior", "000", 5, 9, 12, 14, 15, 3],
      ...byCalendar(PAID, "XXX").map((row, i) => [`${i + 2}.`, YEARS[i], ...row, COUNTS[i].at(-1)])
    ],
    paid
  ],
  [
    "Schedule P, headed on three rows",
    [
      [
        "Years in Which Losses Were Incurred",
        "Cumulative Paid Net Losses and DCC Reported at Year End",
        ...Array(5).fill(null),
        7
      ],
      [null, 1, 2, 3, 4, 5, 6, "Number of Claims Closed"],
      [null, ...YEARS],
      ["1. Prior", "000", 5, 9, 12, 14, 15, "XXX"],
      ...byCalendar(PAID, "XXX").map((row, i) => [`${i + 2}. ${YEARS[i]}`, ...row, COUNTS[i].at(-1)])
    ],
    paid
  ],
  [
    "Schedule P's parts 2, 3 and 4",
    stacked(
      ...[
        [INCURRED, "PART 2", "INCURRED NET LOSSES"],
        [PAID, "PART 3", "CUMULATIVE PAID NET LOSSES"],
        [mapped(CASE, (v) => Math.round(v / 2)), "PART 4", "BULK AND IBNR RESERVES ON NET LOSSES"]
      ].map(([rows, part, what]) =>
        wide(
          byCalendar(rows, "XXX"),
          [`SCHEDULE P - ${part} - SUMMARY`, `${what} AND DCC EXPENSES REPORTED AT YEAR END ($000 OMITTED)`],
          {corner: "Years in Which Losses Were Incurred", ages: YEARS}
        )
      )
    ),
    both
  ],
  [
    "S.19.01, with row codes and best estimates",
    stacked(
      ...[
        [STEPS, "Gross Claims Paid (non-cumulative)"],
        [mapped(CASE, (v) => v + 50), "Gross undiscounted Best Estimate Claims Provisions"]
      ].map(([rows, title]) => [
        [title],
        [null, null, "Development year"],
        ["Year", null, 0, 1, 2, 3, 4, 5],
        [null, null, "C0010", "C0020", "C0030", "C0040", "C0050", "C0060"],
        ...rows.map((row, i) => [YEARS[i], `R0${200 + 10 * i}`, ...row])
      ])
    ),
    paid
  ],
  [
    "S.19.01, with N and a prior row",
    [
      ["Reference date: 31/12/2023"],
      ["Gross Claims Paid (non-cumulative)"],
      ["Year", null, 0, 1, 2, 3, 4, 5, "6 & +", "In Current year"],
      ["Prior", "R0100", ...Array(6).fill(null), 40, 40],
      ...STEPS.map((row, i) => [
        i < 5 ? `N-${5 - i}` : "N",
        `R0${200 + 10 * i}`,
        ...row,
        ...Array(i + 1).fill(null),
        row.at(-1)
      ])
    ],
    paid
  ],
  [
    "a 10-K, with IBNR and counts at the side",
    stacked(
      [
        ["Incurred Claims and Allocated Claim Adjustment Expenses, Net of Reinsurance"],
        [null, "For the Years Ended December 31,"],
        ["Accident Year", ...YEARS, "Total of IBNR", "Cumulative Number of Reported Claims"],
        [null, "(unaudited)"],
        ...byCalendar(INCURRED).map((row, i) => [
          YEARS[i],
          ...row.map((v) => v && `$ ${v.toLocaleString("en-US")}`),
          40 * i,
          COUNTS[i].at(-1)
        ]),
        [...Array(5).fill(null), "Total", 41177]
      ],
      wide(
        byCalendar(PAID, "—"),
        "Cumulative Paid Claims and Allocated Claim Adjustment Expenses, Net of Reinsurance",
        {ages: YEARS}
      )
    ),
    both
  ],
  [
    "a 10-K, with footnotes on its years",
    wide(byCalendar(PAID), "Cumulative paid", {
      ages: YEARS.map((year) => (year < 2023 ? `${year} (unaudited)` : year))
    }),
    paid
  ]
]);
