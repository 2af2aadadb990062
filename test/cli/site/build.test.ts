import {existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync} from "node:fs";
import {expect, test} from "vitest";
import {run, scratch} from "../../support/command.ts";

const code = (text) => `\`\`\`js\n${text}\n\`\`\`\n`;
const ATTACH = code('const total = FileAttachment("/data/total.txt").text();');

function writeUp(page, data = {}) {
  const path = scratch({"site.json": '{"format": 1, "title": "Study"}', "index.md": `# Study\n\n${page}`});
  mkdirSync(path("data"));
  for (const [name, text] of Object.entries(data)) writeFileSync(path(`data/${name}`), text);
  return {path, build: (out = "out", ...flags) => run("build", path(), "--out", path(out), ...flags)};
}

const record = (folder) => JSON.parse(readFileSync(`${folder}/.reserve-margins-build.json`, "utf8"));

test("two clean builds are identical, hold only what is attached, and a changed input is never served from the cache", () => {
  const {path, build} = writeUp(ATTACH + code('import {formatNumber} from "/components/format.js";'), {
    "total.txt.ts": 'import bytes from "./input.csv";\nprocess.stdout.write(bytes);',
    "input.csv": "1",
    "private.csv": "2"
  });
  const attached = () =>
    readdirSync(path("out/_file/data")).map((name) => readFileSync(path(`out/_file/data/${name}`), "utf8"));
  expect(build().stderr).toContain("Running");
  expect(build("again", "--no-cache").stderr).toContain("Running");
  expect(record(path("again"))).toEqual(record(path("out")));
  expect(attached()).toEqual(["1"]);

  expect(build().stderr).toBe("");
  writeFileSync(path("data/input.csv"), "3");
  expect(build().status).toBe(0);
  expect(attached()).toEqual(["3"]);
});

test("a loader that reads files itself is never cached", () => {
  const loader = 'import {readFileSync} from "node:fs";\nprocess.stdout.write(readFileSync("data/input.csv"));';
  const {path, build} = writeUp(ATTACH, {"total.txt.ts": loader, "input.csv": "1"});
  expect(build().status).toBe(0);
  expect(existsSync(path(".cache"))).toBe(false);
});

test("code or a formula that does not compile, and a broken link, fail the build together", () => {
  const {path, build} = writeUp(`${code("const = 1;")}\n$\\frac{1}$, [a page](./gone) and [a section](#nowhere)\n`);
  const {status, stderr} = build();
  expect(status).toBe(2);
  for (const fault of ["does not compile: SyntaxError", "KaTeX parse error", "links to /gone", "#nowhere"]) {
    expect(stderr).toContain(fault);
  }
  expect(existsSync(path("out"))).toBe(false);
});

test.each([
  ["a missing component", code('import {a} from "/components/gone.js";'), {}, "there is no such component"],
  [
    "a misspelt export",
    code('import {formatNumbers} from "/components/format.js";'),
    {},
    'Did you mean "formatNumber"?'
  ],
  ["a missing attachment", ATTACH, {}, "index.md attaches data/total.txt, but there is no such file"],
  ["a failed loader", ATTACH, {"total.txt.ts": 'throw new Error("No triangle.");'}, "failed: No triangle."],
  ["a loader that does not compile", ATTACH, {"total.txt.ts": "\nconst = 1;"}, "total.txt.ts, line 2"],
  ["a misspelt name of the notebook", code('import {shows} from "reserve-margins/notebook";'), {}, 'mean "show"?'],
  [
    "a package that is not installed",
    code('const a = 1;\nimport pad from "npm:no-such-package@1";'),
    {},
    'index.md, line 5: The package "no-such-package" cannot be found'
  ],
  [
    "a package imported late",
    "$" + "{import('no-such-package')}",
    {},
    'index.md, line 3: The package "no-such-package"'
  ],
  ["an implicit library that is not installed", code("echarts.init()"), {}, 'line 4: The package "echarts"'],
  ["a sample data set", code("penguins"), {}, 'index.md, line 4: Framework would download "penguins"']
])("%s fails the build with one plain message", (_, page, data, message) => {
  const {status, stderr} = writeUp(page, data).build();
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a folder that is no write-up, or is of a later format, is refused", () => {
  const path = scratch();
  expect(run("build", path(), "--out", path("out")).stderr).toContain('Start one with "reserve-margins init"');
  writeFileSync(path("site.json"), '{"format": 2, "title": "Study"}');
  expect(run("build", path(), "--out", path("out")).stderr).toContain("format must be 1");
});

test("init replaces nothing", () => {
  const path = scratch({"index.md": "mine"});
  expect(run("init", path()).status).toBe(2);
  expect(readdirSync(path())).toEqual(["index.md"]);
});
