import {homedir} from "node:os";
import {basename, join} from "node:path";
import {packagePath} from "../package-path.ts";
import type {Section, Site} from "./site.ts";
import {createStage, fillStage, rootOf} from "./stage.ts";
import {keepStaged} from "./watch-sources.ts";

interface Config {
  readonly title: string;
  readonly root: string;
  readonly pages: readonly Section[];
}

export function bundledSite({title, root, pages}: Config): Site {
  const caches = process.env.LOCALAPPDATA ?? process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache");
  return {
    title,
    folder: packagePath(),
    pagesFolder: packagePath(root),
    cacheFolder: join(caches, "reserve-margins"),
    sections: pages,
    plugins: []
  };
}

/** Framework cannot import from outside its root, so when its own command reads the configuration, the root is a stage. */
export async function stagedForFramework<Given extends Config>(config: Given): Promise<Given> {
  if (!/^observable(\.js)?$/.test(basename(process.argv[1] ?? ""))) return config;
  const stage = createStage();
  await (process.argv[2] === "preview" ? keepStaged : fillStage)(stage, bundledSite(config), {});
  return {...config, root: rootOf(stage)};
}
