import type {Parameter} from "../parameter.ts";
import {unknownName} from "../settings.ts";
import {valuationParameters} from "./assumptions.ts";

/** The declaration of any model's or method's parameter, by its key. */
export function parameterOf(key: string): Parameter {
  const found = valuationParameters.find((parameter) => parameter.key === key);
  if (found) return found;
  const keys = valuationParameters.map((parameter) => parameter.key);
  throw unknownName("parameter", key, keys);
}
