// Writes data/examples/example-book.xlsx: four made-up lines, unlike in size, speed, risk and length, at 30 June 2025.
//   npx tsx scripts/example-book.ts
import {writeFileSync} from "node:fs";
import {range, sum} from "d3";
import {seededRandom} from "../components/math/random.ts";
import {type TriangleSheet, triangleWorkbook} from "../components/views/files/triangle-workbook.ts";

const LAST_YEAR = 2025;

/** `paid` and `reported` are mean delays in months. `noise` is the scatter of one year's payments. */
const LINES = [
  {name: "Motor", years: 10, premium: 64_000, growth: 0.04, lossRatio: 0.72, paid: 20, reported: 5, noise: 0.07},
  {name: "Property", years: 10, premium: 38_000, growth: 0.05, lossRatio: 0.58, paid: 9, reported: 3, noise: 0.14},
  {name: "Liability", years: 12, premium: 21_000, growth: 0.03, lossRatio: 0.66, paid: 50, reported: 18, noise: 0.2},
  {name: "Marine", years: 7, premium: 7_500, growth: 0.09, lossRatio: 0.7, paid: 17, reported: 6, noise: 0.22}
];

function sheetOf(line: (typeof LINES)[number]): TriangleSheet {
  const {normal} = seededRandom(1, "example book", line.name);
  const scatter = (size: number): number => Math.exp(size * normal() - size ** 2 / 2);
  const ages = range(line.years).map((k) => 6 + 12 * k);
  // Claims occur evenly through the year, and each waits for a Weibull time.
  const emerged = (delay: number, age: number): number =>
    sum(
      range(0.5, Math.min(age, 12)),
      (occurred) => 1 - Math.exp(-(((age - occurred) / delay) ** (delay > 30 ? 1.3 : 0.95)))
    ) / 12;
  const rows = range(line.years).map((row) => {
    const premium = line.premium * (1 + line.growth) ** (row + 1 - line.years) * scatter(0.02);
    const ultimate = premium * line.lossRatio * scatter(line.noise / 2);
    let paid = 0;
    const cells = ages.slice(0, line.years - row).map((age, k) => {
      const share = emerged(line.paid, age) - (k === 0 ? 0 : emerged(line.paid, ages[k - 1]));
      paid += ultimate * share * scatter(line.noise * (1 + k / 5));
      const open = ultimate * (emerged(line.reported, age) - emerged(line.paid, age)) * scatter(line.noise);
      return {paid: Math.round(paid), incurred: Math.round(paid + open)};
    });
    // Only half of the last year is earned.
    return {premium: Math.round(row === line.years - 1 ? premium / 2 : premium), cells};
  });
  return {
    name: line.name,
    firstYear: LAST_YEAR + 1 - line.years,
    ages,
    premium: rows.map(({premium}) => premium),
    paid: rows.map(({cells}) => cells.map(({paid}) => paid)),
    incurred: rows.map(({cells}) => cells.map(({incurred}) => incurred))
  };
}

/** A salvage recovery that makes one origin's paid amount fall, so that there is a warning to follow. */
function withRecovery(sheet: TriangleSheet): TriangleSheet {
  const lowered = (rows: TriangleSheet["paid"]): TriangleSheet["paid"] =>
    rows.map((row, k) => row.map((amount, column) => (k === 4 && column >= 3 ? Number(amount) - 1500 : amount)));
  return sheet.name === "Property" ? {...sheet, paid: lowered(sheet.paid), incurred: lowered(sheet.incurred)} : sheet;
}

const notes = [
  "An example book for Reserve Margins. Every figure is made up.",
  "Each diagonal is at the end of June. The premium of the last year is what was earned by then."
];
const bytes = await triangleWorkbook(LINES.map(sheetOf).map(withRecovery), notes, "EUR thousands");
writeFileSync(new URL("../data/examples/example-book.xlsx", import.meta.url), bytes);
