import {
  AGES,
  beside,
  CASE,
  INCURRED,
  long,
  mapped,
  PAID,
  PREMIUM,
  stacked,
  turned,
  wide,
  YEARS
} from "../../support/made-up-book.ts";
import {both, incurred, paid, ratios, reads, STEPS, withPremium} from "./reads.ts";

reads("paid and incurred are told apart", [
  ["paid, by year incurred", wide(PAID, "Paid losses by year incurred", {corner: "Incurred year"}), paid],
  ["paid, on reported claims", wide(PAID, "Payments on reported claims"), paid],
  ["paid, by report year", wide(PAID, "Cumulative payments", {corner: "Year reported"}), paid],
  ["paid, under a corner that speaks of losses incurred", wide(PAID, "Paid", {corner: "Year loss incurred"}), paid],
  ["incurred, explained after a colon", wide(INCURRED, "Reported: paid plus outstanding"), incurred],
  ["incurred, explained after a dash", wide(INCURRED, "Incurred claims - payments and case estimates"), incurred],
  ["incurred, as a sum in words", wide(INCURRED, "Paid + O/S"), incurred],
  ["incurred, as paid including reserves", wide(INCURRED, "Paid including case reserves"), incurred],
  ["paid, excluding reserves", wide(PAID, "Claims paid, excluding case reserves"), paid],
  ["case incurred", wide(INCURRED, "Case incurred loss & ALAE (excl. IBNR)"), incurred],
  [
    "French",
    stacked(
      wide(PAID, "Règlements cumulés", {corner: "Survenance"}),
      wide(INCURRED, "Charge (règlements + provisions dossier)", {corner: "Survenance"})
    ),
    both
  ],
  [
    "German",
    {
      Zahlungen: wide(PAID, [], {corner: "Anfalljahr"}),
      Aufwand: wide(INCURRED, "Schadenaufwand (Zahlungen und Reserven)", {corner: "Anfalljahr"})
    },
    both
  ],
  [
    "Spanish",
    beside(
      wide(PAID, "Siniestros pagados", {corner: "Año de ocurrencia"}),
      wide(INCURRED, "Siniestros incurridos", {corner: "Año de ocurrencia"})
    ),
    both
  ],
  [
    "Italian",
    {Pagato: wide(PAID, [], {corner: "Generazione"}), Riservato: wide(CASE, [], {corner: "Generazione"})},
    both
  ],
  [
    "Portuguese",
    long(["Ano de ocorrência", "Desenvolvimento", "Sinistros pagos", "Sinistros incorridos"], (i, j) => [
      YEARS[i],
      j,
      PAID[i][j],
      INCURRED[i][j]
    ]),
    both
  ],
  [
    "Dutch",
    long(["Schadejaar", "Ontwikkeljaar", "Betaald", "Schadelast"], (i, j) => [
      YEARS[i],
      j + 1,
      PAID[i][j],
      INCURRED[i][j]
    ]),
    both
  ],
  ["sheets Pd and Inc", {"GL Pd": wide(PAID), "GL Inc": wide(INCURRED)}, both],
  ["sheets PD and INC", {WC_PD: wide(PAID), WC_INC: wide(INCURRED)}, both],
  ["sheets Paid and Rptd", {Paid: wide(PAID), Rptd: wide(INCURRED)}, both],
  ["sheets Paid and Rep", {"Auto paid": wide(PAID), "Auto rep": wide(INCURRED)}, both],
  [
    "a title that outranks its sheet's name",
    {"Paid and incurred": stacked(wide(INCURRED, "Incurred"), wide(PAID, "Paid"))},
    both
  ],
  [
    "titles in the corner cell",
    stacked(wide(PAID, [], {corner: "Paid"}), wide(INCURRED, [], {corner: "Incurred"})),
    both
  ],
  [
    "a note beneath the first table",
    [...wide(PAID, "Paid"), ["Note: incurred amounts follow"], [], ...wide(INCURRED, "Incurred")],
    both
  ]
]);

reads("increments are summed", [
  ...[
    "Payments in the year",
    "Paid in each development period",
    "Annual payments",
    "Non-cumulative paid",
    "Paid movements",
    "Yearly claim payments (not accumulated)",
    "Paiements de l'année",
    "Zahlungen im Abwicklungsjahr",
    "Pagos incrementales",
    "Pagamenti incrementali",
    "Betalingen in het boekjaar"
  ].map((title) => {
    const rising = mapped(PAID, (value, _, j) => value - 300 * j);
    const totals = mapped(rising, (_, i, j) => rising[i].slice(0, j + 1).reduce((a, b) => a + b));
    return [title, wide(rising, title), {paid: totals}];
  }),
  ["beside the same, cumulated", beside(wide(STEPS, "Paid"), wide(PAID, "Paid")), paid],
  ["on a sheet before the same, cumulated", {Incremental: wide(STEPS), Cumulative: wide(PAID)}, paid],
  [
    "as a column beside the same, cumulated",
    long(["AY", "Lag", "Incremental paid", "Cumulative paid"], (i, j) => [YEARS[i], j, STEPS[i][j], PAID[i][j]]),
    paid
  ],
  [
    "of paid, with case reserves at each date",
    long(["AY", "CY", "Paid in year", "Case reserve"], (i, j) => [YEARS[i], YEARS[i + j], STEPS[i][j], CASE[i][j]]),
    both
  ]
]);

reads("loss ratios are multiplied by premium", [
  [
    "as decimals",
    [["Paid loss ratios"], ...withPremium(wide(ratios(PAID, 1)), "Premium")],
    {...paid, premium: PREMIUM}
  ],
  [
    "as points",
    [["Incurred loss ratio (%)"], ...withPremium(wide(ratios(INCURRED, 100)), "NEP")],
    {...incurred, premium: PREMIUM}
  ],
  [
    "as text, untitled",
    withPremium(wide(mapped(ratios(PAID, 100), (value) => `${value}%`)), "Earned premium"),
    {...paid, premium: PREMIUM}
  ],
  [
    "in German",
    [["Schadenquote (bezahlt)"], ...withPremium(wide(ratios(PAID, 1), [], {corner: "Anfalljahr"}), "Verdiente Prämie")],
    {...paid, premium: PREMIUM}
  ],
  [
    "from another sheet",
    {
      "Paid LR": wide(ratios(PAID, 1)),
      Premium: [["Year", "Earned premium"], ...YEARS.map((year, i) => [year, PREMIUM[i]])]
    },
    {...paid, premium: PREMIUM}
  ],
  [
    "from a row of a transposed table",
    [["Paid loss ratio"], ...turned(withPremium(wide(ratios(PAID, 1)), "Earned premium"))],
    {...paid, premium: PREMIUM}
  ]
]);

reads("units are brought to those of paid", [
  [
    "$000 and $",
    {
      Paid: wide(PAID, "Paid ($000)"),
      Incurred: wide(
        mapped(INCURRED, (v) => 1000 * v),
        "Incurred ($)"
      )
    },
    both
  ],
  [
    "thousands and millions",
    stacked(
      wide(PAID, ["Paid", "in thousands"]),
      wide(
        mapped(INCURRED, (v) => v / 1000),
        ["Incurred", "in millions"]
      )
    ),
    both
  ],
  [
    "TEUR and Mio",
    {
      Zahlungen: wide(PAID, "in TEUR"),
      Aufwand: wide(
        mapped(INCURRED, (v) => v / 1000),
        "in Mio. EUR"
      )
    },
    both
  ],
  [
    "thousands and no word",
    {
      Paid: wide(PAID, "Paid, £'000"),
      Incurred: wide(
        mapped(INCURRED, (v) => 1000 * v),
        "Incurred, £"
      )
    },
    both
  ],
  [
    "in column headings",
    long(["AY", "Age", "Paid (k€)", "Incurred (€)"], (i, j) => [YEARS[i], AGES[j], PAID[i][j], 1000 * INCURRED[i][j]]),
    both
  ],
  [
    "of premium",
    [
      ["Paid ($000)"],
      ...wide(PAID).map(([o, ...cells], r) => [o, r ? PREMIUM[r - 1] / 1000 : "Premium ($m)", ...cells])
    ],
    {...paid, premium: PREMIUM}
  ]
]);
