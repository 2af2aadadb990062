import type {Unit} from "../../format.ts";

const TYPED = /^([-+]?)((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)\.?\d*|\.\d+)(?:e([-+]?\d+))?\s*(%?)$/i;

/** A number as its box shows it: in full, a rate as a percentage without the sign, an amount with separators. */
export function entryText(value: number | null, unit: Unit): string {
  if (value === null) return "";
  const shown = unit === "rate" ? Number((value * 100).toPrecision(14)) : value;
  return shown.toLocaleString("en-US", {useGrouping: unit === "amount", maximumSignificantDigits: 15});
}

/** What was typed in a box: null if it is blank, and the text itself if it is no number, for the schema to refuse. */
export function entryValue(typed: string, unit: Unit): number | string | null {
  const text = typed
    .trim()
    .replace("−", "-")
    .replace(/^\((.*)\)$/, "-$1");
  if (text === "") return null;
  const [, sign, digits, exponent = "0", percent] = TYPED.exec(text) ?? [];
  if (digits === undefined) return typed;
  // Moving the exponent keeps 4.1 exactly equal to 0.041, which dividing by 100 would not.
  return Number(`${sign}${digits.replaceAll(",", "")}e${Number(exponent) - (percent || unit === "rate" ? 2 : 0)}`);
}
