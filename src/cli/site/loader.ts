import {createHash} from "node:crypto";
import {existsSync, readdirSync, readFileSync, rmSync, statSync} from "node:fs";
import {isBuiltin} from "node:module";
import {basename, join, relative, resolve} from "node:path";
import {InputError} from "../../../components/errors.ts";
import {writeUserFile} from "../files.ts";
import {type Bundle, bundle} from "./bundle.ts";
import {causeOf, outcomeOf, startNode} from "./run-node.ts";
import type {Site} from "./site.ts";
import {afterPlugins} from "./site-plugins.ts";

/** A script that writes one attachment to standard output, bundled with all that it imports. */
export interface Loader extends Bundle {
  readonly source: string;
}

const KEPT_OUTPUTS = 100;
const CACHED = /^[0-9a-f]{64}\.output$/;
// Libraries written as CommonJS still call require() for Node's own modules.
const REQUIRE =
  'import {createRequire as __createRequire} from "node:module";const require=__createRequire(import.meta.url);';
// It would otherwise end with the bundle's one enormous line of source.
const REPORT = 'process.on("uncaughtException",(error)=>{console.error(String(error));process.exit(1)});';

export async function bundleLoader(site: Site, source: string, plugins: string): Promise<Loader> {
  const bundled = await bundle(site.folder, {
    ...afterPlugins(site, plugins, {loader: source}),
    platform: "node",
    target: "node20",
    banner: {js: REQUIRE + REPORT},
    loader: {".csv": "binary", ".tsv": "binary", ".txt": "binary", ".xlsx": "binary"}
  });
  return {...bundled, source};
}

/** A loader's output. It is kept under the hash of the bundle, which holds the loader's code and its inputs alike. */
export async function runLoader(site: Site, loader: Loader, scratch: string, useCache: boolean): Promise<Uint8Array> {
  const [code] = loader.files.values();
  const hash = createHash("sha256").update(process.version).update(code).digest("hex");
  const cached = useCache && isSelfContained(site, loader) ? join(site.cacheFolder, `${hash}.output`) : undefined;
  if (cached && existsSync(cached)) return readFileSync(cached);

  const name = relative(site.folder, loader.source);
  console.error(`Running ${name}`);
  const script = join(scratch, `${basename(loader.source)}.${hash}.mjs`);
  writeUserFile(script, code);
  const outcome = await outcomeOf(startNode(script, [], site.folder));
  if (!outcome.succeeded) throw new InputError(`The loader ${name} failed: ${causeOf(outcome)}`);
  if (outcome.stdout.length === 0) throw new InputError(`The loader ${name} wrote nothing to standard output.`);
  process.stderr.write(outcome.stderr);
  if (cached) keep(site, cached, outcome.stdout);
  return outcome.stdout;
}

/** One that uses Node's own modules or the environment may read what its hash does not cover, so it runs every time. */
function isSelfContained({folder}: Site, {metafile}: Loader): boolean {
  return Object.entries(metafile.inputs).every(([path, {imports}]) => {
    const file = resolve(folder, path);
    if (path.includes("node_modules/") || !existsSync(file)) return true;
    return !(imports.some(isNodeModule) || readFileSync(file, "utf8").includes("process.env"));
  });
}

function isNodeModule({path, external}: {readonly path: string; readonly external?: boolean}): boolean {
  return external === true && isBuiltin(path);
}

function keep({cacheFolder}: Site, path: string, output: Uint8Array): void {
  try {
    writeUserFile(path, output);
    const kept = readdirSync(cacheFolder)
      .filter((name) => CACHED.test(name))
      .map((name) => join(cacheFolder, name))
      .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
    for (const old of kept.slice(KEPT_OUTPUTS)) rmSync(old, {force: true});
  } catch {
    // A cache that cannot be written costs only time.
  }
}
