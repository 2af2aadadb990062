import {UnavailableError} from "../../errors.ts";
import {listOf} from "../../reserving/describe.ts";
import type {LinesTogether, Margin} from "../method.ts";
import {combineCapitalByYear} from "../together/square-root-rule.ts";
import type {CapitalSettings} from "./solvency-capital.ts";

/**
 * Article 117's square-root rule, in every future year. In the standard formula, lines of one segment are one volume,
 * so they add in full unless the user has given that very pair a correlation.
 */
export function solvencyTogether(
  {lines, correlations, isStated}: LinesTogether<CapitalSettings>,
  book: CapitalSettings
): Margin {
  if (book.solvencyOpeningCapital !== null) {
    throw new UnavailableError(
      "A typed opening capital is for one line. Give solvencyOpeningCapital by line, or clear it, to combine lines."
    );
  }
  const segments = lines.map(({settings}) => segmentOf(settings));
  const used = correlations.map((row, i) =>
    row.map((value, j) => (segments[i] !== undefined && segments[i] === segments[j] && !isStated[i][j] ? 1 : value))
  );
  const merged = lines.filter((_, i) => used[i].some((value, j) => value !== correlations[i][j]));
  const whole = combineCapitalByYear(
    lines,
    lines.map(({margin}) => margin.capital ?? []),
    used
  );
  const inFull = `${listOf(merged.map(({name}) => name))} each share a segment of the standard formula with another line, and capital adds in full within a segment. If they differ, give each line its solvencySegment.`;
  return {
    ...whole,
    workings: [...whole.workings, {label: "Capital, SCR(t)", unit: "amount", value: whole.capital}],
    warnings: [...(whole.warnings ?? []), ...(merged.length > 0 ? [inFull] : [])]
  };
}

/** Undefined for a line whose capital is not the standard formula's. A σ of its own sets a line apart. */
function segmentOf(settings: CapitalSettings): string | undefined {
  const isStandard = settings.solvencyCapital === "standard-formula" && settings.solvencyOpeningCapital === null;
  return isStandard ? `${settings.solvencySegment} ${settings.solvencySigma}` : undefined;
}
