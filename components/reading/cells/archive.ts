// A zipped workbook, cut down to what holds its cells and put in the form that the parser reads faithfully.
import {strFromU8, strToU8, type Unzipped, unzipSync, zipSync} from "fflate";
import {InputError} from "../../errors.ts";
import {LIMITS, pastLimit} from "../../triangles/limits.ts";
import type {InputFile} from "../reading.ts";
import {percentText} from "./numbers.ts";

export interface Archive {
  readonly format: "xlsx" | "xlsb" | "ods";
  readonly bytes: Uint8Array;
  /** Which sheets are hidden, where the parser would not say. */
  readonly hidden?: readonly boolean[];
}

/** Charts, pictures, pivot caches and links to other files are never unpacked, so a fault in one stops nothing. */
const NOT_CELLS =
  /(^|\/)(drawings|charts|media|theme|pivot\w*|externalLinks|embeddings|docProps|customXml|Pictures|Object \d+)\/|sheets\/_rels\/|calcChain|vbaProject/;
const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export function openArchive({name, bytes}: InputFile): Archive {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter(part) {
      size += part.originalSize;
      if (size <= LIMITS.unpackedMegabytes * 2 ** 20) return !NOT_CELLS.test(part.name);
      throw pastLimit(
        name,
        LIMITS.unpackedMegabytes,
        "MB unpacked",
        "Save the sheet as CSV, or copy out the triangles."
      );
    }
  });
  const packed = (all: Unzipped): Uint8Array => zipSync(all, {level: 0, mtime: "2000-01-01"});
  if (parts["xl/workbook.xml"]) return {format: "xlsx", bytes: packed(xlsxParts(parts))};
  if (parts["xl/workbook.bin"]) return {format: "xlsb", bytes: packed(parts)};
  if (!parts["content.xml"] || !strFromU8(parts.mimetype ?? new Uint8Array()).includes("spreadsheet")) {
    throw new InputError(`${name} is a zip file or a document, but not a workbook.`);
  }
  if (strFromU8(parts["META-INF/manifest.xml"] ?? new Uint8Array()).includes("encryption-data")) throw locked(name);
  const content = strFromU8(parts["content.xml"]);
  return {
    format: "ods",
    bytes: packed({mimetype: parts.mimetype, "content.xml": strToU8(odsContent(content))}),
    hidden: hiddenOdsSheets(content)
  };
}

export function locked(name: string): InputError {
  return new InputError(`${name} has a password. Save a copy without one.`);
}

function xlsxParts(parts: Unzipped): Unzipped {
  const texts = Object.entries(parts).find(([path]) => /strings\.xml$/i.test(path))?.[1] ?? new Uint8Array();
  const textCount = strFromU8(texts).match(/<(?:\w+:)?si[\s/>]/g)?.length ?? 0;
  const ofSheet = (sheet: string): string => withoutBlanks(checked(sheet, textCount));
  const entries = Object.entries(parts).map(([path, bytes]) => {
    const rewrite = path.endsWith("workbook.xml.rels") ? asWorksheets : /worksheets\/.*\.xml$/.test(path) && ofSheet;
    return [path, rewrite ? strToU8(rewrite(strFromU8(bytes))) : bytes];
  });
  // Some programs leave out the package's own two parts, which say nothing of the cells.
  return {
    ...Object.fromEntries(entries),
    "[Content_Types].xml": strToU8("<Types/>"),
    "_rels/.rels": strToU8(
      `<Relationships><Relationship Id="a" Type="${RELATIONSHIPS}/officeDocument" Target="xl/workbook.xml"/></Relationships>`
    )
  };
}

/** The parser stops at a chart sheet. As a worksheet, one is merely empty. */
function asWorksheets(relationships: string): string {
  return relationships.replace(
    /Type=(["'])[^"']*\/\w*(?:chart|dialog|macro)sheet\1/gi,
    `Type="${RELATIONSHIPS}/worksheet"`
  );
}

/** The parser would give a blank for a text that is lost, and the first rows of a sheet that is cut short. */
function checked(sheet: string, textCount: number): string {
  for (const [, index] of sheet.matchAll(/ t="s"[^<>]*><(?:\w+:)?v>(\d+)/g)) {
    if (Number(index) >= textCount) throw new Error("A cell's text is missing.");
  }
  if (!/<\/(?:\w+:)?sheetData\s*>|<(?:\w+:)?sheetData\s*\/>/.test(sheet)) throw new Error("A sheet is cut short.");
  return sheet;
}

/** Formatting often runs to a sheet's last row. A cell with no address is placed by those before it, so then all stay. */
function withoutBlanks(sheet: string): string {
  return /<(?:\w+:)?c(?=[\s/>])(?![^<>]*\sr=)/.test(sheet) ? sheet : sheet.replace(/<(?:\w+:)?c\s[^<>]*\/>/g, "");
}

/** The parser would pass over grouped rows and print titles, and would not say that a number is a percentage. */
function odsContent(content: string): string {
  return content
    .replace(/<\/?table:table-(?:row-group|header-rows|rows)\b[^<>]*>/g, "")
    .replace(/<table:table-cell\s[^<>]*"percentage"[^<>]*>/g, (tag) => {
      const value = Number(/office:value="([^"]*)"/.exec(tag)?.[1]);
      // A duration is the one kind of value that is passed on as it is written.
      return Number.isFinite(value)
        ? tag.replace(
            'office:value-type="percentage"',
            `office:value-type="time" office:time-value="${percentText(value)}"`
          )
        : tag;
    })
    .replace(/ table:style-name="[^"]*"/g, "");
}

function hiddenOdsSheets(content: string): boolean[] {
  const styles = content.matchAll(/<style:style\s[^<>]*?style:name="([^"]*)"[^<>]*>\s*<[^<>]*table:display="false"/g);
  const hiding = Array.from(styles, ([, style]) => `table:style-name="${style}"`);
  return Array.from(content.matchAll(/<table:table\s[^<>]*>/g), ([tag]) => hiding.some((style) => tag.includes(style)));
}
