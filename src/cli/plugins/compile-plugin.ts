import {basename, dirname, relative, resolve} from "node:path";
import {InputError} from "../../../components/errors.ts";
import {recordOf} from "../../../components/valuation/saved-work.ts";
import {readUserFile} from "../files.ts";
import {packagePath} from "../package-path.ts";
import {bundle} from "../site/bundle.ts";
import type {CompiledPlugin} from "./run-plugin.ts";

/** A plug-in with all that it imports, other than the library. Nothing need be installed beside it. */
export async function compilePlugin(given: string): Promise<CompiledPlugin> {
  if (!/\.m?[jt]s$/.test(given)) throw new InputError(`A plug-in is a .ts or .js file, and ${given} is neither.`);
  readUserFile(given);
  const path = resolve(given);
  const {files, sources} = await bundle(dirname(path), {
    entryPoints: [path],
    platform: "node",
    format: "cjs",
    target: "node20",
    minify: false,
    plugins: [
      {name: "library", setup: (build) => build.onResolve({filter: /^reserve-margins$/}, () => ({external: true}))}
    ]
  });
  const isOwn = (source: string): boolean =>
    !/[\\/]node_modules[\\/]/.test(source) && !source.startsWith(packagePath("components"));
  // The bundler lists the entry last, under its real path.
  const own = [path, ...sources.slice(0, -1).filter(isOwn)];
  const nameOf = (source: string): string => relative(dirname(path), source).replaceAll("\\", "/");
  return {
    path,
    name: basename(path),
    code: [...files.values()].join(""),
    files: own.map((source) => recordOf({name: nameOf(source), bytes: readUserFile(source)}))
  };
}
