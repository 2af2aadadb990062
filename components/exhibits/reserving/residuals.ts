import {mean, rollups, sort, sum} from "d3";
import {formatNumber} from "../../format.ts";
import {linksOf} from "../../reserving/chain-ladder/links.ts";
import {triangleToProject} from "../../reserving/chain-ladder/projection.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import type {Line, Triangle} from "../../triangles/triangle.ts";
import type {Axis, ChartExhibit} from "../exhibit.ts";

const MOST_DOTS = 1500;
/** A group's mean is remarked on past this many standard errors, which chance seldom gives in one of ten groups. */
const NOTABLE = 2.5;

/** A standardised residual, at the cell whose amount it measures. */
export interface CellResidual {
  readonly origin: string;
  readonly age: number;
  readonly residual: number;
}

interface Placed extends CellResidual {
  readonly x: number;
  /** What the residuals at this `x` have in common, for a title. */
  readonly group: string;
}

/** The link ratios' residuals in Mack's model. No charts if no age has two ratios that differ. */
export function linkResidualCharts(line: Line, judgment: Judgment = {}): ChartExhibit[] {
  const {kind, triangle} = triangleToProject(line, judgment);
  const residuals = linksOf(triangle, judgment).flatMap(({nextAge, used, average}) => {
    const ratios = used.filter(({from}) => from > 0);
    if (average === undefined || ratios.length < 2) return [];
    const gaps = ratios.map(({from, to}) => (to / from - average) * Math.sqrt(from));
    const sigma = Math.sqrt(sum(gaps, (gap) => gap ** 2) / (ratios.length - 1));
    if (sigma < 1e-12 * Math.sqrt(ratios[0].from)) return [];
    return ratios.map(({row}, k) => ({origin: triangle.origins[row].label, age: nextAge, residual: gaps[k] / sigma}));
  });
  const caption = `${line.name}, ${kind}. Each link ratio's distance from its average, in standard deviations of Mack's model.`;
  return residualCharts(triangle, residuals, {id: "link-residuals", caption});
}

/** Any model's residuals by age, by origin and by calendar period: a pattern in one is something the model misses. */
export function residualCharts(
  {origins, originMonths, ages}: Triangle,
  residuals: readonly CellResidual[],
  {id, caption}: {readonly id: string; readonly caption: string}
): ChartExhibit[] {
  if (residuals.length === 0) return [];
  const starts = new Map(origins.map(({label, start}) => [label, start]));
  const startOf = ({origin}: CellResidual): number => starts.get(origin) ?? 0;
  const calendarYear = (cell: CellResidual): number => Math.ceil((startOf(cell) + cell.age) / 12) - 1;
  const years = {unit: "plain"} as const;
  const chart = (by: string, x: Axis, place: (cell: CellResidual) => Pick<Placed, "x" | "group">): ChartExhibit => ({
    id: `${id}-by-${by.replace(" ", "-")}`,
    caption,
    x,
    ...scatter(
      residuals.map((cell) => ({...cell, ...place(cell)})),
      by
    )
  });
  return [
    chart("age", {label: "Age in months", format: {unit: "count"}, domain: [0, ages[ages.length - 1]]}, ({age}) => ({
      x: age,
      group: `at ${age} months`
    })),
    chart("origin", {label: "Origin", format: {...years, decimals: originMonths < 12 ? 2 : 0}}, (cell) => ({
      x: originMonths < 12 ? startOf(cell) / 12 : Math.floor(startOf(cell) / 12),
      group: `for ${cell.origin}`
    })),
    chart("calendar year", {label: "Calendar year", format: years}, (cell) => ({
      x: calendarYear(cell),
      group: `in ${calendarYear(cell)}`
    }))
  ];
}

function scatter(
  cells: readonly Placed[],
  by: string
): Pick<ChartExhibit, "kind" | "title" | "y" | "layers" | "notes"> {
  const summarise = (same: Placed[]): {x: number; y: number; group: string; score: number} => {
    const y = mean(same, ({residual}) => residual) ?? 0;
    return {x: same[0].x, y, group: same[0].group, score: Math.abs(y) * Math.sqrt(same.length)};
  };
  const means = sort(
    rollups(cells, summarise, ({x}) => x).map(([, summary]) => summary),
    ({x}) => x
  );
  const [worst] = sort(means, ({score}) => -score);
  const stride = Math.ceil(cells.length / MOST_DOTS);
  return {
    kind: "chart",
    title:
      worst.score > NOTABLE
        ? `Residuals run ${worst.y > 0 ? "high" : "low"} ${worst.group}`
        : `No single ${by} stands out in the residuals`,
    y: {label: "Standardised residual", format: {unit: "factor", decimals: 1}},
    layers: [
      {mark: "rule", points: [{y: 0}]},
      {
        mark: "dot",
        name: "Residual",
        points: cells
          .filter((_, k) => k % stride === 0)
          .map(({x, residual, origin, age}) => ({x, y: residual, label: `${origin} at ${age} months`}))
      },
      {mark: "line", name: "Mean", points: means.map(({x, y}) => ({x, y}))}
    ],
    notes:
      stride > 1
        ? [`One in ${stride} of the ${formatNumber(cells.length)} residuals is drawn. The means use them all.`]
        : []
  };
}
