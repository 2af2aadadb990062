import {existsSync} from "node:fs";
import {join, relative, resolve} from "node:path";
import {type BuildFailure, type BuildOptions, build, type Metafile, type Plugin} from "esbuild";
import {InputError} from "../../../components/errors.ts";
import {packagePath} from "../package-path.ts";
import {presentPath} from "./moved-components.ts";
import type {Site} from "./site.ts";

export interface Bundle {
  /** By path from the site's root. */
  readonly files: ReadonlyMap<string, string>;
  /** The source files that went into it, libraries included. */
  readonly sources: readonly string[];
  readonly metafile: Metafile;
}

const OUTPUT = "staged";

/** The source of a module that a page names as `components/x.js`: the site's own if it has one, otherwise ours. */
export function findComponent(site: Site, module: string): string | undefined {
  const name = module.replace(/^\/?components\/|\.js$/g, "");
  const own = [".ts", ".js"].map((ending) => join(site.folder, "components", name + ending));
  return [...own, packagePath("components", `${presentPath(name)}.ts`)].find((path) => existsSync(path));
}

/** Bundles in memory. Code that does not compile is the user's to mend. */
export async function bundle(site: Site, options: BuildOptions): Promise<Bundle> {
  try {
    const {outputFiles, metafile} = await build({
      bundle: true,
      format: "esm",
      minify: true,
      legalComments: "none",
      logLevel: "silent",
      ...options,
      loader: {".wasm": "binary", ".css": "text", ...options.loader},
      plugins: [resolveComponents(site), ...(options.plugins ?? [])],
      absWorkingDir: site.folder,
      outdir: OUTPUT,
      write: false,
      metafile: true
    });
    const nameOf = (path: string): string => relative(join(site.folder, OUTPUT), path).replaceAll("\\", "/");
    return {
      files: new Map(outputFiles.map(({path, text}) => [nameOf(path), text])),
      sources: Object.keys(metafile.inputs).map((path) => resolve(site.folder, path)),
      metafile
    };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    throw new InputError(
      `${first.location ? `${first.location.file}, line ${first.location.line}: ` : ""}${first.text}`
    );
  }
}

/** The names that a bundled module exports. */
export function exportsOf({metafile}: Bundle, module: string): readonly string[] {
  return metafile.outputs[`${OUTPUT}/${module}`].exports;
}

/** Lets a write-up's own code import ours as its pages do, whether or not the package is installed beside it. */
function resolveComponents(site: Site): Plugin {
  return {
    name: "components",
    setup(build) {
      build.onResolve({filter: /^reserve-margins$/}, () => ({path: packagePath("components/index.ts")}));
      build.onResolve({filter: /^\/components\/.*\.js$/}, ({path}) => ({path: findComponent(site, path)}));
    }
  };
}
