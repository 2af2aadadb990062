import {readdirSync, readFileSync} from "node:fs";
import {posix} from "node:path";
import {packagePath} from "../package-path.ts";
import {fenceText, type Piece, piecesOf} from "./pieces.ts";
import type {PageLink} from "./site.ts";

/** The bundled site serves docs/ under this folder. */
export const MANUAL = "manual/";

const LINK_END = /\]\((?!\w+:|#)([^)\s#]+)(#[^)\s]*)?\)/g;

/** The pages of docs/, in the order in which the README's table lists them. */
export function manualPages(): PageLink[] {
  const readme = readFileSync(packagePath("README.md"), "utf8");
  const place = (file: string): number => readme.lastIndexOf(`(docs/${file})`) + 1 || readme.length;
  return readdirSync(packagePath("docs"))
    .filter((file) => file.endsWith(".md"))
    .sort()
    .sort((a, b) => place(a) - place(b))
    .map((file) => ({
      name: /^# (.*)/m.exec(readFileSync(packagePath("docs", file), "utf8"))?.[1].replaceAll("`", "") ?? file,
      path: `/${MANUAL}${file.slice(0, -".md".length)}`
    }));
}

/** A doc, written for a repository's viewer, as a page: none of its code runs, and its links stay within the site. */
export function manualPieces(markdown: string): Piece[] {
  const pieces = piecesOf(markdown).map((piece): Piece => {
    if (piece.kind === "value") return {kind: "literal", text: `\\${piece.text}`, line: piece.line};
    if (piece.kind !== "fence") return piece;
    const shown =
      piece.language === "math" ? {language: "tex"} : {language: piece.language || "text", attributes: " run=false"};
    return {kind: "literal", text: fenceText({...piece, ...shown}), line: piece.line};
  });
  return pieces.map((piece) =>
    piece.kind === "prose" ? {...piece, text: piece.text.replace(LINK_END, linkEnd)} : piece
  );
}

/** A link to the rest of the repository has nowhere to go, and an empty address makes it plain text. */
function linkEnd(_: string, path: string, hash = ""): string {
  return posix.normalize(path).startsWith("../") ? "]()" : `](./${posix.normalize(path).replace(/\.md$/, "")}${hash})`;
}
