import {choiceParameter, type Option, type Parameter, type Settings, textParameter} from "../parameter.ts";
import type {LineRole} from "./classifying/roles.ts";

function detected<const Key extends string, const Value extends string>(
  key: Key,
  label: string,
  description: string,
  labels: Readonly<Record<Value, string>>
): Parameter<Key, Value | "auto"> {
  const options = Object.entries({auto: "Detect", ...labels}).map(([value, label]) => ({value, label}));
  return choiceParameter({key, label, description, default: "auto", options: options as Option<Value | "auto">[]});
}

function typed<const Key extends string>(key: Key, label: string, description: string): Parameter<Key, string> {
  return textParameter({key, label, description, default: ""});
}

/** Overrides that apply before a file's tables are found. */
export const fileParameters = [
  typed("group", "Insurer group", "The code of the insurer to take from a CAS file."),
  typed("sheet", "Sheet", "The one sheet of a workbook to read."),
  typed("encoding", "Text encoding", "The code page of a text file that is not Unicode, such as windows-1251.")
] as const;

/** Overrides of what is detected in a sheet's tables. */
const sheetParameters = [
  detected("layout", "Layout", "How the table is laid out.", {
    wide: "Wide: origins down, ages across",
    transposed: "Transposed: ages down, origins across",
    long: "Long: a row for each cell",
    listing: "A claim listing: a row for each transaction or snapshot"
  }),
  detected("amounts", "Amounts", "Whether each amount is to date, or for its period alone.", {
    cumulative: "Cumulative",
    incremental: "Incremental"
  }),
  detected("measure", "Paid or incurred", "What the amounts are, where the table has only one kind.", {
    paid: "Paid",
    incurred: "Incurred"
  }),
  detected("originPeriod", "Origin period", "The length of one origin period.", {
    year: "Years",
    half: "Half-years",
    quarter: "Quarters",
    month: "Months"
  }),
  detected("originBasis", "Origin basis", "The date by which a claim listing's claims are put into origins.", {
    accident: "Accident date",
    underwriting: "Underwriting date",
    report: "Report date"
  }),
  detected("originLabels", "Origin dates", "Whether a month or date names the start of its origin period or the end.", {
    start: "Start of the period",
    end: "End of the period"
  }),
  detected("development", "Development unit", "What the numbers that mark development count, or a listing's step.", {
    year: "Years",
    half: "Half-years",
    quarter: "Quarters",
    month: "Months"
  }),
  typed(
    "valuationDate",
    "Valuation date",
    "The date of the latest diagonal, as YYYY-MM-DD. Later cells are set aside."
  ),
  detected(
    "earlierDiagonals",
    "Earlier diagonals",
    "When the others were taken, if the latest is part-way through a year.",
    {
      "year-ends": "At year ends",
      "same-month": "At the same point in each year"
    }
  ),
  typed("yearEnd", "Fiscal year end", "The month in which a fiscal year ends. A year is named for its end."),
  typed("premiumColumn", "Premium column", "The heading or letter of the earned premium column, or none."),
  typed("originColumn", "Origin column", "The heading or letter of the origin column."),
  typed("developmentColumn", "Development column", "The heading or letter of a long table's development column."),
  typed("paidColumn", "Paid column", "The heading or letter of a long table's paid column, or none."),
  typed("incurredColumn", "Incurred column", "The heading or letter of a long table's incurred column, or none."),
  typed("caseColumn", "Case reserve column", "The heading or letter of the case reserve column, or none."),
  typed("claimColumn", "Claim column", "The heading or letter of a claim listing's column of claim numbers, or none."),
  typed("lineColumn", "Line column", "The heading or letter of the column that names the line of business, or none."),
  choiceParameter({
    key: "duplicates",
    label: "Repeated cells",
    description: "What to do when two rows give the same origin and age.",
    default: "refuse",
    options: [
      {value: "refuse", label: "Refuse them"},
      {value: "add", label: "Add them"}
    ]
  }),
  detected("decimalMark", "Decimal mark", "The mark before the decimals of a number.", {
    point: "Point: 1,234.5",
    comma: "Comma: 1.234,5"
  }),
  detected("dateOrder", "Date order", "Which comes first in a date such as 01/02/2024.", {
    dmy: "Day first",
    mdy: "Month first"
  })
] as const;

export const readingParameters = [...fileParameters, ...sheetParameters] as const;

export type ReadSettings = Settings<typeof readingParameters>;

/** What a user has said of one table. Whatever is left unsaid is detected. */
export interface TableChoice {
  /** As in `FoundTable.id`. */
  readonly id: string;
  readonly use?: boolean;
  readonly role?: LineRole;
  /** The name of the line that it belongs to. */
  readonly line?: string;
}

export interface ReadOptions extends Partial<ReadSettings> {
  readonly tables?: readonly TableChoice[];
  /** The only tables to read, such as `Motor!B4:L14` or `Motor!B20:L30=incurred`. */
  readonly ranges?: readonly string[];
  /** Overrides for one sheet or text file, named as in `Understood.sheet`. */
  readonly bySheet?: readonly {readonly sheet: string; readonly options: Partial<Settings<typeof sheetParameters>>}[];
}

/** The options that still hold for the next copy of the files, which has a later date and longer ranges. */
export function lastingOptions({
  valuationDate: _date,
  ranges: _ranges,
  bySheet,
  ...rest
}: ReadOptions = {}): ReadOptions {
  const undated = bySheet?.map(({sheet, options: {valuationDate: _own, ...options}}) => ({sheet, options}));
  return {...rest, ...(undated && {bySheet: undated})};
}

/** The overrides for one sheet or text file. */
export function sheetOptions({bySheet}: ReadOptions, sheet: string): Partial<ReadSettings> {
  return bySheet?.find((entry) => entry.sheet === sheet)?.options ?? {};
}

/** `options` with one override for one sheet or text file. */
export function withSheetOption(options: ReadOptions, sheet: string, key: string, value: unknown): ReadOptions {
  const {bySheet = []} = options;
  const own = {...sheetOptions(options, sheet), [key]: value};
  return {...options, bySheet: [...bySheet.filter((entry) => entry.sheet !== sheet), {sheet, options: own}]};
}

export const PERIOD_MONTHS = {year: 12, half: 6, quarter: 3, month: 1} as const;

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Names an override for a reader of the page and of the command alike: `"Decimal mark" (--decimal-mark)`. */
export function override(key: keyof ReadSettings, value?: string): string {
  const label = readingParameters.find((parameter) => parameter.key === key)?.label;
  return `"${label}" (${flagOf(key)}${value ? ` ${value}` : ""})`;
}
