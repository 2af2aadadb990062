import {type Cell, wordsOf} from "../cells/sheet.ts";
import {type Term, VOCABULARY} from "./vocabulary.ts";

const compiled = new Map<Term, {readonly within: RegExp; readonly whole: RegExp}>();

function patternsOf(term: Term): {readonly within: RegExp; readonly whole: RegExp} {
  const known = compiled.get(term);
  if (known) return known;
  const source = VOCABULARY[term].join("|").replaceAll("~", "[a-z]*");
  const patterns = {within: new RegExp(`\\b(?:${source})\\b`, "g"), whole: new RegExp(`^(?:${source})$`)};
  compiled.set(term, patterns);
  return patterns;
}

/** Whether a term comes anywhere in a text. */
export function says(term: Term, text: Cell | undefined): boolean {
  return positionOf(term, wordsOf(text)) >= 0;
}

/** Whether a text is a term and nothing more. */
export function isWord(term: Term, text: Cell | undefined): boolean {
  return patternsOf(term).whole.test(wordsOf(text));
}

/** Where a term first comes in lower-case words, or -1. */
export function positionOf(term: Term, words: string): number {
  return words.search(patternsOf(term).within);
}

/** The indices of the words that are part of a term. */
export function spansOf(term: Term, words: readonly string[]): number[] {
  const text = words.join(" ");
  return [...text.matchAll(patternsOf(term).within)].flatMap(({0: found, index}) => {
    const first = text.slice(0, index).split(" ").length - 1;
    return found.split(" ").map((_, i) => first + i);
  });
}

/** Lower-case words without some terms. */
export function without(terms: readonly Term[], words: string): string {
  return terms
    .reduce((rest, term) => rest.replace(patternsOf(term).within, " "), words)
    .replace(/ +/g, " ")
    .trim();
}
