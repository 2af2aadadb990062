import {sum} from "d3";
import {describe, expect, test} from "vitest";
import {exhibitsOf} from "../../../components/exhibits/report/report.ts";
import {saidOnce} from "../../../components/exhibits/report/warnings.ts";
import {shortlist} from "../../../components/margins/shortlist.ts";
import {verifyReport} from "../../../components/views/report/verify.ts";
import {fileOf, htmlOf, lineOf, PAID, parse, reportOf, unlikeLines, valueAt} from "../../support/reports.ts";

const lastYear = unlikeLines(1);
const prior = fileOf("prior.html", htmlOf(reportOf({lines: lastYear, short: true, settings: {correlation: 0.25}})));
const report = reportOf({lines: unlikeLines(), short: true, prior, settings: {correlation: 0.25, riskFreeRate: 0.05}});
const at = (...keys) => valueAt(report, ...keys);
const TAGS = ["1", "2", "3", "4"];

test("the short report has the sections for signing, and a table for each line only by origin", () => {
  expect(report.sections.map(({id}) => id).join(" ")).toBe(
    "summary warnings assumptions origins workings shortlist sensitivities roll-forward ifrs-17 record"
  );
  const ids = exhibitsOf(report).map(({id}) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids.filter((id) => /^\d/.test(id))).toEqual(TAGS.map((tag) => `${tag}-origins`));
});

test.each(["bestEstimate", "margin"])(
  "its %s ties from the origins to the summary, roll-forward and disclosure",
  (key) => {
    const whole = at("summary", "all", key);
    const credit = key === "margin" ? at("summary", "credit", key) : 0;
    for (const tag of TAGS) expect(at(`${tag}-origins`, "total", key)).toBeCloseTo(at("summary", tag, key), 8);
    expect(sum(TAGS, (tag) => at("summary", tag, key)) + credit).toBeCloseTo(whole, 8);
    expect(at("sum-roll-forward", "closing", key)).toBeCloseTo(whole, 8);
    expect(sum(TAGS, (tag) => at("ifrs-17-balance", tag, key))).toBeCloseTo(whole, 8);
    const {rows} = exhibitsOf(report).find(({id}) => id === "ifrs-17-reconciliation");
    expect(sum(rows.slice(0, -1), (row) => at("ifrs-17-reconciliation", row.key, key))).toBeCloseTo(whole, 8);
  }
);

test("the disclosure gives the confidence level, and puts none of the adjustment's change under finance", () => {
  const atEighty = reportOf({short: true, method: "ifrs-17", settings: {ifrs17Level: 0.8}});
  expect(atEighty.sections.find(({id}) => id === "ifrs-17").paragraphs.join()).toContain("confidence level of 80.0%");
  expect(at("sum-roll-forward", "interestRates", "margin")).not.toBe(0);
  expect(["accretion", "rates"].map((row) => at("ifrs-17-reconciliation", row, "margin"))).toEqual([0, 0]);
});

test("the correlation and the margin at full correlation stand in every section with a combined figure", () => {
  const full = Math.round(sum(TAGS, (tag) => at("summary", tag, "margin"))).toLocaleString("en-US");
  const page = parse(htmlOf(report));
  for (const id of ["summary", "workings", "shortlist", "sensitivities", "roll-forward", "ifrs-17"]) {
    expect(page.getElementById(id).parentElement.textContent, id).toMatch(/correlation of 0\.25.*At full correlation/s);
  }
  expect(report.sections[0].paragraphs.join()).toContain(`At full correlation the margin would be ${full}`);
});

test("it compares the shortlist and the selected method, or the methods asked for", () => {
  const methods = ["solvency-ii", "solvency-uk", "ifrs-17", "apra"];
  const compared = (request) => reportOf({short: true, methods, method: "apra", ...request}).record.scope.methods;
  expect(compared()).toEqual([...methods.filter((id) => shortlist.includes(id)), "apra"]);
  expect(compared({compared: ["solvency-uk"]})).toEqual(["solvency-uk", "apra"]);
});

test("older origins share a row, which keeps the total", () => {
  const long = Array.from({length: 20}, (_, i) =>
    Array.from({length: 20 - i}, (_, lag) =>
      Math.round((1000 + 10 * i) * (1 - 0.7 ** (lag + 1)) + 5 * Math.sin(i + lag))
    )
  );
  const own = reportOf({short: true, lines: [lineOf("Long", long)]});
  const {rows} = exhibitsOf(own).find(({id}) => id === "1-origins");
  expect(rows.map(({label}) => label).slice(0, 2)).toEqual(["2027 and earlier", "2028"]);
  expect(sum(rows.slice(0, -1), ({cells}) => cells.paid)).toBe(sum(long, (row) => row.at(-1)));
});

test("warnings on the signed figure come first, and one raised on every line is said once", () => {
  const [lines, compared] = [[lineOf("Motor"), lineOf("Home")], ["tail-value-at-risk"]];
  const own = reportOf({lines, short: true, methods: ["ifrs-17", ...compared], compared});
  expect(own.warnings[0]).toContain("No correlation has been chosen");
  expect(own.warnings.filter((warning) => warning.includes("rests on only")).length).toBeGreaterThan(1);
  const [signed, others] = own.sections[1].exhibits.map(({rows}) => rows.map(({cells}) => cells.text));
  expect(signed.join()).not.toContain("rests on only");
  expect(others.filter((text) => text.includes("rests on only"))).toEqual([expect.stringMatching(/Motor.*Home/)]);
});

test("a warning that differs only in its figures keeps each line's", () => {
  const raised = (line, text, signed = true) => ({whole: `${line}: ${text}`, line, sources: [], text, signed});
  expect(
    saidOnce([
      raised("A", "At 108 months, 1988 and 1989 hold 5,902."),
      raised("B", "At 108 months, 1988 hold 77.5."),
      raised("B", "At 108 months, 1988 hold 80.", false)
    ])
  ).toEqual([
    {
      where: "A",
      text: "At 108 months, 1988 and 1989 hold 5,902.",
      signed: true,
      likewise: [{line: "B", figures: "1988 for 1988 and 1989; 77.5 for 5,902"}]
    }
  ]);
});

test("cells of several lines that are doubted for one reason share a warning", () => {
  const lines = [lineOf("Motor"), lineOf("Home")];
  const warnings = ["Motor, paid, 2020 at 36 months", "Home, paid, 2019 at 24 months"].map(
    (cells) => `${cells}: below the amount before it.`
  );
  const own = reportOf({lines, reading: {lines, notes: [], warnings}, short: true, settings: {correlation: 0.25}});
  expect(
    own.sections[1].exhibits[0].rows.map(({cells}) => cells.text).filter((text) => text.includes("below"))
  ).toEqual(["Motor, paid, 2020 at 36 months; Home, paid, 2019 at 24 months: below the amount before it."]);
});

describe("with claims still open at the last age", () => {
  const withCases = (name, last) => ({
    ...lineOf(name),
    incurred: lineOf(
      name,
      PAID.map((row) => row.map((paid, lag) => paid + (lag === 5 ? last : 400)))
    ).paid
  });
  const lines = [withCases("Motor", 117), withCases("Home", 234)];
  const textOf = (own, id) =>
    exhibitsOf(own)
      .find((each) => each.id === id)
      .rows.map(({cells}) => cells.text)
      .join("\n");

  test("its warnings read as sentences, and name settings by label", () => {
    const own = reportOf({lines, short: true});
    expect(textOf(own, "warnings")).toMatch(
      /^Motor\. Claims are still open.* 1\.0500.* Likewise Home, reading .*1\.1000 for 1\.0500/m
    );
    expect(textOf(own, "warnings")).toContain("Set “Correlation between lines”");
    expect(textOf(own, "warnings")).not.toMatch(/independenceChosen|"tail"| \/ /);
    expect(own.sections[0].exhibits[0].warnings.join()).toMatch(/Motor\. Claims are still open.* Likewise Home\./);
  });

  test("it gives the size of a tail that was not typed", () => {
    const judgments = {Motor: {tail: {factor: "implied"}}, Home: {tail: {factor: "fitted"}}};
    // 117 of case reserves on 2,340 paid.
    expect(textOf(reportOf({lines, judgments, short: true}), "judgments")).toMatch(
      /implied, 1\.0500\.\n.*fitted, 1\.00\d\d\./
    );
  });
});

test("a short report verifies, until a figure is edited", () => {
  const html = htmlOf(report);
  const findings = (text) => verifyReport(fileOf("short.html", text), {parse}).differences;
  expect(findings(html)).toEqual([]);
  expect(findings(html.replace(/unpaid claims is \d/, "unpaid claims is 0"))).toHaveLength(1);
});
