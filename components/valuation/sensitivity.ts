import {range} from "d3";
import type {Unit} from "../format.ts";
import type {Method} from "../margins/method.ts";
import type {ValuationSettings} from "./assumptions.ts";
import {marginAlong, type NumberParameter} from "./calibration-parameter.ts";
import {discountedAt, type Portfolio, withRatesShifted} from "./portfolio.ts";
import {marginAloneOf} from "./portfolio-margin.ts";

/** A margin at one setting of a parameter. It is null where the method has none there. */
export interface Trial {
  readonly setting: number;
  readonly margin: number | null;
}

/** One assumption moved down and up, with all the others held. */
export interface Shock {
  readonly key: string;
  readonly label: string;
  readonly unit: Unit;
  readonly setting: number;
  readonly down: Trial;
  readonly up: Trial;
}

const RATE_SHOCK = 0.01;
const TRIALS = 25;

/** The margin at evenly spaced settings around the current one. */
export function sensitivityCurve(
  portfolio: Portfolio,
  method: Method,
  settings: ValuationSettings,
  parameter: NumberParameter
): Trial[] {
  const [low, high] = around(parameter, settings[parameter.key] as number, 0.9);
  const along = marginAlong(portfolio, method, settings, parameter);
  return range(TRIALS).map((i) => {
    const setting = low + ((high - low) * i) / (TRIALS - 1);
    return {setting, margin: along(setting) ?? null};
  });
}

/** Discount rates a point lower and higher, then each number that moves the margin without a new simulation. */
export function shocks(portfolio: Portfolio, method: Method, settings: ValuationSettings): Shock[] {
  const {curve} = discountedAt(portfolio, settings);
  const shifted = (change: number): Trial => {
    const moved = withRatesShifted(portfolio, settings, change);
    return {setting: curve[0].rate + change, margin: marginAloneOf(moved.portfolio, method, moved.settings) ?? null};
  };
  const rates: Shock = {
    key: "discountRates",
    label: curve.length > 1 ? "Every spot rate (the first is shown)" : "Risk-free rate",
    unit: "rate",
    setting: curve[0].rate,
    down: shifted(-RATE_SHOCK),
    up: shifted(RATE_SHOCK)
  };
  const others = method.parameters.flatMap((parameter): Shock[] => {
    const setting = settings[parameter.key];
    if (parameter.kind !== "number" || parameter.simulated || typeof setting !== "number") return [];
    const along = marginAlong(portfolio, method, settings, parameter);
    const [down, up] = around(parameter, setting, 0.25)
      .map((at) => (parameter.unit === "count" ? Math.round(at) : at))
      .map((at) => ({setting: at, margin: along(at) ?? null}));
    const {key, label, unit} = parameter;
    return down.margin === up.margin ? [] : [{key, label, unit, setting, down, up}];
  });
  return [rates, ...others];
}

/**
 * Settings either side of `setting`, by a share of its distance from zero or from the top of its range, whichever is
 * nearer: a 99.5% level moves by a share of 0.5%, not of 99.5%.
 */
function around({min, max}: NumberParameter, setting: number, share: number): [number, number] {
  const room = Math.min(Math.abs(setting), max - setting) || (Number.isFinite(max - min) ? (max - min) / 4 : 1);
  return [Math.max(min, setting - share * room), Math.min(max, setting + share * room)];
}
