import type {Unit} from "../format.ts";
import type {CorrelationMatrix} from "../math/correlation.ts";
import type {Parameter, Settings} from "../parameter.ts";
import {noProgress, type Progress, progressOfStep} from "../progress.ts";
import type {Liability} from "../reserving/liability.ts";
import type {DiscountedLiability} from "./discounted-liability.ts";

/** A step on the way to a margin: one figure, or one for each future year from now. */
export interface Working {
  readonly label: string;
  readonly unit: Unit;
  readonly value: number | readonly number[];
}

export type Charges =
  /** The required return less each year's forward rate, discounted at the required return. */
  | {readonly kind: "required-return"; readonly requiredReturn: number}
  /** A fixed rate times each year's weight, which is 1 by default, discounted risk-free. */
  | {readonly kind: "prescribed"; readonly rate: number; readonly weights?: readonly number[]};

export interface Margin {
  /** What is held above the discounted best estimate. */
  readonly margin: number;
  /** Present where the method reads the simulations. Otherwise the margin takes the best estimate's relative error. */
  readonly monteCarloError?: number;
  /** Capital held through each future year, for a method that charges for it. */
  readonly capital?: readonly number[];
  /** The margin expected at the start of each future year, beginning with `margin`, where the method implies one. */
  readonly runOff?: readonly number[];
  /** Where the margin is a sum of yearly charges on `capital`: which, so that a report can set the sum out. */
  readonly charges?: Charges;
  /** Of several lines valued together: each one's Euler share of the margin, in the portfolio's order. */
  readonly eulerShares?: readonly number[];
  /** Of several lines whose charges are added by the square-root rule: the correlations in it. */
  readonly correlations?: CorrelationMatrix;
  readonly workings: readonly Working[];
  readonly warnings?: readonly string[];
}

interface Portfolios {
  /** The sets of lines to be valued together, as indices into the lines. A set of one is a line standing alone. */
  readonly portfolios: readonly (readonly number[])[];
  /** A row and a column for each line. Without it, every pair has the `correlation` setting. */
  readonly correlations?: CorrelationMatrix;
  readonly progress?: Progress;
}

export interface SimulationRequest extends Portfolios {
  /** One for each line, with its `state`. */
  readonly liabilities: readonly Liability[];
}

export interface CombineRequest<LineResult = unknown> extends Portfolios {
  /** What `simulateLine` gave for each line. */
  readonly lines: readonly LineResult[];
}

/** One of several lines, valued alone at its own settings. */
export interface LineMargin<Own = unknown> {
  readonly name: string;
  readonly discounted: DiscountedLiability;
  readonly settings: Own;
  readonly margin: Margin;
}

export interface LinesTogether<Own = unknown> {
  readonly lines: readonly LineMargin<Own>[];
  /** A row and a column for each line. */
  readonly correlations: readonly (readonly number[])[];
  /** Whether the user gave that very pair its correlation. */
  readonly isStated: readonly (readonly boolean[])[];
  /** The lines as one liability. */
  readonly discounted: DiscountedLiability;
}

export const FAMILIES = [
  "Cost of capital",
  "Return on capital",
  "Distribution",
  "Market",
  "Rule of thumb",
  "Regime"
] as const;
export type Family = (typeof FAMILIES)[number];

export interface Method<
  Parameters extends readonly Parameter[] = readonly Parameter[],
  Simulated = unknown,
  LineResult = unknown
> {
  readonly id: string;
  readonly title: string;
  readonly family: Family;
  /** The file that added it, where it is not one of ours. Set as it joins the registry. */
  readonly plugin?: string;
  /** The paper or rule that it comes from. Says so where the formula is ours. */
  readonly source: string;
  /** The idea, in a sentence or two of plain text. */
  readonly summary: string;
  /** In TeX. */
  readonly formula: string;
  /** All that it reads, except the discount rate or curve, which comes with the DiscountedLiability. */
  readonly parameters: Parameters;
  /** The number parameter that calibration and the sensitivity chart move. It must need no new simulation. */
  readonly calibrationParameter?: Parameters[number]["key"];
  /** @deprecated The first release's name for `calibrationParameter`. `defineMethod` makes the two agree. */
  readonly dial?: Parameters[number]["key"];
  /**
   * Slow work that depends only on the `simulated` parameters, done once so that `value` stays instant.
   * Returns plain data for each portfolio. Throws UnavailableError where it cannot run.
   */
  simulate?(request: SimulationRequest, settings: Settings<Parameters>): Simulated[];
  /**
   * `simulate` in two steps, from which `defineMethod` makes it. The first is the slow one, and runs beside its line's fit.
   * It returns plain data that can be cached, and does not read `correlation`. Either may throw UnavailableError.
   */
  simulateLine?(liability: Liability, settings: Settings<Parameters>, progress?: Progress): LineResult;
  combineLines?(request: CombineRequest<LineResult>, settings: Settings<Parameters>): Simulated[];
  /** Pure and quick. Throws UnavailableError where it needs another model or more input. */
  value(discounted: DiscountedLiability, settings: Settings<Parameters>, simulated: Simulated): Margin;
  /** True where it reads expected payments alone. Several lines then need the sum of their margins. */
  readonly additive?: boolean;
  /** The margin of several lines, from their own. With neither this nor `additive`, `value` is given the lines as one. */
  combine?(together: LinesTogether<Settings<Parameters>>, book: Settings<Parameters>, simulated: Simulated): Margin;
  /** The `margin` of `value` alone, for searches. Worth giving where its error and warnings take most of the time. */
  marginAlone?(discounted: DiscountedLiability, settings: Settings<Parameters>): number;
}

export function defineMethod<const Parameters extends readonly Parameter[], Simulated = void, LineResult = unknown>(
  definition: Method<Parameters, Simulated, LineResult>
): Method<Parameters, Simulated, LineResult> {
  const key = definition.calibrationParameter ?? definition.dial;
  const method = {...definition, calibrationParameter: key, dial: key};
  const {simulateLine, combineLines} = method;
  if (method.simulate || !simulateLine || !combineLines) return method;
  return {
    ...method,
    simulate({liabilities, progress = noProgress, ...request}, settings) {
      const lines = liabilities.map((liability, k, {length}) =>
        simulateLine(liability, settings, progressOfStep(progress, k / length, (k + 1) / length))
      );
      return combineLines({...request, lines}, settings);
    }
  };
}
