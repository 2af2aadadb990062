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
import {fileOf, htmlOf, lineOf, MARKUP_NAME, reportOf, valueAt} from "../../support/reports.ts";

const testWithCalc = testNeeding(spawnSync("soffice", ["--version"]).status === 0, "LibreOffice Calc is not installed");

/** The workbook with no formula's value left in it, so that every one must be recalculated. */
async function uncalculated(report, edit = (xml) => xml) {
  const parts = unzipSync(await reportWorkbook(report));
  for (const name of Object.keys(parts).filter((path) => path.startsWith("xl/worksheets/sheet"))) {
    parts[name] = strToU8(edit(strFromU8(parts[name]).replace(/<\/f><v>[^<]*<\/v>/g, "</f>")));
  }
  return zipSync(parts);
}

function total(sheets, name, label) {
  return sheets
    .find(({sheet}) => sheet === name)
    .data.find(([first]) => first === label)
    .findLast((cell) => cell !== null);
}

test("the first sheet lists a sheet for every exhibit, and names and commentary stay text", async () => {
  const report = reportOf({lines: [lineOf("=1+1"), lineOf(MARKUP_NAME)], commentary: "=2+2"});
  const [first, summary, ...others] = await readExcelFile(Buffer.from(await reportWorkbook(report)));
  const ids = exhibitsOf(report).map(({id}) => id.slice(0, 31));
  expect([summary, ...others].map(({sheet}) => sheet)).toEqual([...ids, "rates", "all-charges"]);
  for (const {sheet} of others) expect(first.data.join()).toContain(`Sheet ${sheet}:`);
  expect(first.data).toContainEqual(["Commentary", "=2+2"]);
  expect(summary.data.map(([label]) => label)).toEqual(expect.arrayContaining(["=1+1", MARKUP_NAME]));
});

testWithCalc("LibreOffice recalculates every formula to our figure, and follows a change of rate", async () => {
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
  const files = {"moved.xlsx": await uncalculated(reports.flat, (xml) => xml.replaceAll("<v>0.04</v>", "<v>0.07</v>"))};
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
    const numbers = (book) => book.flatMap(({data}) => data.flat()).filter((cell) => typeof cell === "number");
    expect(numbers(sheets)).toEqual(numbers(written).map((figure) => expect.closeTo(figure, 8)));
  }
  const moved = await readExcelFile(path("out/moved.xlsx"));
  const atSeven = valueAt(reportOf({settings: {riskFreeRate: 0.07}}), "summary", "1", "bestEstimate");
  expect(total(moved, "1-discounting", "Total")).toBeCloseTo(atSeven, 8);
  expect(moved[1].data.map(([label]) => label)).toContain("=1+1");
});
