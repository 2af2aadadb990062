import {Console} from "node:console";
import {createRequire} from "node:module";
import {compileFunction} from "node:vm";
import * as library from "../../../components/index.ts";
import type {Plugin} from "../../../components/valuation/plugins/admit.ts";
import type {PluginFile} from "../../../components/valuation/plugins/in-use.ts";

/** Plain data, so that every thread runs the very code that was hashed. */
export interface CompiledPlugin {
  readonly path: string;
  readonly name: string;
  /** In CommonJS. */
  readonly code: string;
  readonly files: readonly PluginFile[];
}

/** Runs a plug-in's module, with this process's own library as "reserve-margins". */
export function runPlugin({path, name, code, files}: CompiledPlugin): Plugin {
  const module = {exports: {}};
  const require = (id: string): unknown => (id === "reserve-margins" ? library : createRequire(path)(id));
  try {
    // Standard output may be the command's JSON or CSV, so what a plug-in logs goes to standard error.
    const given = {module, exports: module.exports, require, console: new Console(process.stderr)};
    compileFunction(code, Object.keys(given), {filename: path})(...Object.values(given));
    return {name, files, exports: module.exports};
  } catch (error) {
    return {name, files, exports: {}, failure: Object(error).message ?? String(error)};
  }
}
