import {sum} from "d3";
import {marginRunOff} from "../margin-run-off.ts";
import type {LineMargin, Margin, Working} from "../method.ts";
import {addYearly} from "./discounted-together.ts";

/** The lines' margins added up, with no credit for diversification. */
export function addMargins(lines: readonly LineMargin[]): Margin {
  const margins = lines.map(({margin}) => margin);
  return {
    margin: sum(margins, ({margin}) => margin),
    ...inheritedFromLines(
      lines,
      margins.map(({margin}) => margin)
    ),
    ...(margins.some(({capital}) => capital) && {capital: addYearly(margins.map(({capital = []}) => capital))}),
    ...(margins.some(({runOff}) => runOff) && {
      runOff: addYearly(lines.map(({margin, discounted}) => marginRunOff(margin, discounted).margins))
    }),
    workings: marginWorkings(lines)
  };
}

/**
 * What a margin built from the lines' own takes over from them. Lines share their random numbers, so their Monte Carlo
 * errors are added in full, each in proportion to the line's share.
 */
export function inheritedFromLines(
  lines: readonly LineMargin[],
  eulerShares: readonly number[]
): Pick<Margin, "eulerShares" | "monteCarloError" | "warnings"> {
  const margins = lines.map(({margin}) => margin);
  const errors = margins.map(({margin, monteCarloError = 0}, k) =>
    margin === 0 ? 0 : Math.abs((monteCarloError * eulerShares[k]) / margin)
  );
  return {
    eulerShares,
    ...(margins.some(({monteCarloError}) => monteCarloError !== undefined) && {monteCarloError: sum(errors)}),
    warnings: lines.flatMap(({name, margin}) => warningsOfLine(name, margin))
  };
}

/** A line's warnings as the whole carries them: with its name, since they may be untrue of the whole. */
export function warningsOfLine(name: string, {warnings = []}: Pick<Margin, "warnings">): string[] {
  return warnings.map((warning) => `${name}: ${warning}`);
}

export function marginWorkings(lines: readonly LineMargin[]): Working[] {
  return lines.map(({name, margin}) => ({label: `Margin of ${name} alone`, unit: "amount", value: margin.margin}));
}
