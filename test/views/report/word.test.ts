import {strFromU8, unzipSync} from "fflate";
import {DOMParser} from "linkedom";
import {expect, test} from "vitest";
import {methods} from "../../../components/margins/registry.ts";
import {reportDocx} from "../../../components/views/report/word/document.ts";
import {htmlOf, lineOf, MARKUP_NAME, parse, reportOf} from "../../support/reports.ts";

async function partsOf(report, paper) {
  const parts = Object.entries(unzipSync(await reportDocx(report, paper)));
  return Object.fromEntries(parts.map(([path, bytes]) => [path, strFromU8(bytes)]));
}

test("Word has every cell of the HTML report's tables in the same order, and a chart for each chart", async () => {
  const report = reportOf({lines: [lineOf(MARKUP_NAME)]});
  const [parts, page] = [await partsOf(report), parse(htmlOf(report))];
  const word = new DOMParser().parseFromString(parts["word/document.xml"], "text/xml");
  const cells = [...word.getElementsByTagName("w:tc")].map((cell) => cell.getElementsByTagName("w:t")[0]?.textContent);
  const shown = [...page.querySelectorAll("figure :is(th, td)")].map(({textContent}) => textContent);
  expect(cells.filter(Boolean)).toEqual(shown.filter(Boolean));
  const charts = Object.keys(parts).filter((path) => /charts\/chart[^/]*\.xml$/.test(path));
  expect(charts).toHaveLength(page.querySelectorAll(".exhibit-chart").length);
  expect(charts.map((path) => parts[path]).join()).not.toMatch(/NaN|FEFEFD/);
});

test("the user's words stay text, and nothing is fetched or forbidden in XML", async () => {
  const commentary = "**Adequate**\u0007 <script>x</script> ![chart](https://example.com/a.png)";
  const parts = await partsOf(reportOf({short: true, title: "A\u0001 & <b>", commentary}), "letter");
  expect(parts["word/document.xml"]).toMatch(/A &amp; &lt;b&gt;.*<w:b\/>.*Adequate.*&lt;script&gt;.*w:w="12240"/s);
  for (const forbidden of ["\u0001", "\u0007", 'TargetMode="External"']) {
    expect(Object.values(parts).join().includes(forbidden)).toBe(false);
  }
});

test("every method's formula becomes an equation", async () => {
  const sections = methods.map(({id, title, formula}) => ({id, title, formula}));
  const parts = await partsOf({...reportOf({short: true}), sections});
  expect(parts["word/document.xml"].match(/<m:oMath>/g)).toHaveLength(methods.length);
  expect(parts["word/document.xml"], "a power of half a pair of brackets").not.toContain(
    "<m:e><m:r><m:t>)</m:t></m:r></m:e>"
  );
});

test("the key to a table's marks says what a doubt means in that table", async () => {
  const rows = [{key: "a", label: "A", cells: {b: {value: 1, mark: "doubtful"}}}];
  const table = {
    kind: "table",
    id: "t",
    title: "T",
    columns: [{key: "b", label: "B"}],
    rows,
    doubtMeans: "Fails the test"
  };
  const parts = await partsOf({...reportOf({short: true}), sections: [{id: "s", title: "S", exhibits: [table]}]});
  expect(parts["word/document.xml"]).toContain("Fails the test");
  expect(parts["word/document.xml"]).not.toContain("Doubtful");
});
