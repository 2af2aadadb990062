import {execFileSync} from "node:child_process";
import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {exportsOfEntry} from "../../../src/cli/site/public-entries.ts";

function namesInNode(entry) {
  const script = `console.log(JSON.stringify(Object.keys(await import("${entry}"))))`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], {encoding: "utf8"}));
}

test.each(["reserve-margins", "reserve-margins/notebook"])(
  "%s loads in Node, and a page can have all its names",
  (entry) => {
    expect([...exportsOfEntry(entry).keys()].sort()).toEqual(namesInNode(entry).sort());
  }
);

test("docs/writing-a-page.md names everything that the notebook exports", () => {
  const page = readFileSync("docs/writing-a-page.md", "utf8");
  const names = [...exportsOfEntry("reserve-margins/notebook").keys()];
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(page))).toEqual([]);
});
