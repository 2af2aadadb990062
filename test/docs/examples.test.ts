import {spawnSync} from "node:child_process";
import {cpSync, readdirSync, readFileSync, writeFileSync} from "node:fs";
import {resolve} from "node:path";
import {pathToFileURL} from "node:url";
import {transformSync} from "esbuild";
import {describe, expect, test} from "vitest";
import {BIN, scratch} from "../support/command.ts";

/*
 * Runs each page's fenced blocks in order, in a folder holding the example files:
 *   sh test      every line is a command that must succeed
 *   ts test      must run; a line ending in `// prints X` must print X
 *   json FILE    is saved as FILE (csv too, and ts NAME.ts)
 *   text output  every line must be in what the block before it printed
 */
const BLOCK = /^```(sh test|ts test|text output|(?:json|csv) \S+|ts \S+\.ts)\n(.*?)^```/gms;

const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md"))
  .map((page) => [page, [...readFileSync(page, "utf8").matchAll(BLOCK)]])
  .filter(([, blocks]) => blocks.length > 0);

function node(folder, args) {
  const {status, stdout, stderr} = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28
  });
  expect(status, `${args.join(" ")}\n${stderr}`).toBe(0);
  return stdout;
}

function runCommands(path, source) {
  const commands = source
    .replaceAll("\\\n", " ")
    .split("\n")
    .filter((line) => line.trim() && !line.startsWith("#"));
  return commands
    .map((command) => {
      const [, rest] = /^(?:npx )?reserve-margins (.*?)(?:\s+#.*)?$/.exec(command);
      const words = rest.match(/(?:"[^"]*"|'[^']*'|\S)+/g).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
      const redirect = words.at(-2) === ">" ? words.splice(-2)[1] : undefined;
      const printed = node(path(), [BIN, ...words.map((word) => word.replace(/^data\/examples\//, ""))]);
      if (redirect) writeFileSync(path(redirect), printed);
      return printed;
    })
    .join("");
}

function runProgram(path, source) {
  const library = JSON.stringify(pathToFileURL(resolve("lib/index.js")).href);
  writeFileSync(path("example.mjs"), transformSync(source.replace('"reserve-margins"', library), {loader: "ts"}).code);
  const printed = node(path(), ["example.mjs"]);
  for (const [, promised] of source.matchAll(/\/\/ prints (.*)$/gm)) expect(printed.split("\n")).toContain(promised);
  return printed;
}

describe("the examples in the docs", () => {
  test.each(pages)("%s", (_, blocks) => {
    const path = scratch();
    cpSync("data/examples", path(), {recursive: true});
    let printed = "";
    for (const [, kind, source] of blocks) {
      if (kind === "sh test") printed = runCommands(path, source);
      else if (kind === "ts test") printed = runProgram(path, source);
      else if (kind === "text output") for (const line of source.split("\n")) expect(printed).toContain(line);
      else writeFileSync(path(kind.split(" ")[1]), source);
    }
  });
});
