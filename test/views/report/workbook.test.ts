import {spawnSync} from "node:child_process";
import {pathToFileURL} from "node:url";
import {strFromU8, strToU8, unzipSync, zipSync} from "fflate";
import readExcelFile from "read-excel-file/node";
import {expect, test} from "vitest";
import {exhibitsOf} from "../../../components/exhibits/report/report.ts";
import {reportWorkbook} from "../../../components/views/report/workbook.ts";
import {exampleLines} from "../../../data/examples.ts";
import {scratch} from "../../support/command.ts";
import {testNeeding} from "../../support/needs.ts";
import {fileOf, htmlOf, lineOf, MARKUP_NAME, reportOf, unlikeLines, valueAt} from "../../support/reports.ts";

const testWithCalc = testNeeding(spawnSync("soffice", ["--version"]).status === 0, "LibreOffice Calc is not installed");

/** The workbook with no formula's value left in it, so that every one must be recalculated. */
async function uncalculated(report, edit = (xml) => xml) {
  const parts = unzipSync(await reportWorkbook(report));
  for (const name of Object.keys(parts).filter((path) => path.startsWith("xl/worksheets/sheet"))) {
    parts[name] = strToU8(edit(strFromU8(parts[name]).replace(/<\/f><v>[^<]*<\/v>/g, "</f>")));
  }
  return zipSync(parts);
}

const numbers = (book) => book.flatMap(({data}) => data.flat()).filter((cell) => typeof cell === "number");

function total(sheets, name, label) {
  return sheets
    .find(({sheet}) => sheet === name)
    .data.find(([first]) => first === label)
    .findLast((cell) => cell !== null);
}

/** A row of the recalculated summary is that of a new valuation. */
function expectSummary(sheets, label, valued, key) {
  const row = sheets.find(({sheet}) => sheet === "summary").data.find(([first]) => first === label);
  const columns = ["unpaid", "discount", "bestEstimate", "margin", "total"];
  expect(row.slice(1, 6)).toEqual(columns.map((column) => expect.closeTo(valueAt(valued, "summary", key, column), 7)));
}

test("a margin that a sheet cannot work out is said to stay as valued", async () => {
  const [summary] = await readExcelFile(Buffer.from(await reportWorkbook(reportOf({short: true, method: "ifrs-17"}))));
  expect(summary.data.join()).toContain("The margin of Motor also stays as valued");
});

test("the first sheet lists a sheet for every exhibit, and names and commentary stay text", async () => {
  const report = reportOf({lines: [lineOf("=1+1"), lineOf(MARKUP_NAME)], commentary: "=2+2"});
  const [first, summary, ...others] = await readExcelFile(Buffer.from(await reportWorkbook(report)));
  const ids = exhibitsOf(report).map(({id}) => id.slice(0, 31));
  expect([summary, ...others].map(({sheet}) => sheet)).toEqual([...ids, "rates", "all-charges"]);
  for (const {sheet} of others) expect(first.data.join()).toContain(`Sheet ${sheet}:`);
  expect(first.data).toContainEqual(["Commentary", "=2+2"]);
  expect(summary.data.map(([label]) => label)).toEqual(expect.arrayContaining(["=1+1", MARKUP_NAME]));
});

testWithCalc(
  "LibreOffice recalculates every formula to our figure, and carries changed rates to the summary",
  async () => {
    const riskFreeCurve = [
      {maturity: 1, rate: 0.02},
      {maturity: 5, rate: 0.045}
    ];
    const meyers = {model: "csr", exactFutures: 50};
    const reports = {
      meyers: reportOf({
        lines: exampleLines.slice(0, 1),
        settings: {...meyers, riskFreeCurve},
        methods: ["cost-of-capital"]
      }),
      tapered: reportOf({
        method: "solvency-ii-2027",
        settings: {riskFreeCurve},
        prior: fileOf("a.html", htmlOf(reportOf()))
      }),
      flat: reportOf({lines: [lineOf("=1+1")]})
    };
    const files = {
      "moved.xlsx": await uncalculated(reports.flat, (xml) => xml.replaceAll("<v>0.04</v>", "<v>0.07</v>"))
    };
    const book = (shift, solvencyCost, correlation) => ({
      lines: unlikeLines(),
      short: true,
      settings: {
        solvencyCost,
        correlation,
        riskFreeCurve: [...riskFreeCurve, {maturity: 7.25, rate: 0.05}].map((point) => ({
          ...point,
          rate: point.rate + shift
        }))
      }
    });
    const short = reportOf(book(0, 0.0625, 0.375));
    files["short.xlsx"] = await uncalculated(short);
    files["short-moved.xlsx"] = await uncalculated(short, (xml) =>
      xml
        .replace(/(<c r="B\d+"[^>]*><v>)(0\.02|0\.045|0\.05)</g, (_, tag, rate) => `${tag}${Number(rate) + 0.01}<`)
        .replaceAll("<v>0.0625</v>", "<v>0.08</v>")
        .replaceAll("<v>0.375</v>", "<v>0.5</v>")
    );
    for (const [name, report] of Object.entries(reports)) files[`${name}.xlsx`] = await uncalculated(report);
    const path = scratch(files);
    const profile = `-env:UserInstallation=${pathToFileURL(path("profile"))}`;
    spawnSync("soffice", [
      profile,
      "--headless",
      "--convert-to",
      "xlsx",
      "--outdir",
      path("out"),
      ...Object.keys(files).map(path)
    ]);

    for (const [name, report] of Object.entries(reports)) {
      const sheets = await readExcelFile(path(`out/${name}.xlsx`));
      expect(total(sheets, "1-discounting", "Total")).toBeCloseTo(valueAt(report, "summary", "1", "bestEstimate"), 8);
      expect(total(sheets, "1-capital-cost", "Margin")).toBeCloseTo(valueAt(report, "summary", "1", "margin"), 8);
      const written = await readExcelFile(Buffer.from(await reportWorkbook(report)));
      expect(numbers(sheets)).toEqual(numbers(written).map((figure) => expect.closeTo(figure, 8)));
    }
    const moved = await readExcelFile(path("out/moved.xlsx"));
    expectSummary(moved, "=1+1", reportOf({settings: {riskFreeRate: 0.07}}), "1");

    const [recalculated, shortMoved] = await Promise.all(
      ["short", "short-moved"].map((name) => readExcelFile(path(`out/${name}.xlsx`)))
    );
    const written = await readExcelFile(Buffer.from(await reportWorkbook(short)));
    expect(written.length).toBeLessThanOrEqual(15);
    expect(numbers(recalculated)).toEqual(numbers(written).map((figure) => expect.closeTo(figure, 8)));
    const revalued = reportOf(book(0.01, 0.08, 0.5));
    expectSummary(shortMoved, "Liability", revalued, "3");
    expectSummary(shortMoved, "All lines together", revalued, "all");
    expect(moved[1].data.map(([label]) => label)).toContain("=1+1");
  }
);
