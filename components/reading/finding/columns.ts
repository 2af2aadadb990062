import {InputError} from "../../errors.ts";
import {
  type Cell,
  cellAt,
  columnOfLetter,
  quoted,
  type Sheet,
  sheetName,
  someOf,
  textOf,
  wordsOf
} from "../cells/sheet.ts";
import {monthOfName} from "../periods/dates.ts";
import {override, type ReadSettings} from "../read-options.ts";
import {isOriginHeading, isPremiumHeading, quantitiesIn, viewIn} from "../words/meanings.ts";
import {isWord, says, without} from "../words/says.ts";
import type {Header} from "./table.ts";

export type ColumnKey = Extract<keyof ReadSettings, `${string}Column`>;

/** A heading row as it is being read. */
export interface HeadingRow {
  readonly sheet: Sheet;
  readonly row: number;
  readonly headings: readonly Cell[];
  readonly settings: ReadSettings;
}

/** The column that an override names: -1 for none, and undefined if it is not set or not in this row. */
export function chosenColumn(
  {headings, settings}: Pick<HeadingRow, "headings" | "settings">,
  key: ColumnKey
): number | undefined {
  const choice = settings[key].trim();
  if (choice === "") return undefined;
  const headed = headings.findIndex((cell) => cell !== null && wordsOf(cell) === wordsOf(choice));
  if (headed >= 0 || choice.toLowerCase() === "none") return headed;
  return /^[a-z]{1,2}$/i.test(choice) && columnOfLetter(choice) < headings.length ? columnOfLetter(choice) : undefined;
}

/** An override that matches no column is a slip that must not pass unnoticed. */
export function unknownColumn(sheet: Sheet, headings: readonly Cell[], settings: ReadSettings): InputError | undefined {
  const key = Object.keys(settings)
    .filter((name): name is ColumnKey => name.endsWith("Column"))
    .find((name) => settings[name].trim() !== "" && chosenColumn({headings, settings}, name) === undefined);
  const known = someOf(headings.filter((cell) => typeof cell === "string").map(quoted), 12);
  return (
    key &&
    new InputError(
      `${sheetName(sheet)} has no column ${quoted(settings[key])} for ${override(key)}. It has ${known}.`,
      key
    )
  );
}

/** Those of `columns` whose headings pass a test, the first test's first. */
export function columnsWhere(
  headings: readonly Cell[],
  columns: readonly number[],
  ...tests: ((heading: Cell) => boolean)[]
): number[] {
  const headed = columns.filter((column) => typeof headings[column] === "string");
  return [...new Set(tests.flatMap((test) => headed.filter((column) => test(headings[column]))))];
}

/** The premium, line and measure columns among `free`, which wide and long tables have alike. */
export function sideColumns(
  at: HeadingRow,
  free: readonly number[]
): Pick<Header, "premium" | "premiums" | "lines" | "measure"> {
  const {headings} = at;
  const named = columnsWhere(headings, free, isPremiumHeading);
  const earned = (heading: Cell): boolean => says("earned", heading) && viewIn(heading) !== "ceded";
  const likely = columnsWhere(
    headings,
    named,
    (h) => earned(h) && (viewIn(h) === "net" || /^n[ep]{2}$/i.test(textOf(h))),
    earned,
    (h) => viewIn(h) !== "ceded",
    () => true
  );
  const chosen = chosenColumn(at, "premiumColumn");
  const premiums = chosen === undefined ? likely : chosen < 0 ? [] : [chosen];
  const premium = premiums.find((column) => column === chosen || viewIn(headings[column]) !== "ceded");

  const line = chosenColumn(at, "lineColumn");
  const mostlyHolds = (column: number, share: number, test: (cell: Cell) => boolean): boolean => {
    const cells = sampleOf(at, column);
    const passing = cells.filter((cell) => typeof cell === "string" && /\p{L}/u.test(cell) && test(cell));
    return passing.length > 0 && passing.length >= share * cells.length;
  };
  const isLine = (column: number): boolean => says("line", headings[column]);
  const measure = free.find(
    (column) =>
      column !== line &&
      !isLine(column) &&
      mostlyHolds(column, 0.25, (cell) => quantitiesIn(cell).length > 0 && wordsOf(cell).split(" ").length <= 3)
  );
  const lines =
    line === undefined ? [...free.filter(isLine), ...free.filter((c) => !isLine(c) && holdsViews(at, c))] : [line];
  return {premium, premiums, lines: lines.filter((c) => c >= 0 && c !== premium), measure};
}

/** Whether a column says gross, ceded or net in every row. */
export function holdsViews(at: HeadingRow, column: number): boolean {
  const cells = sampleOf(at, column);
  const isView = (cell: Cell): boolean =>
    viewIn(cell) !== undefined && without(["gross", "ceded", "net", "filler"], wordsOf(cell)) === "";
  return cells.length > 0 && cells.every(isView);
}

/** The column next to `year` that gives its quarter or month, as in `2024, Q3`. */
export function partOfYear(at: HeadingRow, year: number, free: readonly number[]): number | undefined {
  if (!sampleOf(at, year, 3).every((cell) => /^\d{4}$/.test(textOf(cell)))) return undefined;
  return [year + 1, year - 1].find((column) => {
    const heading = at.headings[column] ?? null;
    const isLike = isOriginHeading(at.headings[year])
      ? !says("lag", heading) &&
        !says("calendar", heading) &&
        !says("transactionDate", heading) &&
        !says("snapshotDate", heading)
      : !says("origin", heading) && !says("lag", heading);
    const cells = sampleOf(at, column, 12).filter((cell) => !says("total", cell));
    return (
      free.includes(column) && isLike && cells.length > 0 && cells.every((cell) => periodOfYear("2000", cell, heading))
    );
  });
}

/** `2024Q3`, from a year, and the cell and heading of its quarter, half or month. */
export function periodOfYear(year: string, part: Cell, heading: Cell): string | undefined {
  const words = wordsOf(heading).split(" ");
  const [, letter, digits] =
    /^(q|qtr|quarter|t|k|h|m)? ?(\d\d?)$/.exec(wordsOf(part).replace(/^(\d) ?([qth])$/, "$2$1")) ?? [];
  const named = monthOfName(textOf(part));
  const headed = (term: "quarters" | "halves" | "months"): boolean =>
    words.some((word) => isWord(term, word.replace(/^(schaden?|anfall)/, "")) && word !== "months");
  const unit =
    letter?.[0].replace(/[tk]/, "q") ??
    (named !== undefined
      ? "m"
      : headed("quarters") || words.includes("aq")
        ? "q"
        : headed("halves")
          ? "h"
          : headed("months")
            ? "m"
            : "");
  const index = named === undefined ? Number(digits) : named + 1;
  if (!(index >= 1 && index <= ({q: 4, h: 2, m: 12}[unit] ?? 0))) return undefined;
  return unit === "m" ? `${year}-${String(index).padStart(2, "0")}` : `${year}${unit.toUpperCase()}${index}`;
}

/** The first filled cells of a column beneath a heading. */
export function sampleOf({sheet, row}: Pick<HeadingRow, "sheet" | "row">, column: number, depth = 40): Cell[] {
  return Array.from({length: depth}, (_, i) => cellAt(sheet, row + 1 + i, column)).filter((cell) => cell !== null);
}
