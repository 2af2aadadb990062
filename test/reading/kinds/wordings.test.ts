import {expect, test} from "vitest";
import {
  COUNTS,
  INCURRED,
  long,
  mapped,
  PAID,
  readMadeUp,
  stacked,
  turned,
  wide,
  YEARS
} from "../../support/made-up-book.ts";
import {both, incurred, LAGS, NET, note, paid, reads, STEPS} from "./reads.ts";

const titled = (titles, table, ...rest) => titles.map((title) => [title, table(title), ...rest]);

reads(
  "a word in a title that does not say what the figures are",
  titled(
    [
      "# Source: claims system",
      "Exhibit #3: paid losses",
      "Policy No. 4471 paid losses",
      "Claims settled (£)",
      "Paid losses limited to $250,000 per claim"
    ],
    (title) => wide(PAID, title),
    paid
  )
);

reads(
  "paid and reserves together are incurred",
  titled(
    [
      "Paid and outstanding",
      "Paid & case reserves",
      "Zahlungen und Reserven",
      "Pagos más reservas",
      "Pagato più riservato",
      "Notified claims cost",
      "Sinistros avisados"
    ],
    (title) => wide(INCURRED, title),
    incurred
  )
);

reads("a table that would count claims again is left out", [
  ...titled(
    ["Inflation-adjusted paid", "of which large claims paid", "Zahlungen, indexiert"],
    (title) => stacked(wide(PAID, "Paid"), wide(NET, title)),
    paid
  ),
  ["on a sheet of its own", {Paid: wide(PAID), "Paid indexed": wide(NET)}, paid],
  ["but not another line", {Motor: wide(PAID, "Paid"), "XL indexed": wide(NET, "Paid")}, [paid, {paid: NET}]],
  ["counts marked by a sign", stacked(wide(PAID, "Paid"), wide(COUNTS, "Reported claims (#)")), paid],
  ["a column of shares", long(["AY", "Lag", "Paid", "% paid"], (i, j) => [YEARS[i], j, PAID[i][j], j / 6]), paid]
]);

reads(
  "a date in a title",
  titled(
    [
      "Paid, evaluated 6/30/2023",
      "Paid @ 30/06/2023",
      "Paid - valuation 2023-06-30",
      "Paid losses valued June 30, 2023",
      "Paid (30 June 2023)"
    ],
    (title) => wide(PAID, title, LAGS),
    paid,
    "2023-06-30"
  )
);

reads(
  "a unit in a title",
  titled(
    ["Betaald x € 1.000", "Pagos (R$ mil)"],
    (title) =>
      stacked(
        wide(PAID, title),
        wide(
          mapped(INCURRED, (value) => 1000 * value),
          title.includes("€") ? "Schadelast in €" : "Incorridos (R$)"
        )
      ),
    both
  )
);

const from = (first, later) => [first, ...[1, 2, 3, 4, 5].map(later)];
const FROM_N = from("N", (lag) => `N+${lag}`);
const month = (i) => `2023-${String(7 + i).padStart(2, "0")}`;
const GERMAN = ["einem Jahr", "zwei Jahren", "drei Jahren", "vier Jahren", "fünf Jahren"];

reads("ages counted from the origin", [
  ["N, N+1 across", wide(PAID, "Paid", {ages: FROM_N}), paid],
  ["N, N+1 down", note(PAID, FROM_N, null), paid],
  ["the same year, then +1", wide(PAID, "Paid", {ages: from("Same year", (lag) => `+${lag}`)}), paid],
  [
    "in German words",
    note(
      PAID,
      from("Im Anfalljahr", (lag) => `Nach ${GERMAN[lag - 1]}`),
      null
    ),
    paid
  ],
  [
    "in Portuguese",
    note(
      PAID,
      from("No ano do aviso", (lag) => `${lag} anos após`),
      null
    ),
    paid
  ]
]);

test("a first age that is not understood is refused, and not dropped", async () => {
  await expect(readMadeUp(wide(PAID, "Paid", {ages: from("Initial", (lag) => lag)}))).rejects.toThrow(
    /row 2, column B: "Initial" stands among the ages/
  );
});

test("shares of the ultimate are no amounts", async () => {
  const shares = mapped(PAID, (value) => `${(value / 70).toFixed(1)}%`);
  await expect(readMadeUp(wide(shares, "Paid as % of ultimate"))).rejects.toThrow(/taken for ratios/);
});

const grouped = (name, rows) => [
  [name, ...rows[0].map((_, j) => rows.reduce((total, row) => total + (row[j] ?? 0), 0))],
  ...wide(rows).slice(1)
];
const template = (prior) => [
  ["Date de référence", "31/12/2023"],
  ["Sinistres payés bruts (non cumulés)"],
  ["Année", null, 0, 1, 2, 3, 4, 5, "6 & +", null, "Pour l'année en cours", "Somme des années (cumulés)"],
  [null, null, ...[1, 2, 3, 4, 5, 6, 7].map((n) => `C00${n}0`), null, "C0170", "C0180"],
  [prior, "R0100", ...Array(6).fill(null), 33, null, 33, 33],
  ...STEPS.map((row, i) => [
    i < 5 ? `N-${5 - i}` : "N",
    `R02${i}0`,
    ...row,
    ...Array(8 - row.length).fill(null),
    row.at(-1),
    PAID[i].at(-1)
  ])
];

reads("exports", [
  [
    "a note straight beneath the ages of a long table",
    [...long(["Lag", "AY", "Paid"], (i, j) => [j, YEARS[i], PAID[i][j]]), ["Source: annual statement"]],
    paid
  ],
  ["full-width digits", wide(PAID, "Paid", {origins: ["２０１８", ...YEARS.slice(1)]}), paid],
  [
    "a compact pivot table of two lines",
    [
      ["Sum of Paid", "Column Labels"],
      wide(PAID, [], {corner: "Row Labels"})[0],
      ...grouped("Motor", PAID),
      ...grouped("Fire", NET)
    ],
    [paid, {paid: NET}]
  ],
  [
    "a lag report with incurred months across",
    turned([
      ["Paid month \\ Incurred month", ...YEARS.map((_, i) => month(i))],
      ...STEPS.map((row, i) => [month(i), ...Array(i).fill(0), ...row])
    ]),
    paid
  ],
  [
    "a French lag report",
    long(["Mois de soins", "Mois de paiement", "Montant"], (i, j) => [month(i), month(i + j), STEPS[i][j]]),
    paid
  ],
  [
    "quarters written 3T",
    long(["Año de ocurrencia", "Trimestre", "Lag", "Pagado"], (i, j) => [
      i < 2 ? 2022 : 2023,
      `${((i + 2) % 4) + 1}T`,
      j,
      PAID[i][j]
    ]),
    paid
  ],
  ["S.19.01 in French", template("Précédentes"), paid],
  [
    "a ledger with a refund",
    wide(
      mapped(STEPS, (value, i, j) => (i === 0 && j === 5 ? 115 : -value)),
      "Incremental paid"
    ),
    {paid: mapped(PAID, (value, i, j) => (i === 0 && j === 5 ? 6390 - 115 : value))}
  ]
]);

test("S.19.01 with a first row that is not understood names that row", async () => {
  await expect(readMadeUp(template("Starsze"))).rejects.toThrow(/row 5, column A: "Starsze" is not an origin/);
});
