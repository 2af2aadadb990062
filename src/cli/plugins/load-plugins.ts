import {resolve} from "node:path";
import {parseArgs} from "node:util";
import {getEnvironmentData, setEnvironmentData} from "node:worker_threads";
import {Option} from "commander";
import type {CompiledPlugin} from "./run-plugin.ts";

const SHARED = "reserve-margins plug-ins";

export function pluginOption(): Option {
  return new Option("--plugin <FILE>", "run this .ts or .js file, and add its methods and models; may be repeated");
}

/** Loads each `--plugin` of a command line, and says why anything was left out. The flag is the only way in. */
export async function loadPlugins(args: readonly string[]): Promise<void> {
  const {values} = parseArgs({args: [...args], options: {plugin: {type: "string", multiple: true}}, strict: false});
  const given = [values.plugin ?? []].flat().filter((path) => typeof path === "string");
  const paths = given.filter((path, index) => given.findIndex((other) => resolve(other) === resolve(path)) === index);
  if (paths.length === 0) return;
  const [{compilePlugin}, {printWarnings}] = await Promise.all([
    import("./compile-plugin.ts"),
    import("../terminal.ts")
  ]);
  setEnvironmentData(SHARED, await Promise.all(paths.map(compilePlugin)));
  printWarnings(await inheritPlugins());
}

/** A thread has registries of its own, so each calls this first. */
export async function inheritPlugins(): Promise<string[]> {
  const compiled = getEnvironmentData(SHARED) as CompiledPlugin[] | undefined;
  if (!compiled) return [];
  const [{runPlugin}, {usePlugins}] = await Promise.all([
    import("./run-plugin.ts"),
    import("../../../components/valuation/plugins/use-plugins.ts")
  ]);
  return usePlugins(compiled.map(runPlugin));
}
