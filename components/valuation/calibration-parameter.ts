import type {Method} from "../margins/method.ts";
import type {Parameter} from "../parameter.ts";
import type {ValuationSettings} from "./assumptions.ts";
import type {Portfolio} from "./portfolio.ts";
import {marginAloneOf} from "./portfolio-margin.ts";

export type NumberParameter = Extract<Parameter, {kind: "number"}>;

/** The parameter that calibration and the sensitivity chart move, for a method that names one. */
export function calibrationParameterOf({
  parameters,
  dial,
  calibrationParameter = dial
}: Method): NumberParameter | undefined {
  return parameters.find(
    (parameter): parameter is NumberParameter => parameter.key === calibrationParameter && parameter.kind === "number"
  );
}

/** A method's margin as a function of one number parameter, undefined where it has none. */
export function marginAlong(
  portfolio: Portfolio,
  method: Method,
  settings: ValuationSettings,
  {key}: NumberParameter
): (setting: number) => number | undefined {
  const moved: Record<string, unknown> = {...settings};
  return (setting) => {
    moved[key] = setting;
    return marginAloneOf(portfolio, method, moved as ValuationSettings);
  };
}
