import {existsSync, readFileSync} from "node:fs";
import {posix} from "node:path";
import {unknownName} from "../../../components/settings.ts";
import {readUserText} from "../files.ts";
import {packagePath} from "../package-path.ts";
import {readPage} from "./page.ts";
import {splitFrontMatter} from "./paper/front-matter.ts";
import {piecesOf, replaceInProse} from "./pieces.ts";
import {newSiteFile, openSite, SITE_FILE} from "./site.ts";

/** By the address of its page, which is also its key in the starter's bibliography. */
export const PAPERS: Readonly<Record<string, string>> = {
  meyers: "Meyers' cost-of-capital margin",
  philbrick: "Philbrick's accounting for risk margins",
  lusk: "Lusk's unearned premium reserve",
  "van-slyke": "Van Slyke's risk-adjusted value",
  "fair-value": "the fair value white paper"
};

const LINK_TO_PAGE = /(?<!!)\[([^\]]*)\]\(\.?\/[^)]*\)/g;
const RELATIVE_IMPORT = /(?<=\bfrom )"(\.[^"]+)"/g;

/** The files of a write-up that starts as a copy of a bundled paper's page, with that page's loaders and data. */
export async function discussionPaper(name: string): Promise<Map<string, string | Uint8Array>> {
  if (!Object.hasOwn(PAPERS, name)) throw unknownName("paper", name, Object.keys(PAPERS));
  const title = `A discussion of ${PAPERS[name]}`;
  const {attachments, sources} = await readPage(openSite(), name);
  const files = new Map<string, string | Uint8Array>([
    [SITE_FILE, newSiteFile(title)],
    ["index.md", asDiscussion(readUserText(sources[0]), name, title)],
    ["references.bib", readFileSync(packagePath("src/cli/site/starter/references.bib"))]
  ]);

  const needed = new Set(attachments.map((path) => (existsSync(packagePath(path)) ? path : `${path}.ts`)));
  for (const path of needed) {
    const content = readFileSync(packagePath(path));
    files.set(path, content);
    if (!path.endsWith(".ts")) continue;
    for (const [, specifier] of String(content).matchAll(RELATIVE_IMPORT)) {
      needed.add(posix.join(posix.dirname(path), specifier));
    }
  }
  return files;
}

function asDiscussion(page: string, key: string, title: string): string {
  const {body} = splitFrontMatter(`${key}.md`, page);
  const unlinked = replaceInProse(piecesOf(body), LINK_TO_PAGE, ([, words]) => words);
  const opening = `# ${title}

This is a discussion of @${key}. It starts from the page below, which restates the argument and recomputes the exhibits:
keep what you need, and add your own.`;
  return `---
author: Your name
abstract: Say here what you find, and where you differ from the author.
bibliography: references.bib
---

${unlinked
  .map(({text}) => text)
  .join("")
  .replace(/^# .*/m, opening)
  .trim()}

<!-- A write-up has no page on which a reader could load other data. -->
<style>.data-chooser { display: none; }</style>
`;
}
