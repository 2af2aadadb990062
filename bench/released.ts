import {execFileSync, spawnSync} from "node:child_process";
import {mkdirSync, symlinkSync} from "node:fs";
import {join} from "node:path";
import {packagePath} from "../src/cli/package-path.ts";
import {scratchPath} from "./command.ts";

const RELEASE_COMMIT = "01a32e0";

export const NO_RELEASE = `The comparison needs a git clone that holds release 0.1.0, commit ${RELEASE_COMMIT}.`;

/** Compiles release 0.1.0 from git, against today's dependencies, and gives its folder. Undefined where git lacks it. */
export function compileRelease(): string | undefined {
  const archive = spawnSync("git", ["archive", RELEASE_COMMIT], {cwd: packagePath(""), maxBuffer: 2 ** 28});
  if (archive.status !== 0) return undefined;
  const folder = scratchPath("release");
  mkdirSync(folder);
  execFileSync("tar", ["-xf", "-"], {cwd: folder, input: archive.stdout});
  symlinkSync(packagePath("node_modules"), join(folder, "node_modules"), "junction");
  execFileSync(process.execPath, ["scripts/compile.js"], {cwd: folder});
  return folder;
}
