import {basename, join, relative, resolve} from "node:path";
import {type BuildFailure, type BuildOptions, build, type Metafile} from "esbuild";
import {InputError} from "../../../components/errors.ts";
import {unknownName} from "../../../components/settings.ts";
import {exportsOfEntry, publicEntries} from "./public-entries.ts";
import {resolveComponents, resolvePackages} from "./resolve.ts";

export interface Bundle {
  /** By path from the site's root. */
  readonly files: ReadonlyMap<string, string>;
  /** The source files that went into it, libraries included. */
  readonly sources: readonly string[];
  readonly metafile: Metafile;
}

export const OUTPUT = "staged";

/** Bundles in memory, for the site in `folder`. Code that does not compile is the user's to mend. */
export async function bundle(folder: string, options: BuildOptions): Promise<Bundle> {
  try {
    const {outputFiles, metafile} = await build({
      bundle: true,
      format: "esm",
      minify: true,
      legalComments: "none",
      logLevel: "silent",
      ...options,
      loader: {".wasm": "binary", ".css": "text", ...options.loader},
      plugins: [...(options.plugins ?? []), publicEntries(), resolveComponents(folder), resolvePackages()],
      absWorkingDir: folder,
      outdir: OUTPUT,
      write: false,
      metafile: true
    });
    const nameOf = (path: string): string => relative(join(folder, OUTPUT), path).replaceAll("\\", "/");
    return {
      files: new Map(outputFiles.map(({path, text}) => [nameOf(path), text])),
      sources: Object.keys(metafile.inputs)
        .filter((path) => !/^\(?[a-z]{2,}\)?:/.test(path))
        .map((path) => resolve(folder, path)),
      metafile
    };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    const {location} = first;
    const place = location ? `${location.file.replace(/^memory:/, "")}, line ${location.line}: ` : "";
    throw new InputError(place + (await explained(first.text, folder)));
  }
}

/** A misspelt import is answered with the nearest name. */
async function explained(text: string, folder: string): Promise<string> {
  const [, entry, file, name] =
    /^No matching export in "(?:entry:([\w/-]+).*|(.+))" for import "(.+)"/.exec(text) ?? [];
  if (name === undefined) return text;
  const known = entry ? [...exportsOfEntry(entry).keys()] : await exportsOfFile(resolve(folder, file));
  return `${entry ?? basename(file)}: ${unknownName("export", name, known).message}`;
}

async function exportsOfFile(path: string): Promise<string[]> {
  const {metafile} = await build({
    entryPoints: [path],
    format: "esm",
    metafile: true,
    write: false,
    logLevel: "silent"
  });
  return Object.values(metafile.outputs)[0].exports;
}
