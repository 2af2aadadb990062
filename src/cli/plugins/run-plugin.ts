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
    compileFunction(code, ["module", "exports", "require"], {filename: path})(module, module.exports, require);
    return {name, files, exports: module.exports};
  } catch (error) {
    return {name, files, exports: {}, failure: Object(error).message ?? String(error)};
  }
}
