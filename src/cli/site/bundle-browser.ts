import {readFileSync} from "node:fs";
import type {BuildOptions, Plugin} from "esbuild";
import {InputError} from "../../../components/errors.ts";
import {packagePath} from "../package-path.ts";
import {type Bundle, bundle} from "./bundle.ts";
import type {Page} from "./page.ts";
import {modulePath} from "./page-module.ts";
import {findComponent, inMemory} from "./resolve.ts";
import type {Site} from "./site.ts";

const WORKER = /import\.meta\.resolve\(\s*["']\.?\/(components\/[^"']+\.js)["']\s*\)/g;
export const BROWSER: BuildOptions = {platform: "browser", target: "es2022"};

/** The pages' modules, split so that each page loads only what it uses; their workers; the theme. */
export async function bundleForBrowser(site: Site, pages: readonly Page[]): Promise<Bundle[]> {
  const live = pages.filter(({module}) => module !== "");
  const modules = await bundle(site.folder, {
    ...BROWSER,
    entryPoints: live.map(({name}) => ({in: `memory:${name}.md`, out: withoutEnding(modulePath(name))})),
    plugins: [inMemory(new Map(live.map(({name, module}) => [`${name}.md`, module])), site.pagesFolder)],
    splitting: true,
    chunkNames: "chunks/[hash]"
  });

  const code = [...modules.files.values(), ...live.map(({text}) => text)].join("\n");
  const workers = [...code.matchAll(WORKER)].map(([, module]) => [withoutEnding(module), workerSource(site, module)]);
  return [
    modules,
    await bundle(site.folder, {...BROWSER, entryPoints: Object.fromEntries(workers)}),
    await bundle(site.folder, {
      entryPoints: {theme: packagePath("components/views/pages/theme.css")},
      external: ["observablehq:*"],
      loader: {".css": "css", ".woff2": "dataurl"},
      plugins: [onlyWoff2]
    })
  ];
}

function withoutEnding(module: string): string {
  return module.slice(0, -".js".length);
}

function workerSource(site: Site, module: string): string {
  const source = findComponent(site.folder, module);
  if (!source) throw new InputError(`A worker's address names /${module}, but there is no such component.`);
  return source;
}

/** KaTeX offers each font in three formats. Every browser reads the first. */
export const onlyWoff2: Plugin = {
  name: "only-woff2",
  setup(build) {
    build.onLoad({filter: /katex\.min\.css$/}, ({path}) => ({
      contents: readFileSync(path, "utf8").replace(/,url\([^)]+\.(?:woff|ttf)\) format\("\w+"\)/g, ""),
      loader: "css"
    }));
  }
};
