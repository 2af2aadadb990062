import {InputError} from "../errors.ts";
import {readSettings} from "../settings.ts";
import {casParts, findCasTable} from "./cas.ts";
import {isNumeric} from "./cells/numbers.ts";
import {readSheets} from "./cells/read-sheets.ts";
import {cellAt, rowName, type Sheet, sheetName, sheetNamed, someOf} from "./cells/sheet.ts";
import {joinLines} from "./join-lines.ts";
import {findTables} from "./layouts/find-tables.ts";
import {lineNamesOf} from "./layouts/names.ts";
import type {Table} from "./layouts/table.ts";
import {namesOtherFigures} from "./layouts/vocabulary.ts";
import {type Parts, partsOf} from "./parts.ts";
import {parseCount} from "./periods/development.ts";
import {override, type ReadOptions, type ReadSettings, readingParameters} from "./read-options.ts";
import type {InputFile, Reading} from "./reading.ts";

/** The lines of business in CSV, TSV and xlsx files, with what was understood of each. Throws InputError on a bad file. */
export async function readLines(files: readonly InputFile[], options: ReadOptions = {}): Promise<Reading> {
  const {bySheet = [], ...overrides} = options;
  const settings = readSettings(readingParameters, overrides);
  const settingsFor = (sheet: Sheet): ReadSettings => {
    const own = Object.entries(bySheet.find((entry) => entry.sheet === sheetName(sheet))?.options ?? {});
    return readSettings(readingParameters, {...settings, ...Object.fromEntries(own)});
  };
  const parts: Parts[] = [];
  for (const file of files) {
    const {sheets, warnings} = chooseSheets(await readSheets(file, settings.encoding), settings.sheet);
    parts.push(onlyWarnings(warnings), ...partsOfFile(file, sheets, settingsFor));
  }
  if (settings.group !== "" && !parts.some(({triangles}) => triangles[0]?.layout === "CAS")) {
    throw new InputError(`${override("group")} chooses an insurer from a CAS file, and there is none here.`, "group");
  }
  const reading = joinLines(parts);
  if (reading.lines.length > 0) return reading;
  throw new InputError(
    files.length === 0
      ? "There is no file to read."
      : `${someOf(files.map(({name}) => name))}: no paid or incurred amounts were found.`
  );
}

function chooseSheets(all: readonly Sheet[], chosen: string): {sheets: Sheet[]; warnings: string[]} {
  if (chosen !== "") return {sheets: [sheetNamed(all, chosen)], warnings: []};
  const warnings = all
    .filter((sheet) => sheet.hidden && hasFigures(sheet))
    .map((sheet) => `${sheetName(sheet)} is hidden, and was left out. To read it, set ${override("sheet")}.`);
  return {sheets: all.filter((sheet) => !sheet.hidden), warnings};
}

function partsOfFile(file: InputFile, sheets: readonly Sheet[], settingsFor: (sheet: Sheet) => ReadSettings): Parts[] {
  const found = sheets.map((sheet) => {
    const cas = findCasTable(sheet);
    return {sheet, cas, tables: cas ? [] : findTables(sheet, settingsFor(sheet))};
  });
  const tables = found.flatMap((entry) => entry.tables);
  if (tables.length === 0 && !found.some(({cas}) => cas)) throw noTriangle(file);
  // With nothing else in the file, a doubtful title is more likely loose wording than a table of counts.
  const wanted = tables.some((table) => table.amounts.length > 0 && !holdsOtherFigures(table))
    ? tables.filter((table) => !holdsOtherFigures(table))
    : tables.filter((table) => !holdsLinkRatios(table));
  const triangleSheets = new Set(wanted.filter(({amounts}) => amounts.length > 0).map(({sheet}) => sheet.tab)).size;

  return found.flatMap(({sheet, cas, tables: own}) => {
    if (cas) return [onlyWarnings(sheet.warnings), casParts(cas, settingsFor(sheet))];
    const read = own.filter((table) => wanted.includes(table));
    const names = read.length > 0 ? lineNamesOf(read, triangleSheets) : [];
    const warnings = own.filter(holdsOtherFigures).map((table) => {
      const outcome = read.includes(table) ? "It was read as amounts all the same." : "It was left out.";
      return `${sheetName(sheet)}: the table headed in ${rowName(table.sheet, table.row)} seems to hold counts, ratios or reserves. ${outcome}`;
    });
    if (own.length === 0 && hasFigures(sheet))
      warnings.push(`${sheetName(sheet)} was left out: no triangle was found on it.`);
    return [
      onlyWarnings([...sheet.warnings, ...warnings]),
      ...read.map((table, i) => partsOf(table, names[i], settingsFor(sheet)))
    ];
  });
}

function holdsOtherFigures(table: Table): boolean {
  const {amounts, titles, sheet} = table;
  const labels = [amounts[0]?.heading ?? "", ...titles.slice(0, 2), sheet.tab ?? ""];
  return (
    amounts.length > 0 &&
    !(table.development !== undefined && amounts[0].measure) &&
    (holdsLinkRatios(table) || labels.some(namesOtherFigures))
  );
}

/** Headed 12-24, 24-36. A table of increments starts at 0-12. */
function holdsLinkRatios({sheet, row, amounts, development}: Table): boolean {
  const starts =
    development === undefined
      ? (amounts[0]?.columns ?? []).flatMap((c) => parseCount(cellAt(sheet, row, c))?.from ?? [])
      : [];
  return starts.length > 0 && !starts.includes(0);
}

function hasFigures({rows}: Sheet): boolean {
  return rows.some((row) => row.some(isNumeric));
}

function onlyWarnings(warnings: readonly string[]): Parts {
  return {triangles: [], premiums: [], warnings};
}

function noTriangle({name}: InputFile): InputError {
  return new InputError(
    `${name}: no triangle was found. A wide table needs a row of ages (12, 24, …) above rows that start with an origin (2021, 2021Q3). ` +
      `A long table needs columns headed origin, age and paid or incurred, above rows of figures; if yours are named otherwise, set ${override("originColumn")}, ${override("developmentColumn")} and ${override("paidColumn")}.`
  );
}
