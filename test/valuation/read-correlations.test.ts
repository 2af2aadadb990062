import {expect, test} from "vitest";
import {readPastedCorrelations} from "../../components/valuation/read-correlations.ts";
import {saying} from "../support/figures.ts";

const read = (text, lines = ["A", "B"]) => readPastedCorrelations(text, lines);
const half = [{lines: ["A", "B"], value: 0.5}];

test.each([
  ["with names along the top alone", "B,A\n1,0.5\n0.5,1"],
  ["set in from the edge", ",,A,B\n,A,1,0.5\n,B,0.5,1"],
  ["under the nearer of two headings", "From,the study\nA,B\nNote\n1,0.5\n0.5,1"],
  ["with halves that differ by rounding", "A,1,0.5\nB,0.5000000001,1"],
  ["with a remark right beside it", "A,1,0.5,judged\nB,0.5,1"],
  ["as a list with a line's own entry in another case", "a,A,100\nA,B,50"],
  ["by its tabs, whatever commas it holds", "A\t1,0\t0,5\nB\t0,5\t1,0"]
])("a matrix is read %s", (_, text) => {
  expect(read(text)).toEqual({correlations: half, warnings: []});
});

test("a title that names no line does not hide that the order was assumed", () => {
  expect(read("Study\n1,0.5\n0.5,1")).toEqual({correlations: half, warnings: saying("taken in the order A and B")});
});

test("lines whose names differ only in case are each matched exactly", () => {
  expect(read("a,B,0.5", ["A", "a", "B"]).correlations).toEqual([{lines: ["a", "B"], value: 0.5}]);
});

test("the pairs without a figure are counted", () => {
  expect(read("A,B,0.5", ["A", "B", "C", "D", "E"]).warnings).toEqual(saying("no figure for 9 of"));
});

test.each([
  ["A,B\n1,0.5,0.2\n0.5,1,0.2", "2 rows of figures and 3 columns, for 2 lines"],
  ["A,B\n1,0.5\n0.5,1\n0.2,0.2", "3 rows of figures and 2 columns"],
  ["A,1\nB,0.5", "2 rows of figures and 1 columns"],
  ["A,B,100", "from -1 to 1, but this is 100"],
  ["A,B,0.5,0.2", "1 rows of figures and 3 columns"]
])("%j is refused", (text, reason) => {
  expect(() => read(text)).toThrow(reason);
});
