import {spawnSync} from "node:child_process";
import {mkdtempSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {packagePath} from "../src/cli/package-path.ts";

export interface CommandRun {
  /** True if it exited as it does on bad input. */
  readonly refused: boolean;
  readonly stdout: string;
  /** In seconds. */
  readonly elapsed: number;
  /** CPU time over all its threads. */
  readonly seconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
}

export interface Launch {
  /** A command that starts Node, such as taskset. */
  readonly launcher?: readonly string[];
  /** The folder of another release. */
  readonly root?: string;
}

/** Runs `reserve-margins` from start to exit, and measures it. */
export function runCommand(
  args: readonly string[],
  nodeFlags: readonly string[] = [],
  {launcher = [], root = packagePath("")}: Launch = {}
): CommandRun {
  const preload = ["--import", new URL("report-usage.js", import.meta.url).href];
  const [program, ...launch] = [...launcher, process.execPath];
  const started = performance.now();
  const {status, stdout, stderr} = spawnSync(
    program,
    [...launch, ...nodeFlags, ...preload, join(root, "bin/reserve-margins.js"), ...args],
    {encoding: "utf8", maxBuffer: 2 ** 28}
  );
  const elapsed = (performance.now() - started) / 1000;
  if (status !== 0 && status !== 2) throw new Error(`reserve-margins ${args[0]} failed: ${stderr}`);
  return {refused: status === 2, stdout, elapsed, ...JSON.parse(stderr.slice(stderr.lastIndexOf("\n")))};
}

/** The path of a file in a scratch folder, which is removed when the process ends. */
export function scratchPath(name: string): string {
  const folder = mkdtempSync(join(tmpdir(), "reserve-margins-bench-"));
  process.on("exit", () => rmSync(folder, {recursive: true, force: true}));
  return join(folder, name);
}
