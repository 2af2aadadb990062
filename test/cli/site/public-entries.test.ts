import {execFileSync} from "node:child_process";
import {readdirSync, readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {discussionPaper, PAPERS} from "../../../src/cli/site/discussion-paper.ts";
import {readPage} from "../../../src/cli/site/page.ts";
import {exportsOfEntry} from "../../../src/cli/site/public-entries.ts";
import {openSite} from "../../../src/cli/site/site.ts";
import {scratch} from "../../support/command.ts";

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

const isInternal = (text) => /\b(from |import\()"[./]*components\//.test(text);

test("the bundled pages, the starter and the example import only the two entries", () => {
  const files = ["src/pages", "src/cli/site/starter", "examples"].flatMap((folder) =>
    readdirSync(folder, {recursive: true}).map((name) => `${folder}/${name}`)
  );
  const written = files.filter((path) => /\.(md|ts)$/.test(path));
  expect(written.length).toBeGreaterThan(10);
  expect(written.filter((path) => isInternal(readFileSync(path, "utf8")))).toEqual([]);
});

test.each(Object.keys(PAPERS))("so does a discussion of %s, which has its data and cites its paper", async (name) => {
  const files = await discussionPaper(name);
  expect([...files].filter(([, content]) => isInternal(String(content))).map(([path]) => path)).toEqual([]);
  const path = scratch(Object.fromEntries([...files].filter(([file]) => !file.includes("/"))));
  const {text, attachments} = await readPage(openSite(path()), "index");
  expect(attachments.filter((file) => !files.has(file) && !files.has(`${file}.ts`))).toEqual([]);
  expect(text).toContain('This is a discussion of <a class="reference" href="#ref-1">');
});
