import {existsSync, readFileSync, writeFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {expect} from "vitest";
import {builtPages, builtSite} from "../support/browser.ts";
import {INSTALLED_BIN, node, projectFolder, testOfInstall} from "../support/installed.ts";

const test = testOfInstall();

const USE = `import {assumptionsOf, exampleLines, isUnavailable, type Valuation, value} from "reserve-margins";
import {rowsOf, triangleTable} from "reserve-margins/notebook";

const valuation: Valuation = value([exampleLines[0]], assumptionsOf({model: "mack"}), {models: [], methods: []});
const mack = valuation.lines[0].models.mack;
if (isUnavailable(mack)) throw new Error(mack.unavailable);
// @ts-expect-error: were the types lost, this would be allowed.
mack.unpaid satisfies string;
// @ts-expect-error: and so would this.
rowsOf satisfies string;
console.log(Math.round(mack.ultimate), rowsOf(triangleTable(exampleLines[0]))[0].label);
`;

test("the installed command starts a write-up, and values and reports its triangle", () => {
  const path = projectFolder();
  node(path(), process.env.npm_execpath, "exec", "--no", "--", "reserve-margins", "init", "study");
  const given = ["study/data/triangle.csv", "--model", "mack", "--only", "mack,philbrick", "--set", "simulations=200"];
  const {lines} = JSON.parse(node(path(), INSTALLED_BIN, "value", ...given, "--format", "json"));
  expect(lines[0].models.mack.ultimate).toBeCloseTo(39_177, 0);
  node(path(), INSTALLED_BIN, "report", ...given, "--out", "report.html");
  expect(readFileSync(path("report.html"), "utf8")).toContain("39,177");
});

test("both entries are imported from TypeScript, with their types", () => {
  const path = projectFolder();
  writeFileSync(path("use.ts"), USE);
  node(path(), resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "use.ts");
  expect(node(path(), "use.js").trim()).toBe("39177 1988");
});

test("the installed command builds the bundled site", async () => {
  const folder = await builtSite();
  expect(builtPages().filter((name) => !existsSync(join(folder, `${name}.html`)))).toEqual([]);
});
