import {sum} from "d3";
import {exponentialFit} from "../chain-ladder/exponential-fit.ts";
import {type Link, nameLinks, withRatios} from "../chain-ladder/links.ts";
import {openRows, type Projection} from "../chain-ladder/projection.ts";
import {tooLittleData, volumesBehind} from "../chain-ladder/timed-projection.ts";

export type SigmaRule = "mack" | "log-linear";

/** Mack's variance parameters, for each column of a projection. */
export interface Variances {
  /** σ²: the variance of the next amount, for each unit of this one. */
  readonly process: readonly number[];
  /** The estimated factor has the variance σ² over this. */
  readonly volumes: readonly number[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const RULES: Readonly<Record<SigmaRule, string>> = {
  mack: "Mack's rule: the least of the two before it and their geometric continuation",
  "log-linear": "a log-linear fit to the others"
};

export function variancesOf(projection: Projection, rule: SigmaRule, widen = true): Variances {
  const {links, linksAhead, factors, tail} = projection;
  const own = links.map(estimatedVariance);
  const estimates = widen ? widenedEstimates(links, own) : own;
  const first = estimates.find((estimate) => estimate !== undefined);
  if (first === undefined && openRows(projection).length > 0)
    throw tooLittleData("No age has two link ratios to compare.");

  const curve =
    rule === "log-linear" ? exponentialFit(links.map(({age}, j) => ({x: age, y: estimates[j] ?? 0}))) : undefined;
  const observed: number[] = [];
  links.forEach(({age}, j) => {
    observed.push(estimates[j] ?? curve?.at(age) ?? mackRule(observed) ?? first ?? 0);
  });
  const dispersion = lateDispersion(links, observed);
  const process = factors.map((factor, j) => observed[j] ?? dispersion * Math.abs(factor - 1));

  const ahead = (test: (link: Link, column: number) => boolean): Link[] =>
    links.filter((link, j) => j >= links.length - linksAhead.length && test(link, j));
  const filled = ahead((_, j) => estimates[j] === undefined);
  const widened = ahead((_, j) => estimates[j] !== own[j]);
  const copied = curve ? [] : ahead((_, j) => j < 2 && estimates[j] === undefined);
  const flat = ahead((_, j) => observed[j] === 0);
  const fromZero = ahead(({used}) => used.some(({from, to}) => from <= 0 && to !== from));
  return {
    process,
    volumes: volumesBehind(projection),
    notes: [
      widened.length > 0 &&
        `The ratios that are averaged at ${nameLinks(widened)} are too few or too alike to show a scatter, so sigma there counts those left out too.`,
      filled.length > copied.length &&
        `Sigma at ${nameLinks(filled.filter((link) => !copied.includes(link)))} has too few link ratios, and comes from ${RULES[curve ? rule : "mack"]}.`,
      fromZero.length > 0 &&
        `Pairs that start from zero or less count in the factor, but not in sigma, at ${nameLinks(fromZero)}.`,
      tail &&
        "The tail has the same variance for each unit of development as the last three years of links, and is taken to be known from as little data as the last link."
    ].filter((note) => typeof note === "string"),
    warnings: [
      copied.length > 0 &&
        `Sigma at ${nameLinks(copied)} is copied from its neighbour, since Mack's rule needs two earlier ones. The standard error is rough: add origins if you can.`,
      flat.length > 0 &&
        `Sigma is 0 at ${nameLinks(flat)}, where the link ratios do not vary, so those ages add no risk. If claims can still move that late, the standard error is too low.`
    ].filter((warning) => warning !== false)
  };
}

/**
 * A choice of which ratios to average must not make the future certain. Where those chosen show no scatter, the older
 * ones count too. Excluded ones count only where Mack's rule has nothing to go on: at the first two ages, or at all.
 */
function widenedEstimates(links: readonly Link[], own: readonly (number | undefined)[]): (number | undefined)[] {
  const allYears = links.map((link, j) => own[j] || (estimatedVariance(withRatios(link, ["older"])) ?? own[j]));
  const isCertain = !allYears.some(Boolean);
  return links.map((link, j) =>
    allYears[j] || !(j < 2 || isCertain)
      ? allYears[j]
      : (estimatedVariance(withRatios(link, ["older", "excluded"])) ?? allYears[j])
  );
}

/** The variances if no link ratio were left out of sigma. */
export function variancesOfAll(projection: Projection, rule: SigmaRule): Variances {
  return variancesOf(
    {...projection, links: projection.links.map((link) => withRatios(link, ["older", "excluded"]))},
    rule
  );
}

function estimatedVariance({used, average}: Link): number | undefined {
  const ratios = used.filter(({from}) => from > 0);
  // A lone ratio shows a spread only if another pair, one with no ratio, has moved the factor away from it.
  const informative = ratios.length > 1 || (ratios.length === 1 && used.some(({from, to}) => from <= 0 && to !== 0));
  if (average === undefined || !informative) return undefined;
  if (ratios.every(({from, to}) => Math.abs(to / from - average) < 1e-14 * average)) return 0;
  return sum(ratios, ({from, to}) => from * (to / from - average) ** 2) / Math.max(1, ratios.length - 1);
}

function mackRule(earlier: readonly number[]): number | undefined {
  if (earlier.length < 2) return earlier[0];
  const [before, last] = earlier.slice(-2);
  return before === 0 ? 0 : Math.min(last ** 2 / before, before, last);
}

/** σ² for each unit of development, over the last three years of links, or over all of them if those are flat. */
function lateDispersion(links: readonly Link[], variances: readonly number[]): number {
  const late = links.findIndex(({age}) => age >= links[links.length - 1].nextAge - 36);
  for (const from of [late, 0]) {
    const development = sum(links.slice(from), ({average = 1}) => Math.abs(average - 1));
    const variance = sum(variances.slice(from));
    if (development > 0 && variance > 0) return variance / development;
  }
  return 0;
}
