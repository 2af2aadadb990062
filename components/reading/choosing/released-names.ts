// The names that 0.1.0 gave. Stored judgments are keyed by a line's name, so a file that it read keeps them.
// These patterns are that release's, and do not follow the vocabulary as it grows.
import {fileStem, wordsOf} from "../cells/sheet.ts";
import type {Table} from "../finding/table.ts";
import {isOriginHeading} from "../words/meanings.ts";

const KIND_WORDS =
  /(?<![\p{L}\p{N}])(paid|payments?|incurred|reported|cumulative|cum|incremental|earned|premiums?|loss(es)?|claims?|triangles?|amounts?)(?![\p{L}\p{N}])/giu;
const MEASURES = [/\b(cum)?paid|\bpayments?\b|\bzahlung/, /\b(cum)?incur|(?<!\bas )\breported\b(?! (at|on|to|by)\b)/];
const OTHER_KINDS = /\b(incr\b|increment|cum(\b|ul|paid|incur)|to date\b)|premium/;
const UNNAMED_SHEET = /^((sheet|tabelle|feuil|hoja|foglio|blad|table|data|triangles?) ?\d*)$/;
const CAPTION =
  /^(notes?|source|in|amounts)\b|\b(thousands|millions|000s?|as ?(at|of)|cy|age|maturity|months|lag|delay|dy|duration)\b|\b(valuation|eval|calendar|dev|abwicklung|entwicklung)/;

/** For the tables of one sheet, in order. */
export function releasedNames(tables: readonly Table[], triangleSheets: number): string[] {
  const [{sheet}] = tables;
  const tab = triangleSheets <= 1 && UNNAMED_SHEET.test(wordsOf(sheet.tab)) ? "" : (sheet.tab ?? "");
  let name = nameIn(tab) || nameIn(fileStem(sheet)) || "Line 1";
  const titled = tables.map(({titles}) =>
    titles
      .filter((title) => namesMeasure(title) || !(CAPTION.test(wordsOf(title)) || isOriginHeading(title)))
      .map(nameIn)
      .find(Boolean)
  );
  const isSeveral = titled.slice(1).some(Boolean);
  return titled.map((title) => {
    name = (isSeveral && title) || name;
    return name;
  });
}

/** A text without the English words for paid, incurred and the like. */
export function withoutKindWords(text: string): string {
  return tidied(
    text
      .replace(/(\p{Ll})(Paid|Incurred)/gu, "$1 $2")
      .replace(KIND_WORDS, "")
      .replace(/\(\W*\)/g, "")
  );
}

export function tidied(text: string): string {
  return text.replace(/([\s_-])[\s_-]+/g, "$1").replace(/^[\s_,:–-]+|[\s_,:–-]+$/g, "");
}

function nameIn(text: string): string {
  return namesMeasure(text) || OTHER_KINDS.test(wordsOf(text)) ? withoutKindWords(text) : text;
}

function namesMeasure(text: string): boolean {
  const countIn = (part: string): number => MEASURES.filter((pattern) => pattern.test(wordsOf(part))).length;
  return (countIn(text) > 1 ? countIn(text.replace(/[(=].*/, "")) : countIn(text)) === 1;
}
