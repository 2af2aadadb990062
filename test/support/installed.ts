import {spawnSync} from "node:child_process";
import {mkdtempSync} from "node:fs";
import {join} from "node:path";
import {expect} from "vitest";
import {testNeeding} from "./needs.ts";

/** The folder in which `npm run check-install` has installed the package. */
export const INSTALLED = process.env.RESERVE_MARGINS_INSTALLED;

export const installedPath = (...parts) => join(INSTALLED, "node_modules", ...parts);

export const INSTALLED_BIN = INSTALLED && installedPath("reserve-margins/bin/reserve-margins.js");

/** A `test` of the installed package. `otherwise` is the `test` to use once it is there, if more is needed. */
export function testOfInstall(otherwise = testNeeding(true, "")) {
  return INSTALLED ? otherwise : testNeeding(false, "the package is not installed; run npm run check-install");
}

/** A new folder beside the installed package. Gives a function from a name to its path there. */
export function projectFolder() {
  const folder = mkdtempSync(join(INSTALLED, "project-"));
  return (name = "") => join(folder, name);
}

/** Runs Node in `cwd`, which must succeed, and gives what it printed. */
export function node(cwd, ...args) {
  const env = {...process.env, OBSERVABLE_TELEMETRY_DISABLE: "true"};
  const {status, stdout, stderr} = spawnSync(process.execPath, args, {cwd, env, encoding: "utf8", maxBuffer: 2 ** 28});
  expect(status, `${args.join(" ")}\n${stdout.slice(-2000)}${stderr}`).toBe(0);
  return stdout;
}
