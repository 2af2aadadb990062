// Runs Stryker on a simple random sample of its mutants: npm run mutation -- [--size N] [--seed N] [--share X] [PATH...]
import {existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join, resolve} from "node:path";
import {parseArgs} from "node:util";
import {Stryker} from "@stryker-mutator/core";
import {Instrumenter} from "@stryker-mutator/instrumenter";
import {randomLcg, shuffler} from "d3";
import {keyOf} from "./quick-runner.js";
import config from "./stryker.config.js";

const {values, positionals} = parseArgs({
  allowPositionals: true,
  options: {
    size: {type: "string", default: "200"},
    seed: {type: "string", default: "1"},
    share: {type: "string", default: "0.05"}
  }
});

const files = (positionals.length > 0 ? positionals : config.mutate)
  .flatMap((path) =>
    path.endsWith(".ts") ? path : readdirSync(path, {recursive: true}).map((name) => join(path, name))
  )
  .filter((name) => /(?<!\.as|\.generated)\.ts$/.test(name))
  .sort();
const silent = {debug() {}, info() {}, isDebugEnabled: () => false};
const {mutants} = await new Instrumenter(silent).instrument(
  files.map((name) => ({name, content: readFileSync(name, "utf8"), mutate: true})),
  {...config.mutator, plugins: null, ignorers: []}
);
const population = mutants.filter(({status}) => status !== "Ignored");
const sample = shuffler(randomLcg(Number(values.seed)))([...population]).slice(0, Number(values.size));
const keys = sample.map((mutant) => keyOf(mutant.fileName, mutant));

// The sandbox is made in this folder, so the tests find the public data beside it.
const folder = mkdtempSync(join(tmpdir(), "reserve-margins-mutation-"));
process.on("exit", () => rmSync(folder, {recursive: true, force: true}));
if (existsSync("../shared")) symlinkSync(resolve("../shared"), join(folder, "shared"));
process.env.MUTATION_SAMPLE = join(folder, "sample.json");
writeFileSync(process.env.MUTATION_SAMPLE, JSON.stringify({keys, share: Number(values.share)}));
const mutate = sample.map(
  ({fileName, location: {start, end}}) => `${fileName}:${start.line + 1}:${start.column}-${end.line + 1}:${end.column}`
);
await new Stryker({...config, mutate, tempDirName: folder}).runMutationTest();

const report = JSON.parse(readFileSync(config.jsonReporter.fileName, "utf8"));
const scored = Object.entries(report.files)
  .flatMap(([file, {source, mutants: made}]) => made.map((mutant) => ({...mutant, file, source})))
  .filter((mutant) => mutant.status !== "Ignored" && keys.includes(keyOf(mutant.file, mutant, 1)));
const missed = scored.filter(({status}) => status === "Survived" || status === "NoCoverage");
const oneLine = (text) => text.replace(/\s+/g, " ").slice(0, 110);
for (const {file, source, status, replacement, location} of missed) {
  const lines = source.split("\n");
  const [from, to] = [location.start, location.end].map(
    ({line, column}) => lines.slice(0, line - 1).join("\n").length + column
  );
  console.log(`${status} ${file}:${location.start.line}\n  - ${oneLine(source.slice(from, to))}`);
  console.log(`  + ${oneLine(replacement)}`);
}
const caught = scored.filter(({status}) => status === "Killed" || status === "Timeout").length;
const size = caught + missed.length;
const error = Math.sqrt((caught * missed.length) / size ** 3);
console.log(
  `Seed ${values.seed} drew ${sample.length} of ${population.length} mutants. Of the ${size} that Stryker scores, the tests caught ${caught}: ${((100 * caught) / size).toFixed(1)}%, with a standard error of ${(100 * error).toFixed(1)} points.`
);
