import {InputError} from "../../../../components/errors.ts";
import {unknownName} from "../../../../components/settings.ts";
import {fenceText, type Piece, piecesOf, replaceInProse} from "../pieces.ts";

const KINDS: Readonly<Record<string, string>> = {fig: "Figure", tbl: "Table", exh: "Exhibit", eq: "Equation"};
const LABEL = String.raw`(?:${Object.keys(KINDS).join("|")})-[\w-]*\w`;
const FENCE_LABEL = new RegExp(String.raw`\s*\{#(${LABEL})(?:\s+caption="([^"]*)")?\s*\}`);
const LABELLED_DIV = new RegExp(`<div id="(${LABEL})"(?: caption="([^"]*)")?>`, "g");
const REFERENCE = new RegExp(String.raw`\[@(${LABEL})\]|(?<![\w/])@(${LABEL})`, "g");

/** Numbers each labelled block and equation within its kind, and turns each `@label` into a link that gives the number. */
export function withCrossReferences(file: string, pieces: readonly Piece[]): Piece[] {
  const names = new Map<string, string>();

  function number(label: string, line: number): number {
    if (names.has(label)) throw new InputError(`${file}, line ${line}: the label "${label}" is used twice.`);
    const [kind] = label.split("-");
    const count = [...names.keys()].filter((other) => other.startsWith(`${kind}-`)).length + 1;
    names.set(label, `${KINDS[kind]}&nbsp;${count}`);
    return count;
  }

  /** What goes before the labelled thing, and after it. The caption is Markdown. */
  function frame(label: string, caption: string | undefined, line: number): [string, string] {
    const count = number(label, line);
    if (label.startsWith("eq-")) {
      return [`<div class="equation" id="${label}"><span class="equation-number">(${count})</span>\n\n`, "\n\n</div>"];
    }
    const heading = `<span class="number">${names.get(label)}${caption ? "." : ""}</span> ${caption ?? ""}`;
    return [`<div class="numbered" id="${label}">\n\n${heading}\n\n`, "\n\n</div>"];
  }

  const numbered = pieces.flatMap((piece): Piece[] => {
    if (piece.kind !== "fence") {
      return replaceInProse([piece], LABELLED_DIV, ([, label, caption], line) => frame(label, caption, line)[0]);
    }
    const [written, label, caption] = FENCE_LABEL.exec(piece.attributes) ?? [];
    if (written === undefined) return [piece];
    const indented = (text: string): Piece[] => piecesOf(text.replace(/^(?=.)/gm, piece.indent), piece.line);
    const [before, after] = frame(label, caption, piece.line);
    const fence = {...piece, attributes: piece.attributes.replace(written, "")};
    return [...indented(before), {...fence, text: fenceText(fence)}, ...indented(`${after}\n`)];
  });

  return replaceInProse(numbered, REFERENCE, ([, bracketed, bare], line) => {
    const label = bracketed ?? bare;
    if (names.has(label)) return `<a class="reference" href="#${label}">${names.get(label)}</a>`;
    throw new InputError(`${file}, line ${line}: ${unknownName("label", label, [...names.keys()]).message}`);
  });
}
