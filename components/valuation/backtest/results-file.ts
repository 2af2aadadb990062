import {union} from "d3";
import Papa from "papaparse";
import {InputError, isUnavailable} from "../../errors.ts";
import type {ById} from "../valuation.ts";
import type {BacktestRow} from "./row.ts";

/** Columns may be added within a format. They are read by name, and any that a file lacks is absent from its rows. */
const FORMAT = 1;
const FACTS = ["panel", "years", "premium", "sixYearOutcome", "sixYearPremium", "discountedOutcome"] as const;
const MODEL_FIELDS = ["ultimate", "unpaid", "standardError", "percentile", "crps", "width", "warnings"];
/** Not in the rows of 0.1.0. */
const LATER_FIELDS = ["crps", "width"];

/** A column is `PREFIX` + `ID.FIELD`. Models and methods share the empty prefix, and are told apart by a first field. */
const TABLES = [
  {key: "models", prefix: "", fields: MODEL_FIELDS},
  {key: "methods", prefix: "", fields: ["bestEstimate", "margin", "monteCarloError", "openingCapital", "warnings"]},
  {key: "paid", prefix: "paid:", fields: MODEL_FIELDS},
  {key: "sixYears", prefix: "six-years:", fields: MODEL_FIELDS},
  {key: "oneYear", prefix: "one-year:", fields: ["result", "standardError", "percentile"]},
  {key: "margins", prefix: "margins:", fields: ["bestEstimate", "margin", "confidenceLevel"]}
] as const;

type Field = string | number | null;
type Table = (typeof TABLES)[number];

/** A heading row, then one row a triangle. `settings` records what was changed from the defaults. */
export function backtestCells(rows: readonly BacktestRow[], settings: string): Field[][] {
  const records = rows.map(
    (row): Record<string, Field> => ({
      line: row.line,
      group: row.group,
      outcome: row.outcome,
      ...Object.fromEntries(TABLES.flatMap((table) => flatten(row[table.key] ?? {}, table))),
      ...Object.fromEntries([...FACTS, "sample" as const].map((key) => [key, row[key] ?? null])),
      settings,
      format: FORMAT
    })
  );
  const headings = [...union(...records.map((record) => Object.keys(record)))];
  return [headings, ...records.map((record) => headings.map((heading) => record[heading] ?? null))];
}

/** The rows of a file that `backtestCells` laid out. */
export function readBacktest(text: string, name = "This file"): BacktestRow[] {
  const records = recordsOf(text);
  if (records.length === 0 || records.some(({format}) => format !== String(FORMAT))) {
    throw new InputError(
      `${name} does not hold backtest results in format ${FORMAT}. Write them again with reserve-margins backtest.`
    );
  }
  return records.map((record, row) => {
    const figure = (heading: string): number => {
      if (record[heading]?.trim() && Number.isFinite(Number(record[heading]))) return Number(record[heading]);
      throw new InputError(`${name}, row ${row + 2}: ${heading} is "${record[heading] ?? ""}", which is not a number.`);
    };
    return {
      line: record.line,
      group: record.group,
      outcome: record.outcome === "" ? null : figure("outcome"),
      ...(record.sample && {sample: record.sample}),
      ...Object.fromEntries(FACTS.filter((key) => record[key]).map((key) => [key, figure(key)])),
      ...Object.fromEntries(TABLES.map((table) => [table.key, gather(record, table, figure)]))
    } as BacktestRow;
  });
}

/** What the run that wrote a file changed from the defaults, as `KEY=VALUE` texts. */
export function backtestSettings(text: string): string[] {
  return (recordsOf(text)[0]?.settings ?? "").split(/ (?=\w+=)/).filter(Boolean);
}

function recordsOf(text: string): Record<string, string>[] {
  return Papa.parse<Record<string, string>>(text, {header: true, skipEmptyLines: true}).data;
}

function flatten(scores: ById<object>, {prefix, fields}: Table): [string, Field][] {
  return Object.entries(scores).flatMap(([id, score]): [string, Field][] => {
    const figures = new Map<string, number>(Object.entries(score));
    return [
      ...fields.map((field): [string, Field] => [`${prefix}${id}.${field}`, figures.get(field) ?? null]),
      [`${prefix}${id}.unavailable`, isUnavailable(score) ? score.unavailable : null]
    ];
  });
}

function gather(
  record: Record<string, string>,
  {prefix, fields}: Table,
  figure: (heading: string) => number
): ById<object> {
  const first = new RegExp(`^${prefix}([^:]+)\\.${fields[0]}$`);
  const ids = Object.keys(record).flatMap((heading) => first.exec(heading)?.[1] ?? []);
  return Object.fromEntries(
    ids.map((id) => {
      const heading = (field: string): string => `${prefix}${id}.${field}`;
      const unavailable = record[heading("unavailable")];
      if (unavailable) return [id, {unavailable}];
      const written = fields.filter((field) => record[heading(field)] || !LATER_FIELDS.includes(field));
      return [id, Object.fromEntries(written.map((field) => [field, figure(heading(field))]))];
    })
  );
}
