import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync
} from "node:fs";
import {tmpdir} from "node:os";
import {dirname, join} from "node:path";
import {pathToFileURL} from "node:url";
import {InputError} from "../../../components/errors.ts";
import {packagePath} from "../package-path.ts";
import {bundleForBrowser} from "./bundle-browser.ts";
import {frameworkLibraries} from "./framework-libraries.ts";
import {bundleLoader, runLoader} from "./loader.ts";
import {withAttachments} from "./module-attachments.ts";
import {type Page, readPage, sourceOf} from "./page.ts";
import {pageNames} from "./page-names.ts";
import type {PageLink, Site} from "./site.ts";
import {pluginsModule} from "./site-plugins.ts";

export interface StageOptions {
  /** Only these pages. */
  readonly pages?: readonly string[];
  /** False runs every loader afresh. */
  readonly cache?: boolean;
}

const LOADERS_AT_ONCE = 2;
const ROOT = "site";

/** A temporary project for Framework to run in, removed when this process ends. */
export function createStage(): string {
  const stage = realpathSync(mkdtempSync(join(tmpdir(), "reserve-margins-site-")));
  process.once("exit", () => rmSync(stage, {recursive: true, force: true, maxRetries: 5}));
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(130));
  writeFileSync(join(stage, "package.json"), '{"type": "module"}');
  return stage;
}

/** Framework's source root. */
export function rootOf(stage: string): string {
  return join(stage, ROOT);
}

/**
 * Puts the pages in the stage with all they need as plain JavaScript and finished data, so that Framework has nothing
 * to resolve, fetch or run. Returns the source files that were read.
 */
export async function fillStage(stage: string, site: Site, options: StageOptions): Promise<string[]> {
  const written = await Promise.all(pageNames(site, options.pages).map((name) => readPage(site, name)));
  const plugins = await pluginsModule(site);
  const {bundles, attached} = await bundleForBrowser(site, written, plugins);
  const pages = written.map((page) => withAttachments(page, attached));
  const files = new Map<string, string | Uint8Array>(bundles.flatMap((bundle) => [...bundle.files]));
  for (const [path, content] of await frameworkLibraries(pages)) files.set(path, content);
  const sources = [...bundles, ...pages].flatMap((each) => each.sources);

  const waiting = [...attachedFiles(site, pages)];
  const attachNext = async (): Promise<void> => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const [path, source] = next;
      const loader = source === sourceOf(site, path) ? undefined : await bundleLoader(site, source, plugins);
      sources.push(...(loader?.sources ?? [source]));
      files.set(path, loader ? await runLoader(site, loader, stage, options.cache ?? true) : readFileSync(source));
    }
  };
  await Promise.all(Array.from({length: LOADERS_AT_ONCE}, attachNext));

  files.set("index.md", contentsPage(pages));
  for (const {name, text} of pages) files.set(`${name}.md`, text);
  for (const [path, content] of files) writeIfChanged(join(rootOf(stage), path), content);
  for (const name of readdirSync(rootOf(stage))) {
    if (name.endsWith(".md") && !files.has(name)) rmSync(join(rootOf(stage), name));
  }
  writeIfChanged(join(stage, "observablehq.config.js"), configOf(site, pages));
  return [...sources, ...site.plugins];
}

/** Each attached or linked path, with the file or loader that gives it. */
function attachedFiles(site: Site, pages: readonly Page[]): Map<string, string> {
  const found = new Map<string, string>();
  for (const {name, attachments, links} of pages) {
    for (const path of [...attachments, ...links]) {
      const source = ["", ".ts", ".js"].map((ending) => sourceOf(site, path + ending)).find(isFile);
      if (source && !path.endsWith(".md")) found.set(path, source);
      else if (attachments.includes(path)) {
        throw new InputError(`${name}.md attaches ${path}, but there is no such file, nor a loader ${path}.ts.`);
      }
    }
  }
  return found;
}

/** The sidebar always links to a home page, so a site without one is given a list of its pages. */
function contentsPage(pages: readonly Page[]): string {
  return `# Contents\n\n${pages.map(({name}) => `- [${name}](./${encodeURI(name)})\n`).join("")}`;
}

function configOf({title, sections}: Site, pages: readonly Page[]): string {
  const isBuilt = ({path}: PageLink): boolean => pages.some(({name}) => path === `/${name}`);
  const navigation = sections
    ?.map((section) => ({...section, pages: section.pages.filter(isBuilt)}))
    .filter((section) => section.pages.length > 0);
  const shared = JSON.stringify(pathToFileURL(packagePath("lib/shared-config.js")).href);
  // A paper of one page has nothing to list or to search.
  const isAlone = sections === undefined && pages.length === 1 && pages[0].name === "index";
  const alone = isAlone && {sidebar: false, search: false, pager: false};
  const own = JSON.stringify({root: ROOT, output: "built", title, pages: navigation, ...alone});
  return `import {sharedConfig} from ${shared};\nexport default {...sharedConfig, ...${own}};\n`;
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** A preview reloads whatever is written, so what has not changed is left alone. */
function writeIfChanged(path: string, content: string | Uint8Array): void {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return;
  mkdirSync(dirname(path), {recursive: true});
  writeFileSync(path, content);
}
