import {readdirSync, readFileSync, statSync} from "node:fs";
import {join} from "node:path";
import {stripVTControlCharacters} from "node:util";
import {parseHTML} from "linkedom";
import {InputError} from "../../../components/errors.ts";
import {finishPage} from "./finish-page.ts";
import {startFramework} from "./framework.ts";
import {MANUAL} from "./manual.ts";
import {causeOf, outcomeOf} from "./run-node.ts";
import {isPage} from "./single-file/archive.ts";
import type {Site} from "./site.ts";
import {createStage, fillStage, type StageOptions} from "./stage.ts";

const AS_PAGE = ' as a page. To offer a file, write <a href="…" download>';

/** Every file of the static site, by its path. Framework lets faulty pages and broken links pass; this does not. */
export async function buildSite(site: Site, options: StageOptions = {}): Promise<Map<string, Uint8Array>> {
  const stage = createStage();
  await fillStage(stage, site, options);

  const outcome = await outcomeOf(startFramework(stage, ["build"]));
  if (!outcome.succeeded) throw new InputError(`The site could not be built: ${causeOf(outcome)}`);

  const built = join(stage, "built");
  const paths = readdirSync(built, {recursive: true, encoding: "utf8"}).map((path) => path.replaceAll("\\", "/"));
  const files = new Map<string, Uint8Array>();
  const faults = brokenLinks(outcome.stdout.toString(), options.pages);
  for (const path of paths.filter((path) => statSync(join(built, path)).isFile()).sort()) {
    const content = readFileSync(join(built, path));
    if (isPage(path)) faults.push(...compileErrors(path.replace(/html$/, "md"), content.toString()));
    files.set(path, isPage(path) ? Buffer.from(finishPage(content.toString())) : content);
  }
  if (faults.length > 0) throw new InputError(faults.join("\n"));
  return files;
}

/** When only some pages are built, links to the others cannot be checked. The manual's have a test of their own. */
function brokenLinks(log: string, only?: readonly string[]): string[] {
  return [...stripVTControlCharacters(log).matchAll(/^↳ \/(.+) → \/([^#\r\n]*)(.*)$/gm)]
    .filter(([, page, target]) => !page.startsWith(MANUAL) && (only?.includes(target) ?? true))
    .map(
      ([, page, target, anchor]) =>
        `${page}.md links to /${target}${anchor}, which does not exist${/\.(?!html$)\w+$/.test(target) ? AS_PAGE : ""}.`
    );
}

function compileErrors(page: string, html: string): string[] {
  if (!html.includes("observablehq--error")) return [];
  const errors = parseHTML(html).document.querySelectorAll(".observablehq--error");
  return Array.from(errors, ({textContent}) => `${page} does not compile: ${textContent}`);
}
