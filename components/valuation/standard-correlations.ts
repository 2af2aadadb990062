import type {Segment} from "../margins/regimes/solvency-capital.ts";
import {segmentCorrelation} from "../margins/regimes/standard-correlations.ts";
import {listOf} from "../reserving/describe.ts";
import {type Assumptions, ownSettings, settingsFor} from "./assumptions.ts";
import {pairsOf} from "./correlations.ts";
import type {CorrelationReading} from "./read-correlations.ts";

/** Every pair's correlation in the Solvency II standard formula, from each line's `solvencySegment`. */
export function standardCorrelations(assumptions: Assumptions, lines: readonly string[]): CorrelationReading {
  const segments = lines.map((line) => settingsFor(assumptions, line).solvencySegment as Segment);
  const matrix = segments.map((a) => segments.map((b) => segmentCorrelation(a, b)));
  const unassigned = lines.filter((line) => ownSettings(assumptions, line).solvencySegment === undefined);
  const warning = `With no solvencySegment by line, the standard formula's correlations put ${listOf(unassigned)} in the book's segment, ${assumptions.settings.solvencySegment}. Lines of one segment have a correlation of 1.`;
  return {correlations: pairsOf(lines, matrix), warnings: unassigned.length > 0 ? [warning] : []};
}
