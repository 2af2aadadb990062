import {range} from "d3";
import {formatNumber} from "../../format.ts";
import {linksOf} from "../../reserving/chain-ladder/links.ts";
import {triangleToProject} from "../../reserving/chain-ladder/projection.ts";
import {decayOf} from "../../reserving/chain-ladder/tail.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import type {Line} from "../../triangles/triangle.ts";
import type {ChartExhibit} from "../exhibit.ts";

const YEARS_BEYOND = 5;

/** The factors against the curve that a fitted tail carries on. None unless the tail is fitted, and can be. */
export function tailFitCharts(line: Line, judgment: Judgment = {}): ChartExhibit[] {
  if (judgment.tail?.factor !== "fitted") return [];
  const {kind, triangle} = triangleToProject(line, judgment);
  const links = linksOf(triangle, judgment);
  const curve = decayOf(links);
  if (!curve) return [];
  const factors = links.map(({age, nextAge, selected, average = 1}) => ({
    x: age,
    y: ((selected ?? average) - 1) * (12 / (nextAge - age))
  }));
  const points = factors.filter(({y}) => y > 0);
  const lastAge = links[links.length - 1].nextAge;
  const ages = [...links.map(({age}) => age), ...range(YEARS_BEYOND).map((year) => lastAge + 12 * year)];
  const unused = factors.length - points.length;
  return [
    {
      kind: "chart",
      id: "tail-fit",
      title: `The fitted tail's curve, with an R² of ${formatNumber(curve.rSquared, {unit: "factor", decimals: 2})}`,
      caption: `${line.name}, ${kind}. Each selected factor less 1, for a year, on a logarithmic scale. Late factors above the line suggest that the tail is too low.`,
      x: {label: "Age in months at the start of the link", format: {unit: "count"}},
      y: {label: "Factor less 1", format: {unit: "factor", decimals: 4}, scale: "log"},
      layers: [
        {mark: "line", name: "Fitted", style: "dashed", points: ages.map((x) => ({x, y: 12 * curve.at(x)}))},
        {mark: "dot", name: "Selected factors", points},
        {mark: "rule", points: [{x: lastAge, label: "Tail begins"}]}
      ],
      notes: unused > 0 ? [`The fit leaves out ${unused === 1 ? "one factor" : `${unused} factors`} of 1 or less.`] : []
    }
  ];
}
