import {readFileSync} from "node:fs";
import type {BuildOptions, Plugin} from "esbuild";
import {InputError} from "../../../components/errors.ts";
import {unknownName} from "../../../components/settings.ts";
import {packagePath} from "../package-path.ts";
import {type Bundle, bundle, exportsOf, findComponent} from "./bundle.ts";
import type {Page} from "./page.ts";
import type {Site} from "./site.ts";

const WORKER = /import\.meta\.resolve\(\s*["']\/(components\/[^"']+\.js)["']\s*\)/g;
const BROWSER: BuildOptions = {platform: "browser", target: "es2022"};

/** The modules that the pages import, split so that each page loads only what it uses; their workers; the theme. */
export async function bundleForBrowser(site: Site, pages: readonly Page[]): Promise<Bundle[]> {
  const entryPoints = pages.flatMap(({name, imports}) => imports.map(({module}) => entry(site, module, `${name}.md`)));
  const components = await bundle(site, {
    ...BROWSER,
    entryPoints: Object.fromEntries(entryPoints),
    splitting: true,
    chunkNames: "chunks/[hash]"
  });
  for (const page of pages) checkImportedNames(page, components);

  const code = [...components.files.values(), ...pages.map(({text}) => text)].join("\n");
  const workers = [...code.matchAll(WORKER)].map(([, module]) => entry(site, module, "A worker's address"));
  return [
    components,
    await bundle(site, {...BROWSER, entryPoints: Object.fromEntries(workers)}),
    await bundle(site, {
      entryPoints: {theme: packagePath("components/views/pages/theme.css")},
      external: ["observablehq:*"],
      loader: {".css": "css", ".woff2": "dataurl"},
      plugins: [onlyWoff2]
    })
  ];
}

function entry(site: Site, module: string, importer: string): [string, string] {
  const source = findComponent(site, module);
  if (!source) throw new InputError(`${importer} names /${module}, but there is no such component.`);
  return [module.slice(0, -".js".length), source];
}

function checkImportedNames(page: Page, components: Bundle): void {
  for (const {module, names} of page.imports) {
    const exported = exportsOf(components, module);
    const missing = names.find((name) => !exported.includes(name));
    if (missing)
      throw new InputError(`${page.name}.md, /${module}: ${unknownName("export", missing, exported).message}`);
  }
}

/** KaTeX offers each font in three formats. Every browser reads the first. */
const onlyWoff2: Plugin = {
  name: "only-woff2",
  setup(build) {
    build.onLoad({filter: /katex\.min\.css$/}, ({path}) => ({
      contents: readFileSync(path, "utf8").replace(/,url\([^)]+\.(?:woff|ttf)\) format\("\w+"\)/g, ""),
      loader: "css"
    }));
  }
};
