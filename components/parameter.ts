import * as z from "zod";
import type {Unit} from "./format.ts";

interface Declaration<Key extends string, Value> {
  /** Its name in URLs, assumptions files and `--set`. Once released, it never changes. */
  readonly key: Key;
  readonly label: string;
  readonly description: string;
  readonly default: Value;
  /** Where the default has changed: what an address with parameters means if it does not name this one. */
  readonly formerDefault?: unknown;
  /** A change needs a new simulation, so a page recomputes in its worker. */
  readonly simulated?: boolean;
  /** It may hold an insurer's own figures, so it never goes into a URL. */
  readonly confidential?: boolean;
  /** A rule beyond the range, such as probabilities that sum to 1. Returns what is wrong, if anything. */
  check?(value: Value): string | undefined;
}

/** An inclusive range. The unit `count` admits whole numbers only. */
export interface Range {
  readonly unit: Unit;
  readonly min: number;
  readonly max: number;
  /** The slider's step. A number without one is typed. */
  readonly step?: number;
}

export interface Option<Value extends string = string> {
  readonly value: Value;
  readonly label: string;
}

/** A column of an editable table: text, or a number in a range. An `optional` number may be blank (null). */
export type TableColumn = {readonly key: string; readonly label: string} & (
  | {readonly unit: "text"; readonly options?: readonly string[]}
  | (Range & {readonly optional?: boolean})
);

export type TableRow<Columns extends readonly TableColumn[] = readonly TableColumn[]> = {
  readonly [C in Columns[number] as C["key"]]: C extends {unit: "text"}
    ? string
    : C extends {optional: true}
      ? number | null
      : number;
};

type Shape =
  | ({readonly kind: "number" /** What a blank means, where one is allowed. */; readonly blank?: string} & Range)
  | ({readonly kind: "list" /** What one entry is, such as "Year". */; readonly item: string} & Range)
  | {readonly kind: "choice"; readonly options: readonly Option[]}
  | {readonly kind: "flag"}
  | {readonly kind: "text"}
  | {readonly kind: "table"; readonly columns: readonly TableColumn[]};

/** One input, declared once. Live inputs, URL state, the assumptions file, `--set` and the docs all read it. */
export type Parameter<Key extends string = string, Value = unknown> = Declaration<Key, Value> &
  Shape & {readonly schema: z.ZodType<Value>};

/** The values of a list of parameters, by key. */
export type Settings<Parameters extends readonly Parameter[] = readonly Parameter[]> = {
  readonly [P in Parameters[number] as P["key"]]: P["default"];
};

export function numberParameter<const Key extends string>(
  declaration: Declaration<Key, number> & Range
): Parameter<Key, number> {
  return {...declaration, kind: "number", schema: numberSchema(declaration)};
}

/** A number that may be left blank (null); `blank` says what is then used. */
export function optionalNumberParameter<const Key extends string>(
  declaration: Declaration<Key, number | null> & Range & {readonly blank: string}
): Parameter<Key, number | null> {
  return {...declaration, kind: "number", schema: numberSchema(declaration).nullable()};
}

export function listParameter<const Key extends string>(
  declaration: Declaration<Key, readonly number[]> & Range & {readonly item: string}
): Parameter<Key, readonly number[]> {
  return {...declaration, kind: "list", schema: z.array(numberSchema(declaration), "must be a list of numbers")};
}

export function choiceParameter<const Key extends string, const Value extends string>(
  declaration: Declaration<Key, NoInfer<Value>> & {readonly options: readonly Option<Value>[]}
): Parameter<Key, Value> {
  return {...declaration, kind: "choice", schema: choiceSchema(declaration.options.map(({value}) => value))};
}

export function flagParameter<const Key extends string>(
  declaration: Declaration<Key, boolean>
): Parameter<Key, boolean> {
  return {...declaration, kind: "flag", schema: z.boolean("must be true or false")};
}

export function textParameter<const Key extends string>(declaration: Declaration<Key, string>): Parameter<Key, string> {
  return {...declaration, kind: "text", schema: z.string("must be text")};
}

export function tableParameter<const Key extends string, const Columns extends readonly TableColumn[]>(
  declaration: Declaration<Key, readonly NoInfer<TableRow<Columns>>[]> & {readonly columns: Columns}
): Parameter<Key, readonly TableRow<Columns>[]> {
  const keys = declaration.columns.map(({key}) => key);
  const row = z.strictObject(
    Object.fromEntries(declaration.columns.map((column) => [column.key, columnSchema(column)])),
    `must have the columns ${keys.join(", ")} and no others`
  );
  const schema = z.array(row, "must be a list of rows") as unknown as z.ZodType<readonly TableRow<Columns>[]>;
  return {...declaration, kind: "table", schema};
}

/** The same parameter with another default, for a page whose paper uses its own value. */
export function withDefault<Key extends string, Value>(
  parameter: Parameter<Key, Value>,
  value: NoInfer<Value>
): Parameter<Key, Value> {
  return {...parameter, default: value};
}

/** A range in words, such as "from 0% to 30%". */
export function describeRange({unit, min, max}: Range): string {
  const show = (bound: number): string =>
    unit === "rate" ? `${+(bound * 100).toPrecision(12)}%` : bound.toLocaleString("en-US", {maximumFractionDigits: 12});
  if (min === -Infinity) return max === Infinity ? "any number" : `at most ${show(max)}`;
  return max === Infinity ? `at least ${show(min)}` : `from ${show(min)} to ${show(max)}`;
}

function numberSchema(range: Range): z.ZodType<number> {
  // Worded only when needed, since the first use of a locale slows the start of every thread.
  const outside = {error: (): string => `must be ${describeRange(range)}`};
  const schema = z.number("must be a number").min(range.min, outside).max(range.max, outside);
  return range.unit === "count" ? schema.int("must be a whole number") : schema;
}

function choiceSchema<Value extends string>(values: readonly Value[]): z.ZodType<Value> {
  return z.literal(values, `must be one of ${values.join(", ")}`);
}

function columnSchema(column: TableColumn): z.ZodType {
  if (column.unit === "text") return column.options ? choiceSchema(column.options) : z.string("must be text");
  return column.optional ? numberSchema(column).nullable().default(null) : numberSchema(column);
}
