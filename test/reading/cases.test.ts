import {describe, expect, test} from "vitest";
import {readCurve} from "../../components/reading/curves/read-curve.ts";
import {longRows} from "../../components/reading/long-rows.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {caseFile, caseNames, comparable, expectedOf} from "../support/cases.ts";

describe("a file of each kind gives its right reading", () => {
  test.each(caseNames.filter(expectedOf))("%s", async (name) => {
    const {lines} = await readLines([caseFile(name)]);
    expect(comparable(longRows(lines), name)).toEqual(comparable(expectedOf(name), name));
  });
});

test("gross and net are two views of one line", async () => {
  const {lines, warnings} = await readLines([caseFile("04")]);
  expect(lines.map(({view}) => view.kind)).toEqual(["gross", "net"]);
  expect(lines[0].view.of).toBe(lines[1].view.of);
  expect(warnings.join()).toMatch(/count the same claims twice/);
});

test.each([
  ["02", /taken as incremental/],
  ["06", /left out/],
  ["08", /different units/],
  ["10", /estimates of ultimates.*read as incurred/]
])("case %s says what it assumed", async (name, warning) => {
  expect((await readLines([caseFile(name)])).warnings.join("\n")).toMatch(warning);
});

test("real yields are refused as a curve", async () => {
  await expect(readCurve(caseFile("37"))).rejects.toThrow(/real \(inflation-linked\) yields/);
});

test("low rates under a heading of percent are percentages", async () => {
  expect((await readCurve(caseFile("38"))).curve.map(({rate}) => rate)).toEqual([0.0005, 0.0007, 0.0011]);
});
