// Stryker's Vitest runner, held to the sampled mutants, and for each of them to a few quick tests that reach it.
import {readFileSync, writeFileSync} from "node:fs";
import {declareFactoryPlugin, PluginKind} from "@stryker-mutator/api/plugin";
import {strykerPlugins as vitestPlugins} from "@stryker-mutator/vitest-runner";
import {sort, sum} from "d3";

export {strykerValidationSchema} from "@stryker-mutator/vitest-runner";

/** In the sandbox, since Stryker may restart its runner after the first run. */
const TIMES = "test-times.json";

/** Stryker counts lines from 0 while it runs, and from 1 in its report. */
export function keyOf(file, {location: {start, end}, replacement}, firstLine = 0) {
  const place = [start, end].map(({line, column}) => [line - firstLine, column - firstLine]);
  return JSON.stringify([file.slice(file.lastIndexOf("components/")), place, replacement]);
}

/** Tests in a file named like the mutant's come first, then the quickest, until they take `share` of all tests' time. */
function quickTests(ids, file, times, share) {
  const words = (path) => path.replace(/(\.test)?\.ts.*/s, "").split(/[/-]/);
  const own = words(file.slice(file.lastIndexOf("components/")));
  const kinship = (id) => words(id).filter((word) => own.includes(word)).length;
  let left = share * sum(Object.values(times));
  return sort(
    ids,
    (id) => -kinship(id),
    (id) => times[id]
  ).filter((id, rank) => {
    if (rank > 0 && times[id] > left) return false;
    left -= times[id];
    return true;
  });
}

function quickVitest(injector) {
  const runner = injector.injectFunction(vitestPlugins[0].factory);
  const [dryRun, mutantRun] = [runner.dryRun.bind(runner), runner.mutantRun.bind(runner)];
  const {keys, share} = JSON.parse(readFileSync(process.env.MUTATION_SAMPLE, "utf8"));
  runner.dryRun = async (options) => {
    const result = await dryRun(options);
    // Stryker passes over a test file that fails to load, and would then count all that it covers as missed.
    const broken = runner.ctx.state.getFiles().find((file) => file.result?.errors?.length > 0);
    if (broken) return {status: "error", errorMessage: `${broken.name}: ${broken.result.errors[0].message}`};
    const times = (result.tests ?? []).map(({id, timeSpentMs}) => [id, timeSpentMs]);
    writeFileSync(TIMES, JSON.stringify(Object.fromEntries(times)));
    return result;
  };
  runner.mutantRun = async (options) => {
    const {fileName} = options.activeMutant;
    // Stryker takes ranges of code, and so also makes every mutant that lies inside a sampled one.
    if (!keys.includes(keyOf(fileName, options.activeMutant))) return {status: "error", errorMessage: "Not sampled"};
    globalThis.rankedTests = quickTests(options.testFilter, fileName, JSON.parse(readFileSync(TIMES, "utf8")), share);
    return mutantRun({...options, testFilter: globalThis.rankedTests});
  };
  return runner;
}
quickVitest.inject = ["$injector"];

export const strykerPlugins = [declareFactoryPlugin(PluginKind.TestRunner, "quick-vitest", quickVitest)];
