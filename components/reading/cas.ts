import {extent, group, groups, min, range} from "d3";
import {InputError} from "../errors.ts";
import {type CasInsurer, insurerOf} from "./cas-insurer.ts";
import {readTextSheet} from "./cells/read-sheets.ts";
import {isTotalLabel} from "./cells/read-table.ts";
import {cellAt, fileStem, quoted, type Sheet, sheetName, someOf, textOf} from "./cells/sheet.ts";
import {valuationOf} from "./cut.ts";
import type {Parts} from "./parts.ts";
import {isYear} from "./periods/dates.ts";
import {override, type ReadSettings} from "./read-options.ts";
import {type InputFile, MEASURES} from "./reading.ts";

export type {CasInsurer};

const HEADINGS = {
  code: /^grcode$/i,
  year: /^accidentyear$/i,
  lag: /^developmentlag$/i,
  incurred: /^incur(red)?loss/i,
  paid: /^cumpaidloss/i,
  bulk: /^bulkloss/i,
  premium: /^earnedpremnet/i,
  name: /^grname$/i,
  line: /^lob$/i,
  posted: /^postedreserve/i
};
const OPTIONAL = ["name", "line", "posted"];

/** By the part of Schedule P, with which the database's headings end. */
const LINE_NAMES = new Map([
  ["B", "Personal auto"],
  ["C", "Commercial auto"],
  ["D", "Workers' compensation"],
  ["F2", "Medical malpractice"],
  ["H1", "Other liability"],
  ["R1", "Product liability"]
]);

export interface CasTable {
  readonly sheet: Sheet;
  readonly headerRow: number;
  readonly at: Readonly<Record<keyof typeof HEADINGS, number>>;
  readonly rowsByGroup: ReadonlyMap<string, readonly number[]>;
  /** The accident years of the whole file. An insurer may lack some. */
  readonly firstYear: number;
  readonly lastYear: number;
}

export function findCasTable(sheet: Sheet): CasTable | undefined {
  for (const [headerRow, cells] of sheet.rows.slice(0, 20).entries()) {
    const found = Object.entries(HEADINGS).map(
      ([key, pattern]) => [key, cells.findIndex((c) => pattern.test(textOf(c)))] as const
    );
    if (found.some(([key, column]) => column < 0 && !OPTIONAL.includes(key))) continue;
    const at = Object.fromEntries(found) as CasTable["at"];
    const rows = range(headerRow + 1, sheet.rows.length).filter(
      (row) => sheet.rows[row].length > 1 && !isTotalLabel(sheet.rows[row][0]) && /\d/.test(sheet.rows[row].join())
    );
    const rowsByGroup = group(rows, (row) => groupCode(textOf(cellAt(sheet, row, at.code))));
    const [firstYear = 0, lastYear = 0] = extent(rows.map((row) => yearAt(sheet, row, at.year)).filter(isYear));
    return {sheet, headerRow, at, rowsByGroup, firstYear, lastYear};
  }
  return undefined;
}

/** Every insurer in a CAS file, with its later outcome apart. */
export function readCasInsurers(file: InputFile): CasInsurer[] {
  const table = findCasTable(readTextSheet(file));
  if (!table) throw new InputError(`${file.name} is not a file of the CAS Loss Reserve Database.`);
  return [...table.rowsByGroup.keys()].flatMap((code) => insurersOf(table, code));
}

export function casParts(table: CasTable, settings: ReadSettings): Parts {
  const {rowsByGroup, headerRow, at} = table;
  const sheet = sheetName(table.sheet);
  const codes = [...rowsByGroup.keys()];
  const code = settings.group.trim() === "" && codes.length === 1 ? codes[0] : groupCode(settings.group);
  if (!rowsByGroup.has(code)) {
    const known = Array.from(
      rowsByGroup,
      ([known, [row]]) => `${known} (${textOf(cellAt(table.sheet, row, at.name))})`
    );
    const fault =
      code === "" ? `holds ${codes.length} insurers` : `has no insurer with the code ${quoted(settings.group)}`;
    throw new InputError(`${sheet} ${fault}. Choose one with ${override("group")}: ${someOf(known, 3)}.`, "group");
  }
  const insurers = insurersOf(table, code, valuationOf(settings));
  const lines = insurers.map(({line}) => line);
  const heading = textOf(cellAt(table.sheet, headerRow, at.premium));
  const development = `insurer ${code}'s lags, with later outcomes set aside and incurred net of bulk reserves`;
  return {
    triangles: lines.flatMap((line) =>
      MEASURES.map((measure) => ({
        sheet,
        line: line.name,
        measure,
        layout: "CAS",
        amounts: "cumulative",
        development,
        triangle: line[measure],
        doubts: []
      }))
    ),
    premiums: lines.map(({name, paid, premium}) => ({
      sheet,
      line: name,
      heading,
      byOrigin: new Map(paid.origins.flatMap(({start}, i) => (premium[i] === null ? [] : [[start, premium[i]]])))
    })),
    warnings: insurers
      .filter(({lacking}) => lacking.length > 0)
      .map(
        ({line, lacking}) =>
          `${sheet}: insurer ${code} has no rows of ${line.name} for ${someOf(lacking)}. They are read as missing, and an accident year with no rows gets no reserve.`
      )
  };
}

function insurersOf(table: CasTable, code: string, valuation?: number): CasInsurer[] {
  const {sheet, headerRow, at} = table;
  const part = textOf(cellAt(sheet, headerRow, at.paid))
    .split("_")[1]
    ?.toUpperCase();
  const lineOf = (row: number): string =>
    textOf(cellAt(sheet, row, at.line)) || (LINE_NAMES.get(part) ?? fileStem(sheet));
  const statementYear = statementYearOf(table);
  const year = valuation === undefined ? statementYear : valuation / 12 - 1;
  if (!Number.isInteger(year) || year < table.firstYear || year > statementYear) {
    throw new InputError(
      `${sheetName(sheet)} can be valued only at a year end from ${table.firstYear} to ${statementYear}.`,
      "valuationDate"
    );
  }
  const lines = groups(table.rowsByGroup.get(code) ?? [], lineOf);
  const begun = lines.filter(([, rows]) => !((min(rows, (row) => yearAt(sheet, row, at.year)) ?? year) > year));
  if (begun.length === 0 && valuation !== undefined) {
    throw new InputError(`${sheetName(sheet)}: insurer ${code} has no accident year up to ${year}.`, "valuationDate");
  }
  return begun.map(([name, rows]) => {
    const {line, ...rest} = insurerOf(table, rows, year);
    return {group: code, ...rest, line: {name, ...line}};
  });
}

/** The year in `PostedReserve97` or `PostedReserves2007`, or else the file's last accident year. */
function statementYearOf({sheet, headerRow, at, lastYear}: CasTable): number {
  const digits = /\d+/.exec(textOf(cellAt(sheet, headerRow, at.posted)))?.[0];
  if (!digits) return lastYear;
  return Number(digits) + (digits.length > 2 ? 0 : 100 * Math.round((lastYear - Number(digits)) / 100));
}

/** Not a number where the cell is at fault, which is reported when its insurer is read. */
function yearAt(sheet: Sheet, row: number, column: number): number {
  return Number.parseFloat(textOf(cellAt(sheet, row, column)));
}

/** 00353, 353.0 and 353 are one code. */
function groupCode(text: string): string {
  return text.trim() !== "" && Number.isFinite(Number(text)) ? String(Number(text)) : text.trim();
}
