import {expect, test} from "vitest";
import {firstReleaseReport} from "../../../components/exhibits/report/first-release.ts";
import {readRecord} from "../../../components/exhibits/report/record.ts";
import {restoreAssumptions} from "../../../components/valuation/assumptions-file.ts";
import {byKeys} from "../../../components/views/report/verify.ts";
import {run, scratch} from "../../support/command.ts";
import {released, verify} from "../../support/released.ts";
import {htmlOf, parse} from "../../support/reports.ts";

const inWords = (found) => found.map(({place, finding}) => `${place}: ${finding}`).join("\n");

const rolled = released("rolled");
const record = readRecord(rolled, "old.html");
const first = firstReleaseReport(record, restoreAssumptions(record.assumptions, "old.html"));
const fresh = parse(htmlOf(first.report));

const cellOf = (page, table, row, column) =>
  page.querySelector(`#exhibit-${table} [data-row="${row}"] [data-column="${column}"] .value`);

test("every figure of every table is checked: with the last digit of each changed, each is named", () => {
  const page = parse(rolled);
  const figures = [...page.querySelectorAll("td:not(.text):not(.words) > .value")].filter((span) =>
    /\d/.test(span.textContent)
  );
  for (const span of figures) span.textContent = span.textContent.replace(/\d(?=\D*$)/, (digit) => (+digit + 1) % 10);
  const {figures: confirmed, found} = byKeys(page, fresh, first, first);
  expect([confirmed, found.length]).toEqual([0, figures.length]);
});

test("a correction excuses no edit, not even to today's figure", () => {
  const {figures} = verify(rolled).earlier.corrections.find(({kind}) => kind === "together");
  const page = parse(rolled);
  const cell = cellOf(page, "summary", "all", "confidenceLevel");
  expect(figures[0]).toMatchObject({
    place: expect.stringContaining("together > Confidence level"),
    before: cell.textContent
  });
  cell.textContent = figures[0].now;
  const {differences, earlier} = verify(page.toString());
  expect(inWords(differences)).toBe(
    `${figures[0].place}: it shows "${figures[0].now}", but the recomputation gives "${figures[0].before}"`
  );
  expect(earlier.corrections.flatMap((each) => each.figures).map(({place}) => place)).not.toContain(figures[0].place);
});

test.each([
  ["a sentence", /risk margin is \d/, "risk margin is 9", /1 Summary: it shows/],
  ["a reworded sentence", /The risk margin is \d/, "We hold 9", /1 Summary: it shows "9/],
  ["a caption", /Best estimate \d(?=[\d,]*, discounted)/, "Best estimate 9", /Best estimate 9/],
  ["a line's name", ">Motor</span></th>", ">Marine</span></th>", /"Marine".*"Motor"/],
  ["a heading", ">Discount</th>", ">Risk margin</th>", /stands under "Risk margin"/],
  ["a setting in words", ">Mack's rule<", ">Log-linear fit<", /"Log-linear fit"/],
  ["a hash", /(?<=>)[0-9a-f]{64}</, `${"0".repeat(64)}<`, /Hash of each input/],
  ["the author", "<dd>A. Author", "<dd>B. Author", /title page/],
  ["the commentary", "<strong>adequate", "<strong>ample", /ample/],
  ["a removed row", /<tr[^>]*data-row="ifrs-17".*?<\/tr>/, "", /IFRS 17.* is missing/],
  ["a removed table", /<figure[^>]*"exhibit-summary".*?<\/figure>/, "", /the table is missing/],
  ["a hidden table", 'id="exhibit-summary"', 'id="exhibit-summary" hidden', /"hidden" attribute/],
  ["a hidden digit", /(<span class="value">\d)(\d)/, '$1<span class="signature">$2</span>', /<span> has been added/],
  ["the style sheet", "</style>", ".value::after{content:'0'}</style>", /style sheet/],
  ["text after the end", "</main>", "</main><p>Approved</p>", /<p> has been added/]
])("an edit to a released report is caught in %s", (_, from, to, named) => {
  const edited = rolled.replace(from, to);
  expect(edited === rolled).toBe(false);
  expect(inWords(byKeys(parse(edited), fresh, first, first).found)).toMatch(named);
});

test("other wording is no difference", () => {
  const reworded = rolled
    .replaceAll("Risk margin</th>", "Margin for risk</th>")
    .replaceAll("Diversification<", "Credit<");
  expect(byKeys(parse(reworded), fresh, first, first).found).toEqual([]);
});

test.each([
  ["its data", /(?<="values":\[\[)\d+/, "1", /Cumulative paid losses/],
  ["the margin kept for next year", /(?<="selected":.*)"margin":[^,}]+/, '"margin":1', /next roll-forward/]
])("an edit to a released report's record is caught in %s", (_, from, to, named) => {
  const html = released("latest-year");
  const at = html.indexOf('{"format":1');
  expect(inWords(verify(html.slice(0, at) + html.slice(at).replace(from, to)).differences)).toMatch(named);
});

test("the command says by whose rules a released report holds, and what today's release gives", () => {
  const {status, stdout} = run("verify", scratch({"old.html": released("latest-year")})("old.html"));
  expect(status).toBe(0);
  expect(stdout).toMatch(/old.html holds.*release 0.1.*Corrected since: averaging.*Risk margin: \S+ then, \S+ now/s);
});
