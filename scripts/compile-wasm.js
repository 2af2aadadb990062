// Compiles each AssemblyScript source, components/**/x.as.ts, to x.generated.ts, which holds the WebAssembly's bytes.
// A source that another imports is compiled only as part of that one.
import {createHash} from "node:crypto";
import {existsSync, readdirSync, readFileSync, writeFileSync} from "node:fs";
import {basename, dirname, join} from "node:path";
import {fileURLToPath} from "node:url";

const OPTIONS = ["--optimizeLevel", "3", "--runtime", "stub", "--enable", "simd", "--importMemory", "--noAssert"];
const components = fileURLToPath(new URL("../components", import.meta.url));

const names = readdirSync(components, {recursive: true}).filter((each) => each.endsWith(".as.ts"));
const read = (name) => readFileSync(join(components, name), "utf8");
const importsOf = (name) =>
  [...read(name).matchAll(/from "(.+\.as)"/g)].map(([, path]) => join(dirname(name), `${path}.ts`));
const wholeSource = (name) => [read(name), ...importsOf(name).map(wholeSource)].join("");
const imported = names.flatMap(importsOf);

for (const name of names.filter((each) => !imported.includes(each))) {
  const target = join(components, name.replace(/\.as\.ts$/, ".generated.ts"));
  const hash = createHash("sha256").update(wholeSource(name)).update(JSON.stringify(OPTIONS)).digest("hex");
  // Loading the compiler takes seconds, so an unchanged source is skipped.
  if (existsSync(target) && readFileSync(target, "utf8").includes(hash)) continue;
  const {main} = await import("assemblyscript/asc");
  let binary;
  const writeFile = (_, contents) => {
    binary = contents;
  };
  const {error, stderr} = await main([name, "--baseDir", components, "--outFile", "kernel.wasm", ...OPTIONS], {
    writeFile
  });
  if (error) throw new Error(`${name} does not compile.\n${stderr}`);
  writeFileSync(
    target,
    `// Generated from ${basename(name)} (${hash}).\nexport const wasm = new Uint8Array([${binary.join(", ")}]);\n`
  );
}
