import {relative} from "node:path";
import type {BuildOptions} from "esbuild";
import {printWarnings} from "../terminal.ts";
import {inMemory} from "./resolve.ts";
import type {Site} from "./site.ts";

/** The name, among the modules in memory, of the one that adds a site's plug-ins to the registries. */
export const PLUGINS = "plugins";

/** That module's source, or nothing for a site with no plug-ins. Anything that is left out is reported here. */
export async function pluginsModule(site: Site): Promise<string> {
  if (site.plugins.length === 0) return "";
  const [{compilePlugin}, {runPlugin}, {admit}] = await Promise.all([
    import("../plugins/compile-plugin.ts"),
    import("../plugins/run-plugin.ts"),
    import("../../../components/valuation/plugins/admit.ts")
  ]);
  const plugins = (await Promise.all(site.plugins.map(compilePlugin))).map(runPlugin);
  printWarnings(admit(plugins).faults);
  const imports = plugins.map(({failure}, index) =>
    failure === undefined
      ? `import * as exports${index} from ${specifier(site, site.plugins[index])};`
      : `const exports${index} = {};`
  );
  const list = plugins.map(({exports: _, ...rest}, index) => `{...${JSON.stringify(rest)}, exports: exports${index}}`);
  return `import {usePlugins} from "reserve-margins";${imports.join("")}usePlugins([${list.join(", ")}]);`;
}

/** The options that bundle these workers or loaders, by output name, each with the plug-ins loaded before it. */
export function afterPlugins(site: Site, plugins: string, sources: Readonly<Record<string, string>>): BuildOptions {
  if (plugins === "") return {entryPoints: sources};
  const entries = Object.entries(sources);
  const modules = entries.map(
    ([out, source]) => [out, `import "memory:${PLUGINS}";import ${specifier(site, source)};`] as const
  );
  return {
    entryPoints: entries.map(([out]) => ({in: `memory:${out}`, out})),
    plugins: [inMemory(new Map([...modules, [PLUGINS, plugins]]), site.folder)]
  };
}

function specifier({folder}: Site, path: string): string {
  const from = relative(folder, path);
  return JSON.stringify(from === path ? path : `./${from.replaceAll("\\", "/")}`);
}
