import {parsePlaceholder} from "@observablehq/framework/dist/placeholder.js";

/** A stretch of a page's Markdown. Their texts, joined, are the page, but for a `$$` formula, which becomes a fence. */
export type Piece = {readonly text: string; readonly line: number} & (
  | {readonly kind: "prose"}
  /** Quoted code, a formula, an escape or a comment: nothing in it is acted on. */
  | {readonly kind: "literal"}
  | {readonly kind: "value"; readonly code: string}
  | Fence
);

export interface Fence {
  readonly kind: "fence";
  readonly indent: string;
  readonly marks: string;
  readonly language: string;
  /** What follows the language on the opening line. */
  readonly attributes: string;
  readonly code: string;
}

// As in Pandoc, so that "$5 and $6" stays text. "${" opens one of Framework's live values.
export const INLINE_MATH = /\$(?![\s{$])((?:\\.|(?!\n\n)[^$\\])+?)(?<!\s)\$(?![\d{])/s;

const NOT_PROSE = new RegExp(
  [
    /^(?<indent>[ \t]*)(?<marks>`{3,}|~{3,})[ \t]*(?<language>[\w-]*)(?<attributes>[^\n`]*)\n(?<code>.*?)^[ \t]*\k<marks>[ \t]*$/,
    /^(?<inset>[ \t]*)\$\$(?!\{)(?<math>(?:(?!\n\n|\$\$).)+)\$\$(?<label>[ \t]*\{#[\w-]+\})?[ \t]*$/,
    /(?<ticks>`+)(?!`)(?:(?!\n\n).)*?[^`]\k<ticks>(?!`)/,
    /\\./,
    /<!--.*?-->|<(?<tag>script|style)\b.*?<\/\k<tag>>/,
    /\$\{/,
    INLINE_MATH
  ]
    .map(({source}) => source)
    .join("|"),
  "gms"
);

export function piecesOf(markdown: string, firstLine = 1): Piece[] {
  const pieces: Piece[] = [];
  const pattern = new RegExp(NOT_PROSE);
  let [at, line] = [0, firstLine];
  const upTo = (end: number): {text: string; line: number} => {
    const taken = {text: markdown.slice(at, end), line};
    at = pattern.lastIndex = end;
    line += taken.text.split("\n").length - 1;
    return taken;
  };
  for (let match = pattern.exec(markdown); match; match = pattern.exec(markdown)) {
    pieces.push({kind: "prose", ...upTo(match.index)});
    const {indent, marks, language, attributes, code, inset, math, label} = match.groups ?? {};
    const [value] = match[0] === "${" ? parsePlaceholder(markdown, at) : [];
    if (value?.type === "placeholder") pieces.push({kind: "value", code: value.content, ...upTo(value.pos)});
    else if (math) pieces.push({...upTo(at + match[0].length), ...formulaFence(inset, math, label)});
    else if (!marks) pieces.push({kind: "literal", ...upTo(at + match[0].length)});
    else pieces.push({kind: "fence", indent, marks, language, attributes, code, ...upTo(at + match[0].length)});
  }
  return [...pieces, {kind: "prose", ...upTo(markdown.length)}];
}

function formulaFence(indent: string, math: string, label = ""): Fence & {text: string} {
  const fence = {
    indent,
    marks: "```",
    language: "tex",
    attributes: label && ` ${label.trim()}`,
    code: `${indent}${math.trim()}\n`
  };
  return {kind: "fence", ...fence, text: fenceText(fence)};
}

export function fenceText({indent, marks, language, attributes, code}: Omit<Fence, "kind">): string {
  return `${indent}${marks}${language}${attributes}\n${code}${indent}${marks}`;
}

/** The line of the page on which a place in a piece's text falls. */
export function lineAt({text, line}: Piece, index: number): number {
  return line + text.slice(0, Math.max(0, index)).split("\n").length - 1;
}

/** The pieces with each match in their prose replaced. */
export function replaceInProse(
  pieces: readonly Piece[],
  pattern: RegExp,
  replace: (match: readonly string[], line: number) => string
): Piece[] {
  return pieces.map((piece) => {
    if (piece.kind !== "prose") return piece;
    const text = piece.text.replace(pattern, (...match) => replace(match, lineAt(piece, match.at(-2))));
    return {...piece, text};
  });
}
