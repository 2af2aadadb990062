import {sum} from "d3";
import {isUnavailable, orUnavailable, UnavailableError} from "../../errors.ts";
import {latestAmount} from "../../triangles/diagonals.ts";
import type {Line, Triangle} from "../../triangles/triangle.ts";
import {emergenceOf} from "../chain-ladder/emergence.ts";
import {type LossKind, triangleToProject} from "../chain-ladder/projection.ts";
import type {Judgment} from "../judgment.ts";
import {earnedShare, wholePremiums} from "../quarter-end/whole-periods.ts";

/** What Bornhuetter and Ferguson (1972) and the Cape Cod method (Stanard, 1985) need of one origin. */
export interface Maturity {
  readonly toDate: number;
  /** The share of its earned ultimate that is expected to have emerged. */
  readonly emerged: number;
  /** Earned. Absent unless it is positive. */
  readonly premium: number | undefined;
}

/** By row, from the chain ladder under the line's judgments. `modelTail` extends a paid pattern that has no tail. */
export function maturitiesOf(
  line: Line,
  judgment: Judgment,
  modelTail: number
): {kind: LossKind; maturities: Maturity[]} {
  const {kind} = triangleToProject(line, judgment);
  const triangle = line[kind] as Triangle;
  const emergence = orUnavailable(() => emergenceOf(triangle, judgment));
  if (isUnavailable(emergence)) {
    throw new UnavailableError(`The selections by origin need the chain ladder's pattern. ${emergence.unavailable}`);
  }
  const tail = kind === "paid" && !judgment.tail ? modelTail : 1;
  const {premium} = wholePremiums(line);
  const maturities = triangle.origins.map(({start}, row): Maturity => {
    const column = triangle.values[row].findLastIndex((value) => value !== null);
    const earned = earnedShare(triangle, row);
    // The part of a tail that falls before the valuation date counts as emerged, as in the chain ladder.
    const isPastData = triangle.ages[column] >= emergence.lastAge;
    const age = isPastData ? triangle.valuation - start : triangle.ages[column];
    const elapsedTail = isPastData ? emergence.shareAt(age) / emergence.shareAt(triangle.ages[column]) : 1;
    const whole = premium[row] ?? 0;
    return {
      toDate: (latestAmount(triangle, row) ?? 0) * elapsedTail,
      emerged: column < 0 ? 0 : emergence.shareAt(age) / tail / earned,
      premium: whole > 0 ? whole * earned : undefined
    };
  });
  return {kind, maturities};
}

/** The amount to date, plus the part of the expected loss that has yet to emerge. */
export function bornhuetterFerguson({toDate, emerged, premium = 0}: Maturity, lossRatio: number): number {
  return toDate + premium * lossRatio * (1 - emerged);
}

/** Losses to date over the premium that they have used up, in all the origins that have a premium. */
export function capeCodLossRatio(maturities: readonly Maturity[]): number {
  const priced = maturities.filter(({premium}) => premium !== undefined);
  const used = sum(priced, ({premium = 0, emerged}) => premium * emerged);
  if (!(used > 0)) throw new UnavailableError("Cape Cod needs an origin that has both a premium and an amount.");
  return sum(priced, ({toDate}) => toDate) / used;
}
