import {readFileSync} from "node:fs";
import type {BuildOptions, Plugin} from "esbuild";
import {InputError} from "../../../components/errors.ts";
import {packagePath} from "../package-path.ts";
import {type Bundle, bundle, OUTPUT} from "./bundle.ts";
import {attachThroughPage, type ModuleAttachments} from "./module-attachments.ts";
import type {Page} from "./page.ts";
import {modulePath} from "./page-module.ts";
import {findComponent, inMemory} from "./resolve.ts";
import type {Site} from "./site.ts";
import {afterPlugins, PLUGINS} from "./site-plugins.ts";

const WORKER = /import\.meta\.resolve\(\s*["']\.?\/(components\/[^"']+\.js)["']\s*\)/g;
export const BROWSER: BuildOptions = {platform: "browser", target: "es2022"};

/** The pages' modules, split so that each page loads only what it uses; their workers; the theme. */
export async function bundleForBrowser(
  site: Site,
  pages: readonly Page[],
  plugins: string
): Promise<{bundles: Bundle[]; attached: ModuleAttachments}> {
  const attached: ModuleAttachments = new Map();
  const live = pages.filter(({module}) => module !== "");
  const sources = new Map(live.map(({name, module}) => [`${name}.md`, module]));
  const entryPoints = live.map(({name}) => ({in: `memory:${name}.md`, out: withoutEnding(modulePath(name))}));
  if (plugins) entryPoints.push({in: `memory:${PLUGINS}`, out: PLUGINS});
  const split = await bundle(site.folder, {
    ...BROWSER,
    entryPoints,
    plugins: [inMemory(sources.set(PLUGINS, plugins), site.pagesFolder), attachThroughPage(site.folder, attached)],
    splitting: true,
    chunkNames: "chunks/[hash]"
  });
  const modules = plugins ? withPluginsFirst(split, live) : split;

  const code = [...modules.files.values(), ...live.map(({text}) => text)].join("\n");
  const workers = [...code.matchAll(WORKER)].map(([, module]) => [withoutEnding(module), workerSource(site, module)]);
  const bundles = [
    modules,
    await bundle(site.folder, {...BROWSER, ...afterPlugins(site, plugins, Object.fromEntries(workers))}),
    await bundle(site.folder, {
      entryPoints: {theme: packagePath("components/views/pages/theme.css")},
      external: ["observablehq:*"],
      loader: {".css": "css", ".woff2": "dataurl"},
      plugins: [onlyWoff2]
    })
  ];
  return {bundles, attached};
}

/** A page that reads a registry imports the plug-ins first. The bundler itself keeps no order among split modules. */
function withPluginsFirst(split: Bundle, pages: readonly Page[]): Bundle {
  const files = new Map(split.files);
  const {outputs} = split.metafile;
  for (const path of pages.map(({name}) => modulePath(name))) {
    const reached = new Set([`${OUTPUT}/${path}`]);
    for (const output of reached) for (const next of outputs[output]?.imports ?? []) reached.add(next.path);
    const inputs = [...reached].flatMap((output) => Object.keys(outputs[output]?.inputs ?? {}));
    if (!inputs.some((input) => /components\/\w+\/registry\.ts$/.test(input))) continue;
    files.set(`${path}.js`, files.get(path) ?? "");
    files.set(path, `import "/${PLUGINS}.js";export * from ${JSON.stringify(`/${path}.js`)};`);
  }
  return {...split, files};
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
