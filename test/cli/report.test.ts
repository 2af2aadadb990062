import {execFileSync, spawnSync} from "node:child_process";
import {existsSync, readFileSync, writeFileSync} from "node:fs";
import {range} from "d3";
import {expect, test} from "vitest";
import {findBrowser} from "../../src/cli/find-browser.ts";
import {run, scratch} from "../support/command.ts";
import {testNeeding} from "../support/needs.ts";
import {MARKUP_NAME, PAID, unlikeLines} from "../support/reports.ts";

const QUICK = ["--only", "mack,solvency-ii,ifrs-17", "--set", "simulations=200"];
const testWithPdf = testNeeding(
  findBrowser() !== undefined && spawnSync("pdftotext", ["-v"]).status === 0,
  "it needs Chrome, Edge or Chromium, and Poppler's pdftotext"
);

function csv(values) {
  const ages = values[0].map((_, lag) => 12 * (lag + 1));
  return [["Origin", ...ages], ...values.map((row, i) => [2025 - values.length + i, ...row])].join("\n");
}

test("an HTML report is the same each time and verifies against its file, until a figure is edited", () => {
  const path = scratch({"motor.csv": csv(PAID), "notes.md": "Reserves are **adequate**."});
  const options = [...QUICK, "--commentary", path("notes.md"), "--title", "Year-end", "--method", "apra"];
  for (const out of ["a.html", "b.html"])
    expect(run("report", path("motor.csv"), "--out", path(out), ...options).status).toBe(0);
  const html = readFileSync(path("a.html"), "utf8");
  expect(readFileSync(path("b.html"), "utf8")).toBe(html);
  expect(html).toMatch(/<h1>Year-end<.*<dd>APRA<.*<strong>adequate/s);
  expect(run("verify", path("a.html"), path("motor.csv"))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("a.html holds")
  });

  writeFileSync(path("b.html"), html.replace(">2,880<", ">2,881<"));
  expect(run("verify", path("b.html"))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('> 2022 > Age in months: 36: it shows "2,881"')
  });
});

test.each([
  [["--out", "a.rtf"], "must end in .html, .pdf, .docx or .xlsx"],
  [["--out", "a.pdf", "--browser", "missing-browser"], "There is no browser at"],
  [["--out", "a.html", "--method", "solvency-2"], 'Did you mean "solvency-ii"'],
  [["--out", "old.html", "--prior", "old.html"], "is one of the inputs"]
])("report %j exits 2 and writes nothing", (options, message) => {
  const path = scratch({"old.html": "kept"});
  const result = run("report", "--example", ...options.map((option) => (option.includes(".") ? path(option) : option)));
  expect(result).toMatchObject({status: 2, stderr: expect.stringContaining(message)});
  expect(["a.rtf", "a.pdf", "a.html"].filter((name) => existsSync(path(name)))).toEqual([]);
  expect(readFileSync(path("old.html"), "utf8")).toBe("kept");
});

testWithPdf("a PDF has true page numbers, a one-page summary, repeated headings, and all of a wide triangle", () => {
  const wide = range(30).map((i) =>
    range(30 - i).map((lag) => Math.round((2e8 + 1e6 * i) * (1 - 0.8 ** (lag + 1)) + 1e4 * Math.sin(i + 3 * lag)))
  );
  const path = scratch({"wide.csv": csv(wide)});
  const options = ["--only", "mack", "--set", "simulations=200", "--author", MARKUP_NAME];
  expect(run("report", path("wide.csv"), "--out", path("a.pdf"), ...options).status).toBe(0);
  const read = (...flags) => execFileSync("pdftotext", [...flags, path("a.pdf"), "-"], {encoding: "utf8"});
  const pages = read("-layout").split("\f").slice(0, -1);

  expect(pages[0]).toContain(MARKUP_NAME);
  for (const page of range(2, pages.length + 1)) expect(pages[page - 1]).toContain(`Page ${page} of ${pages.length}`);
  const contents = [...pages[1].matchAll(/^ *(\d+) +(\S.*?) +(\d+)$/gm)];
  expect(contents.map(([, , , page]) => page).slice(0, 2)).toEqual(["3", "4"]);
  expect(contents).toHaveLength(11);
  for (const [, number, title, page] of contents)
    expect(pages[page - 1]).toMatch(new RegExp(`^ *${number} +${title}$`, "m"));
  expect(pages.filter((page) => /Assumption +Key +Value/.test(page)).length).toBeGreaterThan(2);
  const words = new Set(pages.join(" ").split(/\s+/));
  expect(wide.flat().filter((paid) => !words.has(paid.toLocaleString("en-US")))).toEqual([]);

  // A table past the margin makes Chromium shrink every page, which shows in the height of a word.
  const [, top, bottom] = /yMin="([\d.]+)"[^>]*yMax="([\d.]+)">margin</.exec(read("-bbox", "-l", "1"));
  expect(bottom - top).toBeGreaterThan(28.8);
});

testWithPdf("the short report of four lines opens on what is held, and is at most 12 pages with a roll-forward", () => {
  const files = Object.fromEntries(unlikeLines().map(({name, paid}) => [`${name}.csv`, csv(paid.values)]));
  const path = scratch(files);
  const report = (...options) =>
    run(
      "report",
      ...Object.keys(files).map(path),
      "--short",
      "--model",
      "mack",
      "--set",
      "simulations=200",
      ...options
    );
  expect(report("--valuation-date", "2023-12-31", "--only", "mack,ifrs-17", "--out", path("a.html")).status).toBe(0);
  const options = ["--set", "exactFutures=50", "--prior", path("a.html"), "--reviewer", "R. Viewer"];
  expect(report(...options, "--out", path("b.pdf")).status).toBe(0);
  const pages = execFileSync("pdftotext", ["-layout", path("b.pdf"), "-"], {encoding: "utf8"})
    .split("\f")
    .slice(0, -1);
  expect(pages.length).toBeLessThanOrEqual(12);
  expect(pages[0]).toMatch(/the amount held for the unpaid claims is.*All lines together.*At full correlation/s);
  expect(pages[1]).toMatch(/^\s*2 +Warnings/);
  expect(pages.at(-1)).toMatch(/Reviewed by +R\. Viewer/);
});
