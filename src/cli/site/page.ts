import {join, posix} from "node:path";
import {readUserFile} from "../files.ts";
import {linkCode} from "./page-code.ts";
import {piecesOf} from "./pieces.ts";
import type {Site} from "./site.ts";

/** A page as it is staged, and what it needs. Paths run from the site's root, with forward slashes and none in front. */
export interface Page {
  readonly name: string;
  readonly text: string;
  /** The source of the one module that it imports, if it needs one. */
  readonly module: string;
  readonly attachments: readonly string[];
  /** The methods of FileAttachment that it calls, such as `csv`. */
  readonly fileMethods: readonly string[];
  /** Images and other files that its prose links to. */
  readonly links: readonly string[];
}

const LINK = /\]\(([^)\s#?:]+)[)\s]|\b(?:src|href)="([^"#?:]+)"/g;

export function readPage(site: Site, name: string): Page {
  const written = new TextDecoder().decode(readUserFile(join(site.pagesFolder, `${name}.md`))).replaceAll("\r\n", "\n");
  const pieces = piecesOf(written);
  const {text, module, files} = linkCode(name, pieces);
  const fromRoot = (path: string): string =>
    posix.resolve("/", posix.dirname(name), path.replaceAll("%20", " ")).slice(1);
  const links = pieces.flatMap(({kind, text}) => (kind === "fence" ? [] : [...text.matchAll(LINK)]));
  return {
    name,
    text,
    module,
    attachments: files.map(({name}) => fromRoot(name)),
    fileMethods: files.flatMap(({method}) => method ?? []),
    links: links.map(([, inMarkdown, inHtml]) => fromRoot(inMarkdown ?? inHtml))
  };
}
