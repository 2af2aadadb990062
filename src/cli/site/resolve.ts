import {existsSync} from "node:fs";
import {isBuiltin} from "node:module";
import {join} from "node:path";
import type {Plugin} from "esbuild";
import {packagePath} from "../package-path.ts";
import {frameworkModule, installedName, PROVIDED} from "./implicit-names.ts";
import {presentPath} from "./moved-components.ts";

const ASKED = "asked by resolvePackages";

/** The source of a module named as `components/x.js`: the one in `folder` if there is one, otherwise ours. */
export function findComponent(folder: string, module: string): string | undefined {
  const name = module.replace(/^\/?components\/|\.[jt]s$/g, "");
  const own = [".ts", ".js"].map((ending) => join(folder, "components", name + ending));
  return [...own, packagePath("components", `${presentPath(name)}.ts`)].find((path) => existsSync(path));
}

export function resolveComponents(folder: string): Plugin {
  return {
    name: "components",
    setup(build) {
      build.onResolve({filter: /^\/components\/.*\.[jt]s$/}, ({path}) => {
        const found = findComponent(folder, path);
        return found ? {path: found} : {errors: [{text: `It names ${path}, but there is no such component.`}]};
      });
    }
  };
}

/** A package is looked for beside its importer, and then among those that we provide. None is ever downloaded. */
export function resolvePackages(): Plugin {
  const ours = packagePath("components");
  return {
    name: "packages",
    setup(build) {
      build.onResolve({filter: /^[@\w]/}, async ({path, importer, resolveDir, kind, pluginData}) => {
        const isUsers = !importer.startsWith(ours) && !/[\\/]node_modules[\\/]/.test(importer);
        if (pluginData === ASKED || !isUsers || !/^(import-statement|dynamic-import)$/.test(kind)) return undefined;
        if (isBuiltin(path) && build.initialOptions.platform === "node") return undefined;
        const builtIn = frameworkModule(path);
        if (builtIn) return {path: builtIn, external: true};
        const name = installedName(path);
        if (name === "@observablehq/tex") return {path: packagePath("components/views/pages/tex.ts")};
        if (/^\w+:/.test(name)) return {errors: [{text: `"${path}" cannot be imported: ${refusal(name)}`}]};
        for (const folder of PROVIDED.test(name) ? [resolveDir, ours] : [resolveDir]) {
          const found = await build.resolve(name, {kind, resolveDir: folder, pluginData: ASKED});
          if (found.errors.length === 0)
            return {path: found.path, sideEffects: found.sideEffects, suffix: found.suffix};
        }
        const text = `The package "${name}" cannot be found. Nothing is downloaded: install it in this folder with npm.`;
        return {errors: [{text}]};
      });
    }
  };
}

function refusal(name: string): string {
  return isBuiltin(name)
    ? "it is part of Node, and this code runs in a browser. Use it in a loader."
    : "nothing is downloaded. Install the package in this folder with npm, and import it by its name.";
}

/** Modules that exist only in memory, by name. Their imports are read from `folder`. */
export function inMemory(modules: ReadonlyMap<string, string>, folder: string): Plugin {
  return {
    name: "in-memory",
    setup(build) {
      build.onResolve({filter: /^memory:/}, ({path}) => ({path: path.slice("memory:".length), namespace: "memory"}));
      build.onLoad({filter: /./, namespace: "memory"}, ({path}) => ({
        contents: modules.get(path),
        pluginData: modules.get(path),
        resolveDir: folder
      }));
    }
  };
}
