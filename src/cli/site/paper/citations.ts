import type {Citation} from "@citation-js/core";
import {InputError} from "../../../../components/errors.ts";
import {unknownName} from "../../../../components/settings.ts";
import {type Piece, replaceInProse} from "../pieces.ts";
import {formatCitations, readBibliography} from "./bibliography.ts";
import {inertHtml} from "./inert.ts";

// As in Pandoc: "[see @key, p. 3; @other]" in parentheses, "@key" in the sentence, and "[-@key]" for the year alone.
const KEY = String.raw`(?<![\p{L}\p{N}/])@([\p{L}\p{N}_]+(?:[:.+/-][\p{L}\p{N}_]+)*)`;
const CITATION = new RegExp(String.raw`\[(?!\^)([^[\]]*?${KEY}[^[\]]*)\](?![(])|${KEY}`, "gu");
const ITEM = new RegExp(`^(.*?)(-?)${KEY}(.*)$`, "su");
const HEADING = /^#{1,3} (?:References|Bibliography)[ \t]*$/gm;

/** Formats the page's citations, and lists the works cited under its heading "References", or at its end. */
export function withCitations(
  file: string,
  pieces: readonly Piece[],
  paths: readonly string[],
  style?: string
): Piece[] {
  const entries = readBibliography(paths);
  const cited: Citation[] = [];
  replaceInProse(pieces, CITATION, ([whole, bracketed, , key], line) => {
    const citation = citationOf(bracketed, key);
    const unknown = citation.citationItems.find(({id}) => !entries.has(id));
    if (unknown) {
      throw new InputError(
        `${file}, line ${line}: ${unknownName("reference", unknown.id, [...entries.keys()]).message}`
      );
    }
    cited.push(citation);
    return whole;
  });
  if (cited.length === 0) return [...pieces];

  const {citations, references} = formatCitations(cited, [...entries.values()], style);
  const anchor = (key: string): string => `ref-${references.findIndex((each) => each.key === key) + 1}`;
  const links = cited.map(({citationItems: [{id}]}, index) => {
    const link = references.length > 0 ? ` href="#${anchor(id)}"` : "";
    return `<a class="reference"${link}>${inertHtml(citations[index])}</a>`;
  });
  const linked = replaceInProse(pieces, CITATION, () => links.shift() ?? "");

  const items = references.map(({key, html}) => `<li id="${anchor(key)}">${inertHtml(html)}</li>`);
  const list = `\n\n<ul class="references">${items.join("")}</ul>\n\n`;
  const at = linked.findLastIndex(({kind, text}) => kind === "prose" && text.search(HEADING) >= 0);
  if (at < 0) return [...linked, {kind: "literal", text: `\n\n## References${list}`, line: 0}];
  return linked.with(at, replaceInProse([linked[at]], HEADING, ([heading]) => heading + list)[0]);
}

function citationOf(bracketed: string | undefined, key: string): Citation {
  if (bracketed === undefined) return {citationItems: [{id: key}], properties: {noteIndex: 0, mode: "composite"}};
  const citationItems = bracketed.split(/;(?=[^;]*@)/).map((item) => {
    const [, prefix, minus, id = item, suffix] = ITEM.exec(item.trim()) ?? [];
    return {id, prefix, suffix, "suppress-author": minus === "-"};
  });
  return {citationItems, properties: {noteIndex: 0}};
}
