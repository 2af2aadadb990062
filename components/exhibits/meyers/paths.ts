import {bin, extent, nice, quantile, sum} from "d3";
import {formatNumber} from "../../format.ts";
import {capitalCharges, costOfCapital} from "../../margins/capital-charge.ts";
import {amountsIn} from "../../triangles/money.ts";
import type {Axis, ChartExhibit, Layer, Point} from "../exhibit.ts";
import {describeRates} from "./margins.ts";
import {type PricedLines, resultsOf, type Study} from "./study.ts";

const PATHS_DRAWN = 40;
const BINS = 30;
const YEARS: Axis = {label: "Years from now", format: {unit: "count"}};

/** Meyers' Figure 1. */
export function estimatePathsChart(line: PricedLines): ChartExhibit {
  return pathsChart(line, "estimate", {
    id: "figure-1",
    title: "Figure 1. The estimate of ultimate claims fans out, and its mean stays level",
    y: {label: "Estimate of ultimate claims, E", format: line.format}
  });
}

/** Meyers' Figure 2. */
export function capitalPathsChart(line: PricedLines): ChartExhibit {
  return pathsChart(line, "capital", {
    id: "figure-2",
    title: "Figure 2. Required capital falls as the claims become known",
    y: {label: "Required capital, C", format: line.format}
  });
}

export function capitalRunOffChart(line: PricedLines): ChartExhibit {
  const results = resultsOf(line);
  const year = Math.min(2, results[0].paths.capital.length - 1);
  const [reweighted, exact] = results.map(({paths}) => formatNumber(paths.capital[year], line.format));
  return {
    kind: "chart",
    id: "capital-run-off",
    title: `After ${yearsText(year)}, reweighting holds capital of ${reweighted} where ${exact} is needed`,
    caption: `${line.name}. The mean over all the simulated futures. ${amountsIn(line)}`,
    x: YEARS,
    y: {label: "Required capital, C", format: line.format},
    layers: results.flatMap(({label, paths}) => dottedLine(label, paths.capital))
  };
}

export function effectiveDrawsChart(line: PricedLines): ChartExhibit {
  const results = resultsOf(line);
  const {draws, effectiveDraws} = results[0].paths;
  const year = Math.min(1, effectiveDraws.length - 1);
  return {
    kind: "chart",
    id: "effective-draws",
    title: `After ${yearsText(year)}, ${formatNumber(draws)} reweighted draws count as ${formatNumber(effectiveDraws[year])}`,
    caption: `${line.name}. The median over the futures. The exact method's ${formatNumber(results[1].paths.draws)} draws are of the speeds and variances only, and each carries a whole distribution of the rest.`,
    x: YEARS,
    y: {label: "Effective number of draws", format: {unit: "count"}, scale: "log"},
    layers: results.flatMap(({label, paths}) => dottedLine(label, paths.effectiveDraws))
  };
}

/** What each year's capital adds to the difference between the two margins. */
export function gapChart(study: Study, line: PricedLines): ChartExhibit {
  const [reweighted, exact] = resultsOf(line).map(({paths}) => capitalCharges(paths.capital, study.rates));
  const gaps = exact.map(
    (charge, year) => (charge - reweighted[year]) / (1 + study.rates.requiredReturn) ** (year + 1)
  );
  const [total, last] = [sum(gaps), gaps[gaps.length - 1]].map((gap) => formatNumber(gap, line.format));
  return {
    kind: "chart",
    id: "gap",
    title: `The margins differ by ${total}, of which ${last} is for capital held after the last payment`,
    caption: `${line.name}. ${describeRates(study)} The bar at zero is sampling error: both methods open with the same capital in principle. ${amountsIn(line)}`,
    x: {label: YEARS.label},
    y: {label: "Present cost of the year's capital, exact less reweighted", format: line.format},
    layers: [{mark: "bar", points: gaps.map((y, year) => ({x: String(year), y}))}]
  };
}

/** The margin that each future would have called for, had it been known to be coming. */
export function marginSpreadChart(study: Study, line: PricedLines): ChartExhibit {
  const results = resultsOf(line);
  const margins = results.map(({paths}) => paths.capitalPaths.map((capital) => costOfCapital(capital, study.rates)));
  const [low = 0, high = 0] = extent(margins.flat());
  const binned = bin()
    .domain(nice(low, high > low ? high : low + 1, BINS))
    .thresholds(BINS);
  const middle = (each: number[]): string =>
    [0.05, 0.95].map((level) => formatNumber(quantile(each, level) ?? 0, line.format)).join(" and ");
  return {
    kind: "chart",
    id: "margin-spread",
    title: `In nine futures of ten, capital costs between ${middle(margins[0])} reweighted, and between ${middle(margins[1])} exact`,
    caption: `${line.name}. ${describeRates(study)} Drawn from ${margins.map(({length}) => formatNumber(length)).join(" and ")} futures. The margin is the mean. ${amountsIn(line)}`,
    x: {label: "Present cost of the future's capital", format: line.format},
    y: {label: "Share of futures", format: {unit: "rate", decimals: 0}},
    layers: [
      ...results.map(
        ({label}, calculation): Layer => ({
          mark: "area",
          name: label,
          points: binned(margins[calculation]).flatMap(({x0, x1, length}) =>
            [x0, x1].map((x) => ({x, y: length / margins[calculation].length}))
          )
        })
      ),
      {
        mark: "rule",
        style: "dashed",
        points: results.map(({margin}) => ({x: margin, label: formatNumber(margin, line.format)}))
      }
    ]
  };
}

function pathsChart(
  line: PricedLines,
  figure: "estimate" | "capital",
  chart: Pick<ChartExhibit, "id" | "title" | "y">
): ChartExhibit {
  const results = resultsOf(line);
  const drawn = results.map(({paths}) => paths[`${figure}Paths`].slice(0, PATHS_DRAWN));
  return {
    kind: "chart",
    ...chart,
    caption: `${line.name}. ${drawn[0].length} simulated futures, and the mean of ${results.map(({paths}) => formatNumber(paths.futures)).join(" and of ")}. ${amountsIn(line)}`,
    x: YEARS,
    layers: [
      ...results.map(
        ({label: panel}, calculation): Layer => ({
          mark: "line",
          style: "faint",
          points: drawn[calculation].flatMap((values, path) => byYear(values).map((point) => ({...point, path, panel})))
        })
      ),
      ...results.map(
        ({label, paths}): Layer => ({
          mark: "line",
          name: label,
          points: byYear(paths[figure]).map((point) => ({...point, panel: label}))
        })
      )
    ]
  };
}

function dottedLine(name: string, values: readonly number[]): Layer[] {
  return (["line", "dot"] as const).map((mark) => ({mark, name, points: byYear(values)}));
}

function byYear(values: readonly number[]): Point[] {
  return values.map((y, x) => ({x, y}));
}

function yearsText(years: number): string {
  return ["no time", "one year", "two years"][years];
}
