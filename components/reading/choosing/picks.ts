// What the user has asked for: ranges, and tables that were ticked or given a role.
import {InputError} from "../../errors.ts";
import {type Area, parseArea} from "../cells/area.ts";
import {fileStem, quoted, type Sheet, sheetNamed, wordsOf} from "../cells/sheet.ts";
import {LINE_ROLES, type LineRole} from "../classifying/roles.ts";

export interface Range {
  readonly text: string;
  readonly sheet: Sheet;
  readonly area: Area;
  readonly role?: LineRole;
}

/** `B4:L14`, `Sheet!B4:L14`, `'[book.xlsx]My sheet'!$B$4:$L$14` or `motor.csv!A1:F6`, perhaps with `=incurred`. */
export function readRange(text: string, sheets: readonly Sheet[]): Range {
  const [, place = "", cells, named] = /^(?:(.*)!)?([^!=]*)(?:=(.*))?$/s.exec(text.trim()) ?? [];
  const area = parseArea(cells ?? "");
  if (!area)
    throw new InputError(
      `${quoted(text)} is not a range. Write it as "Sheet!B4:L14", or as B4:L14 for a text file.`,
      "ranges"
    );
  const role = LINE_ROLES.find((known) => known.toLowerCase() === named?.replace(/[ -]/g, "").toLowerCase());
  if (named !== undefined && !role)
    throw new InputError(`${quoted(text)}: a role is one of ${LINE_ROLES.join(", ")}.`, "ranges");
  const [, file, tab] = /^(?:\[(.*)\])?(.*)$/s.exec(place.replace(/^'(.*)'$/, "$1").replaceAll("''", "'")) ?? [];
  const same = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.trim().toLowerCase();
  const inFile = sheets.filter((sheet) => file === undefined || same(sheet.file, file));
  const found = inFile.filter(
    (sheet) =>
      tab === "" ||
      (sheet.tab === undefined ? same(sheet.file, tab) || same(fileStem(sheet), tab) : same(sheet.tab, tab))
  );
  if (found.length === 1) return {text, sheet: found[0], area, role};
  if (found.length > 1)
    throw new InputError(
      `${quoted(text)} could be on ${found.length} sheets. Write it as "[${found[0].file}]${found[0].tab ?? ""}!${cells}".`,
      "ranges"
    );
  if (inFile.length === 0) throw new InputError(`${quoted(text)}: there is no file ${quoted(file)} here.`, "ranges");
  return {text, sheet: sheetNamed(inFile, tab), area, role};
}

/**
 * Names for tables that outlast a quarter: they hold the sheet, the words and the order among the like, but no cell
 * address, figure or date.
 */
export function lastingIds(tables: readonly {readonly sheet: Sheet; readonly title: string}[]): string[] {
  const seen = new Map<string, number>();
  return tables.map(({sheet, title}) => {
    const id = `${lastingName(sheet.tab ?? fileStem(sheet))}/${lastingName(title)}`;
    seen.set(id, (seen.get(id) ?? 0) + 1);
    return `${id}/${seen.get(id)}`;
  });
}

const DATED =
  /\b((\d\d? )?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t?ember|ober)?( ?\d+)+|(\d\d? ){0,2}(fy|ye|[qh][1-4])? ?(19|20)\d\d\w*( \d\d?){0,2}|\d{0,2}[qh][1-4]\d*|[1-4]q\d*|v\d+)\b/g;

/** A name's words, without any date or version. */
export function lastingName(text: string): string {
  return wordsOf(text).replace(DATED, "").replace(/ +/g, " ").trim();
}
