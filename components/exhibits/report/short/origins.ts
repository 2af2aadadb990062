import {sum} from "d3";
import {isUnavailable} from "../../../errors.ts";
import {SELECTION_NAMES} from "../../../reserving/origins/selections.ts";
import {amountsIn, amountsOfEach} from "../../../triangles/money.ts";
import type {LineValuation} from "../../../valuation/valuation.ts";
import {modelTitle, moneyFormat} from "../../comparison/describe.ts";
import {cellAt, type Row, type TableExhibit} from "../../exhibit.ts";
import {columnTotal} from "../discounting.ts";
import {historySections} from "../history.ts";
import {bookFormat, type Findings, type ReportedLine, type Section, singleLines} from "../section.ts";

/** Older origins share a row, so that a long or a quarterly triangle does not lengthen the report. */
const MOST_ORIGINS = 12;
const MOST_YEAR_ENDS = 6;

const AMOUNTS = {
  paid: "Paid to date",
  caseReserves: "Case reserves",
  ibnr: "IBNR",
  unpaid: "Unpaid",
  ultimate: "Ultimate",
  bestEstimate: "Best estimate",
  margin: "Risk margin"
} as const;

type Figures = Partial<Record<keyof typeof AMOUNTS, number>>;

export function originsSection(findings: Findings): Section {
  const {valuation, method} = findings;
  const tables = singleLines(findings).flatMap((item, k) => originTables(item, valuation.lines[k], method.id));
  const paragraphs = [
    tables.length === 0
      ? "The liability is typed in, and has no origins."
      : `IBNR is the unpaid amount less the case reserves. The best estimate is the unpaid amount, discounted.${tables.length > 1 ? " Each line's margin is the one that it needs alone, before diversification." : ""}`
  ];
  return {id: "origins", title: "Figures by origin", paragraphs, exhibits: [...tables, ...developmentTables(findings)]};
}

function originTables({tag, name, comparison}: ReportedLine, line: LineValuation, method: string): TableExhibit[] {
  const [fit, result] = [line.models[line.model], line.methods[method]];
  if (isUnavailable(comparison) || isUnavailable(fit) || fit.origins.length === 0) return [];
  const origins = fit.origins.map(({origin, paid, ultimate, caseReserves, ibnr, selection, earned}) => {
    const valued = isUnavailable(result) ? undefined : result.origins.find((each) => each.origin === origin);
    const {bestEstimate, margin} = valued ?? {};
    const figures: Figures = {paid, caseReserves, ibnr, unpaid: ultimate - paid, ultimate, bestEstimate, margin};
    const label = earned ? `${origin} (${Math.round(100 * earned)}% earned)` : origin;
    return {key: origin, label, figures, selection: selection && SELECTION_NAMES[selection.method]};
  });
  const keys = (Object.keys(AMOUNTS) as (keyof Figures)[]).filter((key) =>
    origins.some(({figures}) => figures[key] !== undefined)
  );
  // A column with a gap has no total, which would pass for the whole line's.
  const added = (some: typeof origins, key: keyof Figures): number | undefined =>
    some.every(({figures}) => figures[key] !== undefined) ? sum(some, ({figures}) => figures[key]) : undefined;
  const older = origins.slice(0, origins.length > MOST_ORIGINS ? 1 - MOST_ORIGINS : 0);
  const rows: Row[] = [
    ...older.slice(-1).map(({key}) => ({
      key: "#earlier",
      label: `${key} and earlier`,
      cells: Object.fromEntries(keys.map((column) => [column, added(older, column)]))
    })),
    ...origins
      .slice(older.length)
      .map(({key, label, figures, selection}) => ({key, label, cells: {...figures, selection}}))
  ];
  // An origin's label may hold the signs that formulas use.
  const numbered = rows.map((row, k) => ({...row, key: `${k + 1}`}));
  const totals = keys.map((key) => {
    const value = added(origins, key);
    return [key, value === undefined ? null : columnTotal(numbered, key, value)];
  });
  return [
    {
      kind: "table",
      id: `${tag}-origins`,
      title: name,
      caption: `${line.grossLessNet ? "Gross less net" : modelTitle(line.model)}. ${amountsIn(line)}`,
      rowHeading: "Origin",
      format: moneyFormat(comparison),
      columns: [
        ...keys.map((key) => ({key, label: AMOUNTS[key]})),
        ...(origins.some(({selection}) => selection) ? [{key: "selection", label: "Selected by"}] : [])
      ],
      rows: [...numbered, {key: "total", label: "Total", style: "total", cells: Object.fromEntries(totals)}]
    }
  ];
}

/** The last row of each line's history, which says whether earlier estimates have held. */
function developmentTables(findings: Findings): TableExhibit[] {
  const lines = historySections(findings)
    .flatMap(({parts = []}) => parts)
    .flatMap(({title, exhibits: [table] = []}) => (table?.kind === "table" ? {title, table} : []));
  const dates = lines.flatMap(({table}) => table.columns.filter(({group}) => group).slice(1));
  const columns = [...new Map(dates.map(({key, label}) => [key, {key, label, group: "Year to the end of"}])).values()]
    .sort((a, b) => Number(a.key) - Number(b.key))
    .slice(-MOST_YEAR_ENDS);
  if (columns.length === 0) return [];
  const rows = lines.map(({title, table}, k): Row => {
    const movement = table.rows[table.rows.length - 1];
    const cells = columns.map((column) => [column.key, cellAt(table, movement, column).value]);
    return {key: `${k + 1}`, label: title, cells: Object.fromEntries(cells)};
  });
  return [
    {
      kind: "table",
      id: "history",
      title: "The reserve's history: each year's change in the ultimates of earlier origins",
      caption: `Undiscounted. A negative change is favourable. ${amountsOfEach(findings.valuation.lines)}`,
      rowHeading: "Line",
      format: bookFormat(findings),
      columns,
      rows,
      notes: [
        "By the chain ladder on the diagonals known at each date, and not the reserves that were booked. The full report has each origin, discounted too."
      ]
    }
  ];
}
