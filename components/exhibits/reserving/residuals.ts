import {groups, mean, pairs, rollups, sort, sum} from "d3";
import {formatNumber} from "../../format.ts";
import type {TestedCell} from "../../reserving/assumption-tests.ts";
import {linksOf} from "../../reserving/chain-ladder/links.ts";
import {triangleToProject} from "../../reserving/chain-ladder/projection.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import type {Line, Triangle} from "../../triangles/triangle.ts";
import type {Axis, ChartExhibit} from "../exhibit.ts";
import {calendarFinding, calendarYear, correlationFinding, type Finding, trendFinding} from "./residual-findings.ts";

const MOST_DOTS = 1500;
const RESIDUAL = {unit: "factor", decimals: 1} as const;

/** A standardised residual, at the cell whose amount it measures. */
export interface CellResidual {
  readonly origin: string;
  readonly age: number;
  readonly residual: number;
}

type Tested = CellResidual & TestedCell;
type Heading = {readonly id: string; readonly caption: string};

interface Placed extends CellResidual {
  readonly x: number;
}

/** The link ratios' residuals in Mack's model, titled by his tests. No charts if no age has two ratios that differ. */
export function linkResidualCharts(line: Line, judgment: Judgment = {}): ChartExhibit[] {
  const {kind, triangle} = triangleToProject(line, judgment);
  const cells = linksOf(triangle, judgment).flatMap(({nextAge: age, used, average}) => {
    const ratios = used.filter(({from}) => from > 0);
    if (average === undefined || ratios.length < 2) return [];
    const gaps = ratios.map(({from, to}) => (to / from - average) * Math.sqrt(from));
    const sigma = Math.sqrt(sum(gaps, (gap) => gap ** 2) / (ratios.length - 1));
    if (sigma < 1e-12 * Math.sqrt(ratios[0].from)) return [];
    return ratios.map(({row, from, to}, k) => {
      const {label, start} = triangle.origins[row];
      return {origin: label, start, age, value: to / from, residual: gaps[k] / sigma};
    });
  });
  if (cells.length === 0) return [];
  const caption = `${line.name}, ${kind}. Each link ratio's distance from its average, in standard deviations of Mack's model.`;
  const heading = {id: "link-residuals", caption};
  return [...chartsOf(triangle, cells, heading, trendFinding(cells)), ...neighbourCharts(cells, heading)];
}

/**
 * Any model's residuals by age, by origin and by calendar period. A model that fits a level to each age or origin makes
 * their residuals average zero whatever the data, so only the calendar chart's title states a finding.
 */
export function residualCharts(
  triangle: Triangle,
  residuals: readonly CellResidual[],
  heading: Heading
): ChartExhibit[] {
  const starts = new Map(triangle.origins.map(({label, start}) => [label, start]));
  const cells = residuals.map((cell) => ({...cell, start: starts.get(cell.origin) ?? 0, value: cell.residual}));
  return cells.length > 0 ? chartsOf(triangle, cells, heading, {title: "Residuals by origin", notes: []}) : [];
}

function chartsOf(
  {originMonths, ages}: Triangle,
  cells: readonly Tested[],
  {id, caption}: Heading,
  byOrigin: Finding
): ChartExhibit[] {
  const years = {unit: "plain"} as const;
  const chart = (by: string, {title, notes}: Finding, x: Axis, place: (cell: Tested) => number): ChartExhibit => {
    const drawn = scatter(cells.map((cell) => ({...cell, x: place(cell)})));
    return {id: `${id}-by-${by}`, title, caption, x, ...drawn, notes: [...notes, ...(drawn.notes ?? [])]};
  };
  return [
    chart(
      "age",
      {title: "Residuals by age", notes: []},
      {label: "Age in months", format: {unit: "count"}, domain: [0, ages[ages.length - 1]]},
      ({age}) => age
    ),
    chart("origin", byOrigin, {label: "Origin", format: {...years, decimals: originMonths < 12 ? 2 : 0}}, ({start}) =>
      originMonths < 12 ? start / 12 : Math.floor(start / 12)
    ),
    chart("calendar-year", calendarFinding(cells), {label: "Calendar year", format: years}, calendarYear)
  ];
}

/** Each residual against the same origin's at the age before, where there are enough to test. */
function neighbourCharts(cells: readonly Tested[], {id, caption}: Heading): ChartExhibit[] {
  const finding = correlationFinding(cells);
  if (!finding) return [];
  const points = groups(cells, ({origin}) => origin).flatMap(([, own]) =>
    pairs(own, (before, cell) => ({x: before.residual, y: cell.residual, label: nameOf(cell)}))
  );
  const stride = Math.ceil(points.length / MOST_DOTS);
  return [
    {
      kind: "chart",
      id: `${id}-by-neighbour`,
      ...finding,
      caption,
      x: {label: "Residual at the age before", format: RESIDUAL},
      y: {label: "Standardised residual", format: RESIDUAL},
      layers: [
        {mark: "rule", points: [{x: 0}, {y: 0}]},
        {mark: "dot", points: points.filter((_, k) => k % stride === 0)}
      ]
    }
  ];
}

function nameOf({origin, age}: CellResidual): string {
  return `${origin} at ${age} months`;
}

function scatter(cells: readonly Placed[]): Pick<ChartExhibit, "kind" | "y" | "layers" | "notes"> {
  const means = rollups(
    sort(cells, ({x}) => x),
    (same) => mean(same, ({residual}) => residual),
    ({x}) => x
  );
  const stride = Math.ceil(cells.length / MOST_DOTS);
  return {
    kind: "chart",
    y: {label: "Standardised residual", format: RESIDUAL},
    layers: [
      {mark: "rule", points: [{y: 0}]},
      {
        mark: "dot",
        name: "Residual",
        points: cells
          .filter((_, k) => k % stride === 0)
          .map((cell) => ({x: cell.x, y: cell.residual, label: nameOf(cell)}))
      },
      {mark: "line", name: "Mean", points: means.map(([x, y]) => ({x, y}))}
    ],
    notes:
      stride > 1
        ? [`One in ${stride} of the ${formatNumber(cells.length)} residuals is drawn. The means use them all.`]
        : []
  };
}
