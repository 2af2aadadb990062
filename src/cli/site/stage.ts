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
import {type Page, readPage} from "./page.ts";
import {pageNames, type Site} from "./site.ts";

export interface StageOptions {
  /** Only these pages. */
  readonly pages?: readonly string[];
  /** False runs every loader afresh. */
  readonly cache?: boolean;
}

const LOADERS_AT_ONCE = 2;

/** A temporary project for Framework to run in, removed when this process ends. */
export function createStage(): string {
  const stage = realpathSync(mkdtempSync(join(tmpdir(), "reserve-margins-site-")));
  process.once("exit", () => rmSync(stage, {recursive: true, force: true, maxRetries: 5}));
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(130));
  writeFileSync(join(stage, "package.json"), '{"type": "module"}');
  return stage;
}

/**
 * Puts the pages in the stage with all they need as plain JavaScript and finished data, so that Framework has nothing
 * to resolve, fetch or run. Returns the source files that were read.
 */
export async function fillStage(stage: string, site: Site, options: StageOptions): Promise<string[]> {
  const pages = pageNames(site, options.pages).map((name) => readPage(site, name));
  const bundles = await bundleForBrowser(site, pages);
  const files = new Map<string, string | Uint8Array>(bundles.flatMap((bundle) => [...bundle.files]));
  for (const [path, content] of await frameworkLibraries(pages)) files.set(path, content);
  const sources = bundles.flatMap((bundle) => bundle.sources);

  const waiting = [...attachedFiles(site, pages)];
  const attachNext = async (): Promise<void> => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const [path, source] = next;
      const loader = source === join(site.folder, path) ? undefined : await bundleLoader(site, source);
      sources.push(...(loader?.sources ?? [source]));
      files.set(path, loader ? await runLoader(site, loader, stage, options.cache ?? true) : readFileSync(source));
    }
  };
  await Promise.all(Array.from({length: LOADERS_AT_ONCE}, attachNext));

  files.set("index.md", contentsPage(pages));
  for (const {name, text} of pages) files.set(`${name}.md`, text);
  for (const [path, content] of files) writeIfChanged(join(stage, "site", path), content);
  for (const name of readdirSync(join(stage, "site"))) {
    if (name.endsWith(".md") && !files.has(name)) rmSync(join(stage, "site", name));
  }
  writeIfChanged(join(stage, "observablehq.config.js"), configOf(site, pages));
  return sources;
}

/** Each attached or linked path, with the file or loader that gives it. */
function attachedFiles(site: Site, pages: readonly Page[]): Map<string, string> {
  const found = new Map<string, string>();
  for (const {name, attachments, links} of pages) {
    for (const path of [...attachments, ...links]) {
      const source = ["", ".ts", ".js"].map((ending) => join(site.folder, path + ending)).find(isFile);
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
  return `# Contents\n\n${pages.map(({name}) => `- [${name}](./${encodeURIComponent(name)})\n`).join("")}`;
}

function configOf({title, sections}: Site, pages: readonly Page[]): string {
  const navigation = sections
    ?.map((section) => ({
      name: section.name,
      pages: Object.entries(section.pages)
        .filter(([address]) => pages.some(({name}) => name === address))
        .map(([address, name]) => ({name, path: `/${address}`}))
    }))
    .filter((section) => section.pages.length > 0);
  const shared = JSON.stringify(pathToFileURL(packagePath("lib/observablehq.config.js")).href);
  return `import shared from ${shared};\nexport default {...shared, ...${JSON.stringify({title, pages: navigation})}};\n`;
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
