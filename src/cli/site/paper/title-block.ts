import {type Piece, piecesOf} from "../pieces.ts";
import type {FrontMatter} from "./front-matter.ts";
import {inertText} from "./inert.ts";

const HEADING = /^# .*\n?/m;

/** The page with its authors, date and abstract under its heading. `head` is the front matter as written. */
export function withTitleBlock(pieces: readonly Piece[], fields: FrontMatter, head: string): Piece[] {
  const abstractLine = head.slice(0, Math.max(0, head.search(/^abstract:/m))).split("\n").length;
  const block = [
    ...piecesOf(`\n\n${byline(fields)}\n\n`),
    ...(fields.abstract
      ? piecesOf(`<div class="abstract">\n\n${fields.abstract.trim()}\n\n</div>\n\n`, abstractLine - 1)
      : [])
  ];
  const at = pieces.findIndex(({kind, text}) => kind === "prose" && HEADING.test(text));
  if (at < 0) return [...(fields.title ? piecesOf(`# ${fields.title}`) : []), ...block, ...pieces];

  // A heading that holds a formula runs on into later pieces.
  const start = (index: number): number => (index === at ? pieces[at].text.search(HEADING) : 0);
  const end = pieces.findIndex(({kind, text}, k) => k >= at && kind === "prose" && text.includes("\n", start(k)));
  if (end < 0) return [...pieces, ...block];
  const {text, line} = pieces[end];
  const cut = text.indexOf("\n", start(end));
  const [before, after] = [text.slice(0, cut), text.slice(cut)];
  return pieces.toSpliced(end, 1, {kind: "prose", text: before, line}, ...block, {
    kind: "prose",
    text: after,
    line: line + before.split("\n").length - 1
  });
}

function byline({author, authors, date}: FrontMatter): string {
  const people = [...author, ...authors].map(
    ({name, affiliation}) =>
      `<p class="author">${inertText(name)}${affiliation ? ` <span>${inertText(affiliation)}</span>` : ""}</p>`
  );
  const parts = [...people, ...(date ? [`<p class="date">${inertText(dateInWords(date))}</p>`] : [])];
  return parts.length > 0 ? `<div class="byline">${parts.join("")}</div>` : "";
}

/** "2026-03-31" is written out; any other date is the author's own wording. */
function dateInWords(date: string): string {
  const day = new Date(date);
  if (Number.isNaN(+day) || day.toISOString().slice(0, 10) !== date) return date;
  return day.toLocaleDateString("en-GB", {dateStyle: "long", timeZone: "UTC"});
}
