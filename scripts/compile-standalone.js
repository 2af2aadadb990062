// Compiles both public entries, with their libraries and workers inside, into lib/standalone/, for other people's
// Framework projects and bundlers. Framework cannot bundle several of our dependencies, nor find a package's workers.
import {readFileSync, writeFileSync} from "node:fs";
import {dirname, join} from "node:path";
import {fileURLToPath} from "node:url";
import {build} from "esbuild";
import "./compile-wasm.js";

const WORKER = /import\.meta\.resolve\("\/(components\/[\w/.-]+)\.js"\)/g;
const root = fileURLToPath(new URL("..", import.meta.url));
const shared = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  platform: "browser",
  target: "es2022",
  minify: true,
  loader: {".css": "text"},
  logLevel: "warning"
};

/** A worker's address becomes that of a blob holding its code, made when it is first asked for. */
const inlineWorkers = {
  name: "inline-workers",
  setup(plugin) {
    plugin.onLoad({filter: /[\\/]views[\\/].*\.ts$/}, ({path}) => {
      const workers = [];
      const code = readFileSync(path, "utf8").replace(WORKER, (_, name) => `workerAddress${workers.push(name) - 1}()`);
      const imports = workers.map((name, index) => `import workerAddress${index} from "worker:${name}";`);
      return {contents: imports.join("") + code, loader: "ts", resolveDir: dirname(path)};
    });
    plugin.onResolve({filter: /^worker:/}, ({path}) => ({path: path.slice("worker:".length), namespace: "worker"}));
    plugin.onLoad({filter: /./, namespace: "worker"}, async ({path}) => {
      const {outputFiles} = await build({...shared, entryPoints: [`${path}.ts`], write: false});
      const blob = `new Blob([${JSON.stringify(outputFiles[0].text)}], {type: "text/javascript"})`;
      return {contents: `let address; export default () => (address ??= URL.createObjectURL(${blob}));`};
    });
  }
};

await build({
  ...shared,
  entryPoints: ["components/index.ts", "components/notebook.ts"],
  outdir: "lib/standalone",
  splitting: true,
  // Framework would copy a chunk named by a relative path into each entry, and the two would then share nothing.
  publicPath: "reserve-margins/standalone",
  plugins: [inlineWorkers]
});

const {outputFiles} = await build({
  ...shared,
  entryPoints: ["components/views/pages/notebook.css"],
  loader: {".woff2": "dataurl", ".woff": "empty", ".ttf": "empty"},
  write: false
});
// Every browser reads the first of KaTeX's three font formats, and an empty url() stops Framework's bundler.
const style = outputFiles[0].text.replace(/,url\(\) ?format\("\w+"\)/g, "");
writeFileSync(join(root, "lib/standalone/notebook.css"), style);
