// The line that a table belongs to, where its rows do not say.
import {fileStem, type Sheet, wordsOf} from "../cells/sheet.ts";
import type {Classified} from "../classifying/classify.ts";
import {amountsIn, isOriginHeading, measureIn, moneyIn, quantitiesIn} from "../words/meanings.ts";
import {isWord, positionOf, says, spansOf} from "../words/says.ts";
import type {Term} from "../words/vocabulary.ts";
import {releasedNames, tidied, withoutKindWords} from "./released-names.ts";

/** Tables with one `key` make one line. They show it as `shown` if they agree on that, and else as `bare`. */
export interface Name {
  readonly key: string;
  readonly bare: string;
  readonly shown: string;
  readonly fromTitle: boolean;
  /** What 0.1.0 called the table's line. */
  readonly released?: string;
}

export const UNNAMED_SHEET = /^((sheet|tabelle|feuil|hoja|foglio|folha|planilha|blad|table|data|triangles?) ?\d*)$/;
const CAPTION = /^(notes?|source|in|amounts|as (at|of)|unaudited|all (amounts|figures))\b/;
export const KINDS: readonly Term[] = [
  "lossRatio",
  "origin",
  "inPeriod",
  "ultimate",
  "paid",
  "incurred",
  "case",
  "reserves",
  "premium",
  "earned",
  "cumulative",
  "incremental",
  "amount",
  "thousands",
  "millions",
  "lag",
  "age",
  "calendar",
  "snapshotDate",
  "period",
  "ibnr"
];
const SHORT: readonly Term[] = ["incurredShort", "paidShort"];
export const VIEWS: readonly Term[] = ["gross", "ceded", "net"];

/**
 * For the tables of one sheet: from its title if the sheet holds several lines, else from the sheet's name, else from
 * the file's. "Motor paid" and "Motor incurred" are both "Motor".
 */
export function namesOn(candidates: readonly Classified[], triangleSheets: number): Name[] {
  const tables = [...new Set(candidates.map(({table}) => table))];
  const isShort = candidates.some(({abbreviated}) => abbreviated);
  let name = sheetNameOf(tables[0].sheet, triangleSheets, isShort);
  const offered = tables.map(({titles, amounts, layout}) =>
    [
      ...(layout === "wide" && amounts.length === 1 && amounts[0].heading.includes(" | ")
        ? [amounts[0].heading.split(" | ")[0]]
        : []),
      ...titles
    ]
      .filter((title) => !isCaption(title))
      .map((title) => nameIn(title, true, isShort))
      .filter((found) => found !== undefined)
  );
  const isView = ({bare}: Name): boolean => stripped(bare, VIEWS) === "";
  const named = offered.map((names) => names.find((found) => !isView(found)));
  // "Gross paid" and "Net paid" name their lines only where there is no other sheet or title to do so.
  const byView = triangleSheets <= 1 && !named.slice(1).some(Boolean) && offered.every((names) => names.some(isView));
  const titled = byView ? offered.map((names) => names.find(isView)) : named;
  // One title over a sheet's paid and incurred tables is the sheet's, not a line's.
  const isSeveral = titled.slice(1).some(Boolean);
  const names = titled.map((title) => {
    name = (isSeveral && title) || name;
    return name;
  });
  const released = releasedNames(tables, triangleSheets);
  return candidates.map(({table}) => tables.indexOf(table)).map((i) => ({...names[i], released: released[i]}));
}

export function sheetNameOf(sheet: Sheet, triangleSheets: number, isShort = false): Name {
  const tab = triangleSheets <= 1 && UNNAMED_SHEET.test(wordsOf(sheet.tab)) ? "" : (sheet.tab ?? "");
  return nameIn(tab, false, isShort) ?? nameIn(fileStem(sheet), false, isShort) ?? plainName("Line 1");
}

export function plainName(text: string, fromTitle = false): Name {
  return {key: wordsOf(text) || text, bare: text, shown: text, fromTitle};
}

function nameIn(text: string, fromTitle: boolean, isShort: boolean): Name | undefined {
  const quantities = quantitiesIn(text).filter((quantity) =>
    ["paid", "incurred", "case", "premium", "lossRatio"].includes(quantity)
  );
  const isPlain = quantities.length === 0 && !amountsIn(text) && !(isShort && SHORT.some((term) => says(term, text)));
  if (isPlain) return text === "" ? undefined : plainName(text, fromTitle);
  const unexplained = text
    .replace(/\([^)]*\)|\[[^\]]*\]/g, (aside) =>
      quantitiesIn(aside).length > 0 || Object.keys(moneyIn(aside)).length > 0 ? " " : aside
    )
    .replace(
      /\b(as (at|of)|valued at|net of (?!re|ri)|excl\w*|incl\w*)\b.*|=.*|\bPd\b|\p{Sc}[ ']?(0+s?|[km]\b)?|\b(USD|EUR|GBP|CHF)[km]?\b/giu,
      (found) => (found === "PD" ? found : " ")
    );
  const bare = stripped(unexplained, isShort ? [...KINDS, ...SHORT] : KINDS);
  const namesBoth = quantities.includes("paid") && quantities.includes("incurred") && !measureIn(text);
  if (bare === "") return namesBoth && !fromTitle ? plainName(text) : undefined;
  const light = withoutKindWords(text);
  const isEnglish =
    quantitiesIn(light).length === 0 &&
    !amountsIn(light) &&
    !(isShort && SHORT.some((term) => says(term, light))) &&
    !/\bPd\b/.test(light);
  return {
    key:
      wordsOf(bare)
        .split(" ")
        .filter((word) => !isWord("filler", word))
        .join(" ") || bare,
    bare,
    shown: namesBoth ? text : isEnglish ? light : bare,
    fromTitle
  };
}

/** A text without some terms, nor any filler that is then left at its ends. */
export function stripped(text: string, terms: readonly Term[]): string {
  const pieces = text
    .replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, (pair, a, b, at) =>
      terms.some((term) => positionOf(term, wordsOf(text.slice(at + 1))) === 0) ? `${a} ${b}` : pair
    )
    .split(/([\p{L}\p{M}\p{N}]+)/u);
  const words = pieces.filter((_, i) => i % 2 === 1).map((word) => wordsOf(word).replaceAll(" ", ""));
  const [dropped, filler] = [terms, ["filler" as const]].map(
    (kinds) => new Set(kinds.flatMap((term) => spansOf(term, words)))
  );
  const isKept = (_: string, i: number): boolean => !dropped.has(i) && !filler.has(i);
  const [first, last] = [words.findIndex(isKept), words.findLastIndex(isKept)];
  if (first < 0) return "";
  const name = tidied(
    pieces
      .map((piece, k) => (k <= 2 * first || k > 2 * last + 1 || (k % 2 === 1 && dropped.has((k - 1) / 2)) ? "" : piece))
      .join("")
      .replace(/\(\W*\)/g, "")
  );
  return name.split("(").length > name.split(")").length ? `${name})` : name;
}

function isCaption(title: string): boolean {
  if (quantitiesIn(title).length > 0) return false;
  const terms: Term[] = ["thousands", "millions", "snapshotDate", "calendar", "transactionDate", "age", "lag", "asAt"];
  return (
    CAPTION.test(wordsOf(title)) ||
    isOriginHeading(title) ||
    terms.some((term) => says(term, title)) ||
    stripped(title.replace(/\b(USD|EUR|GBP|CHF)\b/, ""), KINDS) === ""
  );
}
