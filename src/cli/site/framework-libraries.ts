import {packagePath} from "../package-path.ts";
import {bundle} from "./bundle.ts";
import {BROWSER} from "./bundle-browser.ts";
import type {Page} from "./page.ts";
import {inMemory} from "./resolve.ts";

// Framework asks the registry for the version of each of these, unless it finds a folder for it.
export const LOOKED_UP =
  `react react-dom lodash arquero apache-arrow d3 d3-dsv echarts htl leaflet mapbox-gl topojson-client
  parquet-wasm @observablehq/plot @observablehq/sample-datasets`.split(/\s+/);

// For a library that Framework preloads, but that nothing imports.
const UNUSED = "export {};";

const folderOf = (name: string): string => `.observablehq/cache/_npm/${name}@0.0.0`;

/**
 * The files that keep Framework off the network, by path from its root. Its own code imports three libraries, for Inputs
 * and for FileAttachment, and finds them here as if it had downloaded them.
 */
export async function frameworkLibraries(pages: readonly Page[]): Promise<Map<string, string>> {
  const modules = new Map([
    ["htl", 'export * from "htl";'],
    ["d3-dsv", 'export * from "d3-dsv";'],
    ["isoformat", UNUSED]
  ]);
  if (pages.some(({fileMethods}) => fileMethods.includes("arquero"))) {
    modules.set("arquero", 'export * from "arquero";').set("apache-arrow", UNUSED);
  }
  const {files} = await bundle(packagePath(), {
    ...BROWSER,
    entryPoints: [...modules.keys()].map((name) => ({in: `memory:${name}`, out: `${folderOf(name)}/_esm`})),
    plugins: [inMemory(modules, packagePath())]
  });
  return new Map([...LOOKED_UP.map((name) => [`${folderOf(name)}/.keep`, ""] as const), ...files]);
}
