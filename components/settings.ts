import {closest} from "fastest-levenshtein";
import type * as z from "zod";
import {InputError} from "./errors.ts";
import type {Parameter, Settings} from "./parameter.ts";

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:e([-+]?\d+))?\s*(%?)$/i;

export function defaultSettings<const Parameters extends readonly Parameter[]>(
  parameters: Parameters
): Settings<Parameters> {
  return Object.fromEntries(parameters.map(({key, default: value}) => [key, value])) as Settings<Parameters>;
}

/** Whether two values of plain data are equal, lists and tables included. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

export function atDefaults(parameters: readonly Parameter[], settings: Settings): boolean {
  return parameters.every((parameter) => isSame(settings[parameter.key], parameter.default));
}

/** The defaults overlaid with `given`, each value checked. An unknown key is refused with the nearest known one. */
export function readSettings<const Parameters extends readonly Parameter[]>(
  parameters: Parameters,
  given: Readonly<Record<string, unknown>> = {}
): Settings<Parameters> {
  const settings: Record<string, unknown> = defaultSettings(parameters);
  for (const [key, value] of Object.entries(given)) {
    const parameter = parameters.find((candidate) => candidate.key === key);
    if (!parameter) throw unknownName("setting", key, Object.keys(settings));
    if (value !== undefined) settings[key] = readSetting(parameter, value);
  }
  return settings as Settings<Parameters>;
}

/** One checked value, from JSON or from text as `--set` and URLs spell it (`0.04`, `4%`, `1,2,3`). */
export function readSetting<Value>(parameter: Parameter<string, Value>, given: unknown): Value {
  const value = typeof given === "string" ? fromText(parameter, given) : given;
  const parsed = parameter.schema.safeParse(value);
  const fault = parsed.success ? parameter.check?.(parsed.data) : describeIssue(parameter, value, parsed.error.issues);
  if (parsed.success && fault === undefined) return parsed.data;
  throw new InputError(`${parameter.label} (${parameter.key}): ${fault}`, parameter.key);
}

/** A value as text that `readSetting` reads back. */
export function writeSetting(value: unknown): string {
  if (value === null) return "";
  if (Array.isArray(value) && value.every((entry) => typeof entry === "number")) return value.join(",");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** The refusal of a misspelt name, offering the nearest right one. */
export function unknownName(kind: string, name: string, known: readonly string[]): InputError {
  const folded = known.map((candidate) => candidate.toLowerCase());
  const nearest = known[folded.indexOf(closest(name.toLowerCase().slice(0, 200), folded))];
  return new InputError(`There is no ${kind} "${name}".${nearest ? ` Did you mean "${nearest}"?` : ""}`);
}

/** The entry of a registry that has this id. `kind` names what it is, for the refusal. */
export function byId<T extends {readonly id: string}>(registry: readonly T[], kind: string, id: string): T {
  const found = registry.find((entry) => entry.id === id);
  if (found) return found;
  const known = registry.map((entry) => entry.id);
  throw unknownName(kind, id, known);
}

/** Text that cannot be read is returned as it is, for the schema to refuse. */
function fromText(parameter: Parameter, given: string): unknown {
  const text = given.trim();
  switch (parameter.kind) {
    case "number":
      return text === "" ? null : numberFromText(text);
    case "list":
      if (text.startsWith("[")) return jsonFromText(text);
      if (hasThousandsSeparator(text)) {
        const cause = `"${text}" seems to hold a thousands separator. Commas part the entries, so leave it out.`;
        throw new InputError(`${parameter.label} (${parameter.key}): ${cause}`, parameter.key);
      }
      return text === "" ? [] : text.split(/\s*[,;]\s*|\s+(?!%)/).map(numberFromText);
    case "flag":
      return /^(true|yes|on|1)$/i.test(text) || (/^(false|no|off|0)$/i.test(text) ? false : text);
    case "table":
      return text === "" ? [] : jsonFromText(text);
    case "choice":
      return text;
    case "text":
      return given;
  }
}

/** `1,050`, or `1,500; 900`: a comma before three digits, where they begin with 0 or something else parts the entries. */
function hasThousandsSeparator(text: string): boolean {
  return /\d,0\d\d(?!\d)/.test(text) || (/\d,\d{3}(?!\d)/.test(text) && /[;\s]/.test(text));
}

function numberFromText(text: string): number | string {
  const [, digits, exponent = "0", percent] = NUMBER.exec(text) ?? [];
  // Moving the exponent keeps 4.1% exactly equal to 0.041, which dividing by 100 would not.
  return digits === undefined ? text : Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`);
}

function jsonFromText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function describeIssue(parameter: Parameter, value: unknown, [issue]: readonly z.core.$ZodIssue[]): string {
  const [index, columnKey] = issue?.path ?? [];
  const found = (issue?.path ?? []).reduce((within, step) => (within as Record<PropertyKey, unknown>)[step], value);
  const column = parameter.kind === "table" ? parameter.columns.find(({key}) => key === columnKey) : undefined;
  const item = parameter.kind === "list" ? parameter.item.toLowerCase() : "row";
  const place = typeof index === "number" ? `${item} ${index + 1}${column ? `, ${column.label},` : ""} ` : "";
  const unit = column?.unit ?? ("unit" in parameter ? parameter.unit : undefined);
  const meantAsPercent = unit === "rate" && typeof found === "number" && Math.abs(found) > 1;
  const hint = meantAsPercent ? ` Rates are decimals: for ${found} percent, write ${found}%.` : "";
  return `${place}${issue?.message}, but is ${describeValue(found)}.${hint}`;
}

function describeValue(value: unknown): string {
  if (value === null || value === undefined) return "blank";
  if (typeof value === "number") return Number.isNaN(value) ? "not one" : String(value);
  return JSON.stringify(value).slice(0, 80);
}
