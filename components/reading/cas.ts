import {group, groups, max, min, range} from "d3";
import {InputError} from "../errors.ts";
import {LIMITS, pastLimit} from "../triangles/limits.ts";
import {annualTriangle, type Line} from "../triangles/triangle.ts";
import {detectDecimalMark, numberAt} from "./cells/numbers.ts";
import {readTextSheet} from "./cells/read-sheets.ts";
import {isTotalLabel} from "./cells/read-table.ts";
import {cellAt, placeOf, quoted, type Sheet, sheetName, someOf, textOf} from "./cells/sheet.ts";
import {valuationOf} from "./cut.ts";
import {fileStem} from "./layouts/names.ts";
import type {Parts} from "./parts.ts";
import {isYear} from "./periods/dates.ts";
import {override, type ReadSettings} from "./read-options.ts";
import {type InputFile, MEASURES, type Measure} from "./reading.ts";

/** One insurer's business in one line of the CAS Loss Reserve Database. */
export interface CasInsurer {
  readonly group: string;
  readonly groupName: string;
  /** As known at the statement date: net earned premium, paid, and incurred less bulk reserves. */
  readonly line: Line & Required<Pick<Line, Measure | "premium">>;
  /** The whole squares, a row an accident year, with what happened later. Never give these to a model. */
  readonly outcome: Readonly<Record<Measure, readonly (readonly number[])[]>>;
}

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
    return {sheet, headerRow, at, rowsByGroup: group(rows, (row) => groupCode(textOf(cellAt(sheet, row, at.code))))};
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
  const lines = insurersOf(table, code, valuationOf(settings)).map(({line}) => line);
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
      byOrigin: new Map(paid.origins.map(({start}, i) => [start, premium[i] ?? 0]))
    })),
    warnings: []
  };
}

function insurersOf(table: CasTable, code: string, valuation?: number): CasInsurer[] {
  const {sheet, headerRow, at} = table;
  const part = textOf(cellAt(sheet, headerRow, at.paid))
    .split("_")[1]
    ?.toUpperCase();
  const lineOf = (row: number): string =>
    textOf(cellAt(sheet, row, at.line)) || (LINE_NAMES.get(part) ?? fileStem(sheet));
  return groups(table.rowsByGroup.get(code) ?? [], lineOf).map(([name, rows]) => {
    const {firstYear, premium, outcome} = squaresOf(table, rows);
    const lastYear = firstYear + premium.length - 1;
    const posted = /\d+/.exec(textOf(cellAt(sheet, headerRow, at.posted)))?.[0];
    const statementYear = posted ? Number(posted.padStart(4, "19")) : lastYear;
    const year = valuation === undefined ? statementYear : valuation / 12 - 1;
    if (!Number.isInteger(year) || year < firstYear || year > statementYear) {
      throw new InputError(
        `${sheetName(sheet)} can be valued only at a year end from ${firstYear} to ${statementYear}.`,
        "valuationDate"
      );
    }
    const [paid, incurred] = MEASURES.map((measure) =>
      annualTriangle(
        outcome[measure].slice(0, year - firstYear + 1).map((row, i) => row.slice(0, year - firstYear + 1 - i)),
        firstYear
      )
    );
    const line = {name, paid, incurred, premium: premium.slice(0, paid.origins.length)};
    if (
      paid.values.some(
        (row, i) => row.length < paid.ages.filter((age) => 12 * (firstYear + i) + age <= paid.valuation).length
      )
    ) {
      throw new InputError(`${sheetName(sheet)}: insurer ${code} lacks rows on its latest diagonal.`);
    }
    return {group: code, groupName: textOf(cellAt(sheet, rows[0], at.name)), line, outcome};
  });
}

function squaresOf(
  {sheet, at}: CasTable,
  rows: readonly number[]
): {firstYear: number; premium: number[]; outcome: CasInsurer["outcome"]} {
  const {mark} = detectDecimalMark(sheet, rows, [at.paid, at.incurred, at.bulk, at.premium], {alike: true});
  const cells = rows.map((row) => {
    const read = (column: number): number => numberAt(sheet, row, column, mark);
    const [year, lag] = [read(at.year), read(at.lag)];
    if (!isYear(year)) throw new InputError(`${placeOf(sheet, row, at.year)}: ${year} is not an accident year.`);
    if (lag > LIMITS.ages) throw pastLimit(sheetName(sheet), LIMITS.ages, "ages", "Check the lags.");
    return {
      row,
      year,
      lag,
      paid: read(at.paid),
      incurred: read(at.incurred) - read(at.bulk),
      premium: read(at.premium)
    };
  });
  const firstYear = min(cells, ({year}) => year) ?? 0;
  const byYear = group(cells, ({year}) => year);
  const years = range(firstYear, (max(cells, ({year}) => year) ?? 0) + 1).map((year) => {
    const own = (byYear.get(year) ?? []).toSorted((a, b) => a.lag - b.lag);
    const odd = own.findIndex(({lag}, j) => lag !== j + 1);
    if (own.length > 0 && odd < 0) return own;
    const twice = odd > 0 && own[odd].lag === own[odd - 1].lag;
    throw new InputError(
      twice
        ? `${sheetName(sheet)}: row ${own[odd - 1].row + 1} and row ${own[odd].row + 1} both give ${year} at lag ${odd}.`
        : `${sheetName(sheet)}: the insurer in row ${rows[0] + 1} has no row for ${year} at lag ${Math.max(0, odd) + 1}.`
    );
  });
  const square = (measure: Measure): number[][] => years.map((own) => own.map((cell) => cell[measure]));
  return {
    firstYear,
    premium: years.map(([first]) => first.premium),
    outcome: {paid: square("paid"), incurred: square("incurred")}
  };
}

/** 00353, 353.0 and 353 are one code. */
function groupCode(text: string): string {
  return text.trim() !== "" && Number.isFinite(Number(text)) ? String(Number(text)) : text.trim();
}
