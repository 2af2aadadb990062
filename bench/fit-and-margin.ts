import {execFileSync} from "node:child_process";
import {join} from "node:path";
import {fileURLToPath, pathToFileURL} from "node:url";
import {range, sort} from "d3";
import type {Line} from "../components/triangles/triangle.ts";
import {packagePath} from "../src/cli/package-path.ts";
import {figure} from "./measure.ts";

export interface TimedMargin {
  /** CPU time, with Node's compiling of our code but not its loading. */
  readonly seconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
  readonly margin: number;
  readonly monteCarloError: number;
}

export const MARGIN_COLUMNS = ["CPU seconds", "Peak memory (MB)", "Margin", "Its error"];

/** Fits a line and finds its exact margin at the default settings, in a new process for each run. Gives the median run. */
export function fitAndMargin(model: string, line: Line, {runs = 3, root = packagePath("")} = {}): TimedMargin {
  const child = fileURLToPath(new URL("fit-and-margin.child.js", import.meta.url));
  const input = JSON.stringify({library: pathToFileURL(join(root, "lib/index.js")).href, line, model});
  const timed = range(runs).map(
    (): TimedMargin => JSON.parse(execFileSync(process.execPath, [child], {input, encoding: "utf8"}))
  );
  return sort(timed, ({seconds}) => seconds)[Math.floor(runs / 2)];
}

export function marginCells({seconds, megabytes, margin, monteCarloError}: TimedMargin): string[] {
  return [figure(seconds, 2), figure(megabytes), figure(margin), `${figure((100 * monteCarloError) / margin, 1)}%`];
}
