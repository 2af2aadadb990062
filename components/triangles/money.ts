import {groups} from "d3";
import {formatNumber} from "../format.ts";
import type {Line, Money, Triangle} from "./triangle.ts";

export const UNITS = {ones: 1, thousands: 1e3, millions: 1e6, billions: 1e9} as const;

const UNSTATED = "the units of the data";

/** The codes that a bare symbol may stand for. */
const CODES_OF_SYMBOL: Readonly<Record<string, RegExp>> = {
  $: /^(USD|CAD|AUD|NZD|SGD|HKD|BMD|TWD|MXN|ARS|CLP|COP)$/,
  "€": /^EUR$/,
  "£": /^GBP$/,
  "¥": /^(JPY|CNY)$/
};

/** The two fields alone, with neither present as `undefined`. */
export function moneyOf({unit, currency}: Money): Money {
  return {...(unit !== undefined && {unit}), ...(currency !== undefined && {currency})};
}

/** Whether amounts marked `stated`, which may be a bare symbol, can be taken to be in `currency`. */
export function isInCurrency(stated: string, currency: string): boolean {
  return stated === currency || (Object.hasOwn(CODES_OF_SYMBOL, stated) && CODES_OF_SYMBOL[stated].test(currency));
}

/** What all of `parts` are in. A field is absent unless every one of them states it, and alike. */
export function sharedMoney(parts: readonly Money[]): Money {
  const unit = parts.every((part) => part.unit === parts[0].unit) ? parts[0]?.unit : undefined;
  const currency = parts
    .map((part) => part.currency)
    .find((code) => parts.every(({currency: own}) => own && code && isInCurrency(own, code)));
  return moneyOf({unit, currency});
}

/** "thousands of EUR", "EUR" or "millions". Empty where nothing is known. */
export function moneyInWords({unit, currency}: Money): string {
  if (unit === undefined) return currency ? `${currency}, as in the data` : "";
  if (unit === 1) return currency ?? "whole units";
  const scale = Object.entries(UNITS).find(([, size]) => size === unit)?.[0] ?? `units of ${formatNumber(unit)}`;
  return currency ? `${scale} of ${currency}` : scale;
}

/** The sentence that every caption uses. */
export function amountsIn(money: Money): string {
  return `Amounts are in ${moneyInWords(money) || UNSTATED}.`;
}

/** The same for a table of several lines, which may each be in their own money. */
export function amountsOfEach(lines: readonly (Money & {readonly name: string})[]): string {
  const shared = sharedMoney(lines);
  const kinds = groups(lines, moneyInWords);
  if (kinds.length < 2 || (shared.unit && shared.currency)) return amountsIn(shared);
  const each = kinds.map(([words, own]) => `${words || UNSTATED} for ${own.map(({name}) => name).join(", ")}`);
  return `Amounts are in ${each.join("; ")}.`;
}

/** The line with every amount multiplied by `factor`. */
export function scaleLine(line: Line, factor: number): Line {
  const scaled = (amounts: readonly (number | null)[]): (number | null)[] =>
    amounts.map((amount) => (amount === null ? null : amount * factor));
  const scaledTriangle = (triangle: Triangle): Triangle => ({...triangle, values: triangle.values.map(scaled)});
  const {paid, incurred, premium} = line;
  return {
    ...line,
    ...(paid && {paid: scaledTriangle(paid)}),
    ...(incurred && {incurred: scaledTriangle(incurred)}),
    ...(premium && {premium: scaled(premium)})
  };
}
