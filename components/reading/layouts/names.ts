import {cleanText, type Sheet, wordsOf} from "../cells/sheet.ts";
import type {Table} from "./table.ts";
import {amountsIn, DEVELOPMENT, isOriginHeading, measureIn} from "./vocabulary.ts";

const KIND_WORDS =
  /(?<![\p{L}\p{N}])(paid|payments?|incurred|reported|cumulative|cum|incremental|earned|premiums?|loss(es)?|claims?|triangles?|amounts?)(?![\p{L}\p{N}])/giu;
const UNNAMED_SHEET = /^((sheet|tabelle|feuil|hoja|foglio|blad|table|data|triangles?) ?\d*)$/;
const CAPTION = /^(notes?|source|in|amounts|as (at|of))\b|\b(thousands|millions|000s?)\b/;

export function fileStem({file}: Sheet): string {
  return cleanText(file.replace(/^.*[\\/]/, "").replace(/\.\w{1,4}$/, "")) ?? "";
}

/**
 * The line that each table of one sheet belongs to, unless its rows name their own: from its title if the sheet holds
 * several, else from the sheet's name, else from the file's. "Motor paid" and "Motor incurred" are both "Motor".
 */
export function lineNamesOf(tables: readonly Table[], triangleSheets: number): string[] {
  const [{sheet}] = tables;
  const tab = triangleSheets <= 1 && UNNAMED_SHEET.test(wordsOf(sheet.tab)) ? "" : withoutKind(sheet.tab ?? "");
  let name = tab || withoutKind(fileStem(sheet)) || "Line 1";
  const titled = tables.map(({titles}) =>
    titles
      .filter((title) => !isCaption(title))
      .map(withoutKind)
      .find(Boolean)
  );
  // One title over a sheet's paid and incurred tables is the sheet's, not a line's.
  if (!titled.slice(1).some(Boolean)) return tables.map(() => name);
  return titled.map((title) => {
    name = title ?? name;
    return name;
  });
}

function withoutKind(text: string): string {
  if (!measureIn(text) && !amountsIn(text) && !/premium/i.test(text)) return text;
  return text
    .replace(/(\p{Ll})(Paid|Incurred)/gu, "$1 $2")
    .replace(KIND_WORDS, "")
    .replace(/\(\W*\)/g, "")
    .replace(/([\s_-])[\s_-]+/g, "$1")
    .replace(/^[\s_,:–-]+|[\s_,:–-]+$/g, "");
}

function isCaption(title: string): boolean {
  const words = wordsOf(title);
  if (measureIn(title)) return false;
  return CAPTION.test(words) || isOriginHeading(title) || DEVELOPMENT.some((pattern) => pattern.test(words));
}
