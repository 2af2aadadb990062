// Compiles the command, its worker threads and the library into lib/.
import {readdirSync, rmSync} from "node:fs";
import {join} from "node:path";
import {fileURLToPath} from "node:url";
import {build} from "esbuild";
import "./compile-wasm.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const threads = readdirSync(join(root, "src/cli"), {recursive: true}).filter((name) => name.endsWith(".thread.ts"));

rmSync(join(root, "lib"), {recursive: true, force: true});
await build({
  absWorkingDir: root,
  entryPoints: [
    "src/cli/main.ts",
    "components/index.ts",
    "components/notebook.ts",
    "src/cli/site/shared-config.ts",
    "src/cli/site/offline.ts",
    ...threads.map((name) => join("src/cli", name))
  ],
  // Everything lands directly in lib/, so any module finds the package's root one folder up.
  entryNames: "[name]",
  outdir: "lib",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  loader: {".css": "text"},
  logLevel: "warning"
});
