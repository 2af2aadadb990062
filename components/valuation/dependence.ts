import {extent} from "d3";
import {listOf} from "../reserving/describe.ts";
import type {Assumptions} from "./assumptions.ts";
import {correlationMatrix, type PairCorrelation, pairsOf, statedCorrelation} from "./correlations.ts";

/** What is assumed of how the lines move together, as a sentence to stand beside a combined figure. */
export function describeDependence(pairs: readonly PairCorrelation[]): string {
  const [low, high] = extent(pairs, ({value}) => value);
  if (low === 0 && high === 0) return "The lines are taken to be independent.";
  if (low !== high) return `The lines have correlations from ${low} to ${high}, by pair.`;
  return `${pairs.length === 1 ? "The two lines have" : "Every pair of lines has"} a correlation of ${low}.`;
}

/** Independence is the default and gives a low margin, so it is pointed out until someone has chosen it. */
export function dependenceWarnings(assumptions: Assumptions, lines: readonly string[]): string[] {
  const {settings, correlations = []} = assumptions;
  if (settings.correlation !== 0 || settings.independenceChosen) return [];
  const pairs = pairsOf(lines, correlationMatrix(assumptions, lines));
  const unchosen = pairs.filter(({lines: [a, b]}) => statedCorrelation(correlations, a, b) === undefined);
  if (unchosen.length === 0) return [];
  const named = listOf(
    unchosen.map(({lines: [a, b]}) => `"${a}" with "${b}"`),
    3
  );
  return [
    `No correlation has been chosen${unchosen.length < pairs.length ? ` for ${named}` : ""}, so the lines are taken to be independent. That gives the most credit for diversification that is usually claimed: compare the margin at full correlation. Set correlation or give a matrix; if independence is meant, set independenceChosen.`
  ];
}
