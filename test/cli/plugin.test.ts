import {createHash} from "node:crypto";
import {cpSync, existsSync, readFileSync, writeFileSync} from "node:fs";
import {expect, test} from "vitest";
import {run, scratch} from "../support/command.ts";

const QUICK = ["--set", "simulations=200"];

function folder(files) {
  const path = scratch(files);
  cpSync("test/fixtures/plugins", path(), {recursive: true});
  return path;
}

test("a plug-in's model and method run on threads, and its faults stop nothing else", () => {
  const path = folder({"throws.js": 'throw new Error("No licence.");'});
  const plugins = ["--plugin", path("own.ts"), `--plugin=${path("throws.js")}`];
  const choices = ["--model", "loaded", "--only", "loaded,mack,flat,broken,philbrick", "--set", "ownShare=25%"];
  const {status, stdout, stderr} = run(
    "value",
    "--example",
    ...plugins,
    ...choices,
    ...QUICK,
    "--threads",
    "2",
    "--format",
    "json"
  );
  expect(status).toBe(0);
  const {lines, warnings} = JSON.parse(stdout);
  const {models, methods} = lines[0];
  expect(models.loaded.unpaid).toBeCloseTo(2 * 6576, -1);
  expect(methods.flat.margin).toBeCloseTo(0.25 * methods.philbrick.bestEstimate, 6);
  expect(methods.philbrick.capital.length).toBeGreaterThan(1);
  expect(methods.broken).toEqual({unavailable: 'The plug-in own.ts failed in "broken": it gave NaN for margin.'});
  for (const fault of [
    'own.ts has "philbrick" left out',
    "throws.js failed as it loaded",
    'own.ts failed in "broken"'
  ]) {
    expect(warnings.join()).toContain(fault);
    expect(stderr).toContain(fault);
  }
});

test("a report records the hash of each of a plug-in's files, and verify runs one only when it is given", () => {
  const path = folder();
  const mark = `import {writeFileSync} from "node:fs";\nwriteFileSync(${JSON.stringify(path("ran"))}, "");\n`;
  const plugin = ["--plugin", path("own.ts")];
  const made = run(
    "report",
    "data/examples/commercial-auto.csv",
    ...plugin,
    "--only",
    "mack,flat",
    ...QUICK,
    "--out",
    path("r.html")
  );
  expect(made.status).toBe(0);
  for (const file of ["own.ts", "load.ts"]) {
    expect(readFileSync(path("r.html"), "utf8")).toContain(
      createHash("sha256")
        .update(readFileSync(path(file)))
        .digest("hex")
    );
  }
  expect(run("verify", path("r.html"), ...plugin).status).toBe(0);

  writeFileSync(path("load.ts"), `${mark}export const LOAD = 2;`);
  expect(run("verify", path("r.html"))).toMatchObject({status: 2, stderr: expect.stringContaining("with --plugin")});
  expect(existsSync(path("ran"))).toBe(false);
  expect(run("verify", path("r.html"), ...plugin)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("The plug-in load.ts: its hash is not the one")
  });
});

test.each([
  ["gone.ts", "gone.ts cannot be read: there is no such file"],
  ["a.json", "A plug-in is a .ts or .js file"],
  ["bad.ts", "bad.ts, line 2: "]
])("the plug-in %s is refused", (name, message) => {
  const {status, stderr} = run("value", "--example", "--plugin", folder({"bad.ts": "\nconst = 1;"})(name));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("what a plug-in logs stays out of the command's output", () => {
  const path = scratch({"noisy.js": 'console.log("Loading.");'});
  const choices = ["--model", "mack", "--only", "mack,ifrs-17", "--format", "json"];
  const {stdout, stderr} = run("value", "--example", "--plugin", path("noisy.js"), ...choices, ...QUICK);
  expect(JSON.parse(stdout).lines).toHaveLength(2);
  expect(stderr).toContain("Loading.");
});
