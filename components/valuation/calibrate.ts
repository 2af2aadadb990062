import {isUnavailable, type Unavailable} from "../errors.ts";
import type {Method} from "../margins/method.ts";
import {findRoot} from "../math/find-root.ts";
import {describeRange} from "../parameter.ts";
import type {ValuationSettings} from "./assumptions.ts";
import {calibrationParameterOf, marginAlong, type NumberParameter} from "./calibration-parameter.ts";
import {methodResult} from "./method-result.ts";
import type {Portfolio} from "./portfolio.ts";

export interface Calibration {
  readonly parameter: NumberParameter;
  /** The parameter's value at which the method gives the margin asked for. */
  readonly setting: number;
}

/** Shares of the way to either end of the range. The search widens, so that it finds the nearest answer. */
const REACHES = [0.1, 0.4, 0.8, 0.99, 1];
/** A margin within this share of the target ends the search. */
const NEAR_ENOUGH = 1e-9;

/** The setting of a method's calibration parameter at which it gives `target`, with every other setting left as it is. */
export function calibrate(
  portfolio: Portfolio,
  method: Method,
  settings: ValuationSettings,
  target: number
): Calibration | Unavailable {
  const current = methodResult(portfolio, method, settings);
  if (isUnavailable(current)) return current;
  const parameter = calibrationParameterOf(method);
  const start = parameter && settings[parameter.key];
  if (!parameter || typeof start !== "number") return {unavailable: "It has no single parameter to move."};
  if (current.margin === target) return {parameter, setting: start};
  const along = marginAlong(portfolio, method, settings, parameter);
  const gaps = new Map([[start, current.margin - target]]);
  const gap = (setting: number): number => {
    const found = gaps.get(setting) ?? (along(setting) ?? Number.NaN) - target;
    gaps.set(setting, found);
    return Math.abs(found) <= NEAR_ENOUGH * Math.abs(target) ? 0 : found;
  };
  const span = 100 * (Math.abs(start) || 1);
  const ends = [parameter.max, parameter.min].map((end) =>
    Number.isFinite(end) ? end : start + Math.sign(end) * span
  );
  for (const reach of REACHES) {
    for (const end of ends) {
      const far = reach === 1 ? end : start + reach * (end - start);
      const setting = findRoot(gap, Math.min(start, far), Math.max(start, far), 1e-9);
      // A margin that jumps across the target has a change of sign but no answer.
      const lands = setting !== undefined && Math.abs(gap(setting)) <= 1e-5 * Math.abs(target || current.margin);
      if (lands) return {parameter, setting};
    }
  }
  return {unavailable: `No setting ${describeRange(parameter)} gives that margin.`};
}
