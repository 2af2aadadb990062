import {sum} from "d3";
import {isUnavailable} from "../../../errors.ts";
import {listOf} from "../../../reserving/describe.ts";
import {hasOneCurve, isJoint} from "../../../valuation/portfolio.ts";
import {cellAt, type TableExhibit} from "../../exhibit.ts";
import {inMoney} from "../../in-money.ts";
import {type Findings, isValued, linesOf, type ReportedLine} from "../section.ts";
import {summaryTable} from "../summary-table.ts";
import {liveCapitalCost, liveDiscounting, withFormulas} from "./calculation.ts";
import {ratesOf} from "./rates.ts";
import {chargesTogether} from "./together.ts";

/** The tables of a workbook that refer to each other, from its rates to its summary. */
export interface LiveTables {
  readonly rates: readonly TableExhibit[];
  readonly discounting: readonly TableExhibit[];
  readonly charges: readonly TableExhibit[];
  readonly summary: TableExhibit;
}

export function liveTables(findings: Findings): LiveTables {
  const {reported} = findings;
  const rates = ratesOf(findings);
  const discounting = new Map<string, TableExhibit>();
  const charges = new Map<string, TableExhibit>();
  for (const {name, tag, comparison, entry} of reported) {
    if (isUnavailable(comparison) || !hasOneCurve(comparison.portfolio, comparison.settings)) continue;
    const named = (table: TableExhibit): TableExhibit =>
      inMoney({...table, caption: `${name}. ${table.caption}`}, comparison.portfolio);
    if (comparison.basis.liability.payments.length === 0) continue;
    discounting.set(tag, named(liveDiscounting(comparison, tag, rates)));
    const cost = isUnavailable(entry) ? undefined : liveCapitalCost(comparison, entry, tag, rates);
    if (cost) charges.set(tag, named(cost));
  }

  const whole = reported.find(({tag}) => tag === "all");
  const lines = whole ? linesOf(whole, findings) : [];
  const follows = (line: ReportedLine): boolean => charges.has(line.tag) || marginOf(line) === 0;
  const [together, correlations] =
    whole && isValued(whole) && lines.every(isValued) && lines.every(follows) ? chargesTogether(whole, lines) : [];
  const added = (column: string): string => lines.map(({tag}) => `[${tag}|${column}]`).join("+");
  const addsUp = (margin: unknown): boolean =>
    typeof margin === "number" && Math.abs(margin - sum(lines, marginOf)) <= 1e-9 * Math.abs(margin);

  function marginFormula({tag, comparison}: ReportedLine): string | undefined {
    if (tag === "all" && together) return "[all-charges|total|all]";
    if (charges.has(tag)) return `[${tag}-capital-cost|total|cost]`;
    if (isUnavailable(comparison) || isJoint(comparison.portfolio) || !comparison.portfolio.between) return undefined;
    const sides = comparison.portfolio.between.sides.map(({portfolio}) =>
      reported.find((s) => s.name === portfolio.name)
    );
    return sides.every((side) => side && charges.has(side.tag))
      ? sides.map((side) => `[${side?.tag}|margin]`).join("-")
      : undefined;
  }

  const plain = summaryTable(findings);
  const summary = withFormulas(
    plain,
    (_, {key, cells}) => {
      if (key === "credit") return {margin: `[all|margin]-(${added("margin")})`, total: "[credit|margin]"};
      if (key === "full") {
        return {margin: addsUp(cells.margin) ? added("margin") : undefined, total: "[all|bestEstimate]+[full|margin]"};
      }
      const item = reported.find(({tag}) => tag === key);
      if (!item) return {};
      const own = (column: string): string | undefined =>
        discounting.has(key) ? `[${key}-discounting|total|${column}]` : undefined;
      return {
        unpaid: key === "all" ? added("unpaid") : own("payment"),
        bestEstimate: key === "all" ? added("bestEstimate") : own("value"),
        discount: `[${key}|bestEstimate]-[${key}|unpaid]`,
        margin: marginFormula(item)
      };
    },
    () => true
  );
  const fixed = reported.filter((item) => marginOf(item) !== 0 && !marginFormula(item)).map(({name}) => name);
  const notes = [
    "This table follows the sheet of rates. Its confidence levels, the report's sentences and its other tables stay as they were valued.",
    ...(fixed.length > 0
      ? [
          `The margin of ${listOf(fixed)} also stays as valued, since a sheet cannot work it out. To move it, value again.`
        ]
      : [])
  ];
  return {
    rates: [changeTable(summary, notes), rates.table, ...(correlations ? [correlations] : [])],
    discounting: [...discounting.values()],
    charges: [...charges.values(), ...(together ? [together] : [])],
    summary: {...summary, notes: [...(summary.notes ?? []), ...notes]}
  };
}

function marginOf({entry}: ReportedLine): number {
  return isUnavailable(entry) ? 0 : entry.result.margin;
}

/** What was signed beside what the sheets now give, so that an altered workbook is not taken for the report. */
function changeTable(summary: TableExhibit, notes: readonly string[]): TableExhibit {
  const rows = summary.rows.flatMap((row) => {
    const {key, label, style} = row;
    const {value} = cellAt(summary, row, {key: "total", label: ""});
    if (typeof value !== "number" || key === "full") return [];
    const now = {value, formula: `[summary|${key}|total]`};
    return {
      key,
      label,
      style,
      cells: {valued: value, now, change: {value: 0, formula: `[${key}|now]-[${key}|valued]`}}
    };
  });
  return {
    kind: "table",
    id: "change",
    title: "Best estimate and margin together, as valued and at the rates below",
    rowHeading: "Line",
    format: summary.format,
    columns: [
      {key: "valued", label: "As valued"},
      {key: "now", label: "At these rates"},
      {key: "change", label: "Change"}
    ],
    rows,
    notes: notes.slice(1)
  };
}
