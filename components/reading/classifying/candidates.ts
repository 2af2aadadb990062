import {group} from "d3";
import {InputError} from "../../errors.ts";
import {type DecimalMark, detectDecimalMark} from "../cells/numbers.ts";
import {cellAt, fileStem, placeOf, sheetName, textOf} from "../cells/sheet.ts";
import type {Cut} from "../cut.ts";
import {datedCut} from "../dating.ts";
import type {Amounts, Table} from "../finding/table.ts";
import {gridOf} from "../grid.ts";
import {firstSpellings} from "../line-spellings.ts";
import {OWN_HEADINGS} from "../parts.ts";
import type {ReadSettings} from "../read-options.ts";
import {areOutgoings, signsTurned} from "../signs.ts";

/** One kind of figure in a table: a wide table, a column of a long one, or its rows that are marked alike. */
export interface Candidate {
  readonly table: Table;
  readonly settings: ReadSettings;
  /** A list by origin has none. */
  readonly amounts?: Amounts;
  /** What the table's column of kinds says in these rows. */
  readonly kind: string;
  /** The texts that may say what the figures are, nearest first. */
  readonly labels: readonly string[];
  /** By the line that the rows name, which is "" if they name none. */
  readonly rows: ReadonlyMap<string, readonly number[]>;
  readonly mark: DecimalMark;
  readonly triangles: readonly {readonly line: string; readonly cut: Cut; readonly development: string}[];
  /** To be given only if it is used. */
  readonly warnings: readonly string[];
  readonly fault?: InputError;
}

export function candidatesOf(table: Table, settings: ReadSettings): Candidate[] {
  const {sheet, measure} = table;
  const lineWarnings: string[] = [];
  const lines = rowsByLine(table, lineWarnings);
  const kindOf = (row: number): string => textOf(cellAt(sheet, row, measure ?? -1));
  const kinds = measure === undefined || table.amounts.length === 0 ? [""] : [...new Set(table.rows.map(kindOf))];
  if (kinds.length > 50) return candidatesOf({...table, measure: undefined}, settings);
  const sets = table.amounts.length > 0 ? table.amounts : [undefined];
  return sets.flatMap((amounts) =>
    kinds.flatMap((kind) => {
      const own =
        kinds.length === 1
          ? lines
          : new Map(
              Array.from(lines, ([line, rows]) => [line, rows.filter((row) => kindOf(row) === kind)] as const).filter(
                ([, rows]) => rows.length > 0
              )
            );
      const labels = [
        kind,
        amounts?.heading ?? "",
        ...table.titles,
        ...table.sheetTitles,
        sheet.tab ?? "",
        fileStem(sheet)
      ];
      const base = {table, settings, amounts, kind, labels, rows: own};
      try {
        const {mark, warnings} = decimalMarkOf(table, amounts, settings);
        const triangles = [...own].flatMap(([line, rows]) => {
          const grid =
            amounts && gridOf({table, rows, columns: amounts.columns, inMonths: isOwnOutput(table)}, mark, settings);
          if (!grid) return [];
          const name = lines.size > 1 ? `${sheetName(sheet)}, ${line}` : sheetName(sheet);
          const dated = datedCut(grid, table, settings, name);
          const cut = isOwnOutput(table) ? dated : asCosts(dated, name);
          warnings.push(...grid.warnings, ...cut.warnings);
          return [{line, cut, development: grid.development.description}];
        });
        if (amounts && triangles.length === 0 && !table.fault) return [];
        return [
          {...base, mark, triangles, warnings: [...table.warnings, ...lineWarnings, ...warnings], fault: table.fault}
        ];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return [{...base, mark: "point", triangles: [], warnings: [], fault: table.fault ?? error}];
      }
    })
  );
}

function asCosts(cut: Cut, name: string): Cut {
  const figures = cut.entries.flat().filter((entry) => typeof entry === "number");
  if (!areOutgoings(figures) || figures.filter(Boolean).length < 3) return cut;
  return {
    ...cut,
    entries: cut.entries.map((row) => row.map((entry) => (typeof entry === "number" ? 0 - entry : entry))),
    warnings: [...cut.warnings, signsTurned(`${name}: the amounts`)]
  };
}

export function isOwnOutput({headings}: Table): boolean {
  return headings.join() === OWN_HEADINGS.join();
}

/** The whole table settles it where it can. A column that is written another way then spoils only itself. */
function decimalMarkOf(
  table: Table,
  own: Amounts | undefined,
  {decimalMark}: ReadSettings
): {mark: DecimalMark; warnings: string[]} {
  if (decimalMark !== "auto") return {mark: decimalMark, warnings: []};
  const {sheet, rows, premium} = table;
  const from = (sets: readonly Amounts[]): ReturnType<typeof detectDecimalMark> =>
    detectDecimalMark(
      sheet,
      rows,
      [...sets.flatMap(({columns}) => columns), ...(premium === undefined ? [] : [premium])],
      {alike: true}
    );
  try {
    const found = marks.get(table) ?? from(table.amounts);
    marks.set(table, found);
    return {...found, warnings: [...found.warnings]};
  } catch (error) {
    const isMixed = error instanceof InputError && error.key === undefined;
    if (!isMixed || !own || table.amounts.length < 3) throw error;
    return from([own]);
  }
}

const marks = new WeakMap<Table, ReturnType<typeof detectDecimalMark>>();

function rowsByLine(table: Table, warnings: string[]): Map<string, readonly number[]> {
  const {sheet, lines: columns} = table;
  const names = columns.map(() => "");
  let carried: string | undefined;
  const firstSpellingOf = firstSpellings(sheetName(sheet), warnings);
  const lines = group(table.rows, (row) => {
    for (const [i, column] of columns.entries()) {
      const name = textOf(cellAt(sheet, row, column));
      // Pivot tables name a line once, at its first row.
      if (name === "" && names[i] !== "") carried ??= placeOf(sheet, row, column);
      names[i] = name || names[i];
    }
    const name = names.filter(Boolean).join(" / ");
    return firstSpellingOf(name);
  });
  if (carried) warnings.push(`${carried}: a row that names no line was given to the line above it.`);
  return lines;
}
