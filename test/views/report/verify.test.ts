import {expect, test} from "vitest";
import {recordOf} from "../../../components/valuation/saved-work.ts";
import {differences} from "../../../components/views/report/differences.ts";
import {verifyReport} from "../../../components/views/report/verify.ts";
import {fileOf, htmlOf, lineOf, MARKUP_NAME, parse, reportOf, valueAt} from "../../support/reports.ts";

const source = fileOf("motor.csv", "the triangle");
const judgments = {Motor: {tail: {factor: 1.01}, latestYears: 4}};
const report = reportOf({inputs: [recordOf(source)], commentary: "Reserves are *adequate*.", judgments});
const html = htmlOf(report);
const margin = Math.round(valueAt(report, "summary", "1", "margin"));

function findings(edited, sources) {
  const verdict = verifyReport(fileOf("report.html", edited), {parse, sources});
  return verdict.differences.map(({place, finding}) => `${place}: ${finding}`);
}

function edit(from, to) {
  const edited = html.replace(from, to);
  expect(edited === html).toBe(false);
  return findings(edited);
}

test("a report holds as written, and after its line endings have been changed", () => {
  expect(findings(html, [source])).toEqual([]);
  expect(findings(`\uFEFF${html.replaceAll("\n", "\r\n")}`)).toEqual([]);
});

test("a report with awkward names and a roll-forward holds", () => {
  const lines = [lineOf(MARKUP_NAME), lineOf("__proto__")];
  const prior = fileOf("prior.html", htmlOf(reportOf({lines})));
  const own = JSON.parse('{"__proto__": {"latestYears": 3}}');
  expect(findings(htmlOf(reportOf({lines, prior, judgments: own})))).toEqual([]);
});

test("a figure edited in its last digit is named, with the right one", () => {
  expect(edit(`>${margin}<`, `>${margin + 1}<`)).toEqual([
    `1 Summary > Best estimate and selected risk margin > Motor > Risk margin: it shows "${margin + 1}", but the recomputation gives "${margin}"`
  ]);
});

test("an edit to the embedded data is named first, ahead of the figures that it moves", () => {
  const found = edit("[1420,2500]", "[1420,2600]");
  expect(found[0]).toMatch(/Cumulative paid losses > 2023 > Age in months: 24: it shows "2,500", but .* "2,600"/);
  expect(found.join()).toContain("Risk margin");
});

test.each([
  ["the visible data", ">2,880<", ">2,800<", /Cumulative paid losses > 2022/],
  ["an embedded assumption", '"riskFreeRate":0.04', '"riskFreeRate":0.05', /Risk-free rate.*"4%".*"5%"/],
  ["digits that no table shows", "[1420,2500]", "[1420,2500.0000001]", /Hash of each input > Data as read: Motor/],
  ["a figure in a sentence", `margin is ${margin}`, "margin is 1", /1 Summary: it shows .*margin is 1,/],
  ["the commentary", "<em>adequate", "<em>ample", /Commentary.*"ample"/],
  ["a removed row", /<tr[^>]*data-row="ifrs-17".*?<\/tr>/, "", /IFRS 17.* is missing/],
  ["a hidden table", 'id="exhibit-summary"', 'id="exhibit-summary" hidden', /"hidden" attribute/],
  ["the style sheet", "</style>", ".value::after{content:'0'}</style>", /The style sheet/],
  ["an added paragraph", "</main>", "</main><p>Approved</p>", /"Approved" has been added/],
  ["text after the end", "</html>", "</html><p>Approved</p>", /"Approved" has been added/],
  ["a chart", / d="M\d+/, ' d="M1', /the chart is drawn differently/],
  ["the figures kept for next year", /"margin":\d+/, '"margin":1', /next roll-forward/]
])("an edit is caught in %s", (_, from, to, named) => {
  expect(edit(from, to)[0]).toMatch(named);
});

test("a source file that is not the one reported on is named", () => {
  expect(findings(html, [fileOf("motor.csv", "another triangle")])).toEqual([
    expect.stringContaining("motor.csv: its hash")
  ]);
});

test("a figure on the edge of rounding may go either way, as it may between JavaScript engines", () => {
  const showing = (value) => {
    const table = {
      kind: "table",
      id: "t",
      title: "T",
      columns: [{key: "a", label: "A"}],
      rows: [{key: "r", label: "R", cells: {a: value}}]
    };
    return {...report, sections: [{id: "s", title: "S", exhibits: [table]}]};
  };
  const between = (theirs, ours) =>
    differences(parse(htmlOf(showing(theirs))), parse(htmlOf(showing(ours))), showing(ours)).found;
  expect(between(1234.5 + 1e-12, 1234.5 - 1e-12)).toEqual([]);
  expect(between(1234.501, 1234.499)).toHaveLength(1);
});

test.each([
  ["has no record", "<html></html>", "holds no record"],
  ["has a later format", html.replace('{"format":2,', '{"format":9,'), "Upgrade"],
  ["has a damaged record", html.replace('"ages":[', '"ages":["x",'), /damaged at reading\.lines\[0\]\.paid\.ages/]
])("a file that %s is refused", (_, text, message) => {
  expect(() => findings(text)).toThrow(message);
});
