import {join, posix} from "node:path";
import {readUserText} from "../files.ts";
import {packagePath} from "../package-path.ts";
import {MANUAL, manualPieces} from "./manual.ts";
import {linkCode} from "./page-code.ts";
import {readPaper} from "./paper/paper.ts";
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
  /** The files that its text was made from. */
  readonly sources: readonly string[];
}

const LINK = /\]\(([^)\s#?:]+)[)\s]|\b(?:src|href)="([^"#?:]+)"/g;

export async function readPage(site: Site, name: string): Promise<Page> {
  const source = sourceOf(site, `${name}.md`);
  const written = readUserText(source);
  const {pieces, sources} = isInManual(site, name)
    ? {pieces: manualPieces(written), sources: []}
    : await readPaper(`${name}.md`, written, site.pagesFolder);
  const {text, module, files} = linkCode(name, pieces);
  const fromRoot = (path: string): string =>
    posix.resolve("/", posix.dirname(name), path.replaceAll("%20", " ")).slice(1);
  const links = pieces.flatMap(({kind, text}) => (kind === "prose" ? [...text.matchAll(LINK)] : []));
  return {
    name,
    text,
    module,
    attachments: files.map(({name}) => fromRoot(name)),
    fileMethods: files.flatMap(({method}) => method ?? []),
    links: links.map(([, inMarkdown, inHtml]) => fromRoot(inMarkdown ?? inHtml)),
    sources: [source, ...sources]
  };
}

/** Where the page, picture or data at a path of the site is kept. */
export function sourceOf(site: Site, path: string): string {
  if (isInManual(site, path)) return packagePath("docs", path.slice(MANUAL.length));
  return join(path.endsWith(".md") ? site.pagesFolder : site.folder, path);
}

function isInManual({folder}: Site, path: string): boolean {
  return folder === packagePath() && path.startsWith(MANUAL);
}
