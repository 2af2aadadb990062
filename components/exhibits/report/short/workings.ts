import {groups} from "d3";
import {duration, yearlyAmounts} from "../../../finance/cash-flows.ts";
import {amountsOfEach} from "../../../triangles/money.ts";
import {fineFormat} from "../../comparison/describe.ts";
import {allocationTables} from "../../comparison/diversification.ts";
import {workingsTables} from "../../comparison/workings.ts";
import {cellAt, type Row, type TableExhibit} from "../../exhibit.ts";
import {capitalCostTable} from "../capital-cost.ts";
import {chargesTogether} from "../live/together.ts";
import {bookFormat, dependenceOf, type Findings, isValued, linesOf, type Section, type ValuedLine} from "../section.ts";
import {columnsOf, yearRows} from "./by-line.ts";

/** From the expected payments to the margin, with the lines side by side. */
export function workingsSection(findings: Findings): Section {
  const {method, valuation} = findings;
  const reported = findings.reported.filter(isValued);
  const shared = {
    kind: "table",
    caption: amountsOfEach(valuation.lines),
    format: bookFormat(findings),
    columns: columnsOf(reported)
  } as const;
  const steps =
    reported.length === 1
      ? ownWorkings(reported[0])
      : [stepsTable(reported, shared), ...capitalTables(reported, shared), ...chargesTables(findings, reported)];
  return {
    id: "workings",
    title: "The margin's workings",
    paragraphs: [`${method.title}. ${method.summary}`, `Source: ${method.source}`, ...dependenceOf(findings)],
    formula: method.formula,
    exhibits: [paymentsTable(reported, shared), ...steps, ...allocationTables(valuation, method.id)]
  };
}

type Shared = Pick<TableExhibit, "kind" | "caption" | "format" | "columns">;

function across(reported: readonly ValuedLine[], cell: (item: ValuedLine) => number | null): Row["cells"] {
  return Object.fromEntries(reported.map((item) => [item.tag, cell(item)]));
}

function paymentsTable(reported: readonly ValuedLine[], shared: Shared): TableExhibit {
  const yearly = reported.map(
    ({tag, comparison}) => [tag, yearlyAmounts(comparison.basis.liability.payments)] as const
  );
  const of = (figure: (basis: ValuedLine["comparison"]["basis"]) => number | null): Row["cells"] =>
    across(reported, ({comparison}) => figure(comparison.basis));
  return {
    ...shared,
    id: "payments",
    title: "Expected payments, and their present value",
    rowHeading: "Future year",
    rows: [
      ...yearRows(yearly, "sum"),
      {key: "unpaid", label: "Unpaid claims", style: "subtotal", cells: of(({liability}) => liability.unpaid)},
      {key: "discount", label: "Discount", cells: of(({bestEstimate, liability}) => bestEstimate - liability.unpaid)},
      {key: "bestEstimate", label: "Best estimate", style: "total", cells: of(({bestEstimate}) => bestEstimate)},
      {
        key: "duration",
        label: "Duration in years",
        format: {unit: "years"},
        cells: of(({bestEstimate, liability, curve}) => (bestEstimate > 0 ? duration(liability.payments, curve) : null))
      },
      {key: "spread", label: "Standard deviation, discounted", cells: of(({outcomes}) => outcomes.standardDeviation)}
    ]
  };
}

/** The sum of charges says all that the workings by year would. */
function ownWorkings({comparison, entry}: ValuedLine): TableExhibit[] {
  const [steps, ...yearly] = workingsTables(comparison, entry);
  const charges = capitalCostTable(entry.method, entry.result, comparison.basis.curve);
  return [{...steps, warnings: undefined}, ...(charges ? [{...charges, id: "charges"}] : yearly)];
}

function stepsTable(reported: readonly ValuedLine[], shared: Shared): TableExhibit {
  const steps = reported.flatMap(({tag, entry}) =>
    entry.result.workings.flatMap(({value, ...step}) => (typeof value === "number" ? {...step, tag, value} : []))
  );
  // The lines' own margins, which are steps to the margin together, stand in their columns already.
  const rows = groups(steps, ({label}) => label)
    .filter(([, same]) => same.some(({tag}) => tag !== "all"))
    .map(([label, same], k): Row => {
      const format = fineFormat(same[0].unit, shared.format ?? {unit: "amount"});
      return {key: `step-${k}`, label, format, cells: Object.fromEntries(same.map(({tag, value}) => [tag, value]))};
    });
  const margin = across(reported, ({entry}) => entry.result.margin);
  const full = across(reported, ({entry}) => entry.result.atFullCorrelation ?? null);
  return {
    ...shared,
    id: "workings",
    title: "Steps to the margin",
    rows: [
      ...rows,
      {key: "margin", label: "Risk margin", style: "total", cells: margin},
      ...(full.all ? [{key: "full", label: "At full correlation", style: "detail", cells: full} as const] : [])
    ]
  };
}

function capitalTables(reported: readonly ValuedLine[], shared: Shared): TableExhibit[] {
  const lists = reported.map(({tag, entry}) => [tag, entry.result.capital ?? []] as const);
  const rows = yearRows(lists, "first");
  if (rows.length === 0) return [];
  const isCut = lists.some(([, capital]) => capital.length > rows.length);
  const notes = isCut ? ["Capital is held in later years too, and charged for. The full report shows every year."] : [];
  return [{...shared, id: "capital", title: "Capital held through each future year", rowHeading: "Year", rows, notes}];
}

function chargesTables(findings: Findings, reported: readonly ValuedLine[]): TableExhibit[] {
  const whole = reported.find(({tag}) => tag === "all");
  const [table] = whole ? chargesTogether(whole, linesOf(whole, findings).filter(isValued)) : [];
  if (!table) return [];
  const [years, total] = [table.rows.slice(0, -1), table.rows[table.rows.length - 1]];
  const valueAt = (row: Row, key: string): number => Number(cellAt(table, row, {key, label: ""}).value);
  const lists = table.columns.map(({key}) => [key, years.map((row) => valueAt(row, key))] as const);
  const cells = Object.fromEntries(table.columns.map(({key}) => [key, valueAt(total, key)]));
  return [{...table, id: "charges", rows: [...yearRows(lists, "sum"), {...total, cells}]}];
}
