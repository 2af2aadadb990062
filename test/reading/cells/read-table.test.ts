import {expect, test} from "vitest";
import {readPastedNumbers, readPastedTable} from "../../../components/reading/cells/read-table.ts";

const columns = [
  {key: "line", label: "Line", unit: "text"},
  {key: "premium", label: "Unearned premium", unit: "amount", min: 0, max: Infinity},
  {key: "lossRatio", label: "Loss ratio", unit: "rate", min: 0, max: 3, optional: true}
];
const motor = {line: "Motor", premium: 1234.5, lossRatio: 0.65};

test.each([
  ["with no headings, in order", "Motor\t1,234.50\t65%"],
  ["by label, in any order and case", "LOSS RATIO\tline\tUnearned premium ($000)\n0.65\tMotor\t$1,234.5"],
  ["by key, beneath a title", "Our book\n\nline,premium,loss_ratio\nMotor,1234.5,0.65\n"],
  ["with semicolons and decimal commas", "Line;Premium;Loss ratio\r\nMotor;1.234,5;65,0 %"],
  ["with the percent sign in the heading", "Line,Premium,Loss ratio (%)\nMotor,1234.5,65"]
])("a table is read %s", (_, text) => {
  expect(readPastedTable(text, columns)).toMatchObject({rows: [motor], warnings: []});
});

test("an optional column may be absent, and an alias stands for a heading", () => {
  const {rows} = readPastedTable("LOB,Premium\nMotor,5", columns, {aliases: {line: ["lob"]}});
  expect(rows).toEqual([{line: "Motor", premium: 5, lossRatio: null}]);
});

test("total rows and unknown columns are left out, and named", () => {
  const {rows, warnings} = readPastedTable("Line,Premium,Owner\nMotor,5,Ops\nTotal,5", columns);
  expect(rows).toHaveLength(1);
  expect(warnings.join()).toMatch(/row 3.*"Owner"/);
});

test.each([
  ["Line,Loss ratio\nMotor,0.6", /no column is headed "Unearned premium"/],
  ["Line,Premium\nMotor,lots", /row 2, column B: "lots" is not a number/],
  ["Line,Premium,Loss ratio\nMotor,,0.6", /row 2, column B: a number is missing/],
  ["Line,Premium,Loss ratio\nMotor,5,65", /column C: Loss ratio must be from 0% to 300%.*write 65%/],
  ["Line,Premium\nMotor,1,234", /row 2 has more cells/],
  ["Line;Premium\nMotor;1,234", /thousands separator or three decimals/]
])("%j is refused with its cause", (text, message) => {
  expect(() => readPastedTable(text, columns)).toThrow(message);
});

test.each([
  ["1,234\n2,345\n", [1234, 2345]],
  ["0,5\t(2)\t4%", [0.5, -2, 0.04]],
  ["0.3, 0.5, 0.2", [0.3, 0.5, 0.2]]
])("pasted numbers %j are %j", (text, numbers) => {
  expect(readPastedNumbers(text).numbers).toEqual(numbers);
});

test("a gap in a pasted column is refused, since later entries would move up", () => {
  expect(() => readPastedNumbers("1\n\n3")).toThrow(/row 2, column A: a number is missing/);
});

test("a name that merely begins with Total is kept, and each row says where it stood", () => {
  const {rows, places} = readPastedTable("Line,Premium\n\nTotal Care,5", columns);
  expect([rows[0].line, places]).toEqual(["Total Care", ["The pasted text, row 3"]]);
});

test("a choice is matched loosely, and refused if it is none of the options", () => {
  const choice = [columns[1], {key: "long", label: "Long", unit: "text", options: ["yes", "no"]}];
  expect(readPastedTable("1\tY\n2\tFALSE", choice).rows.map((row) => row.long)).toEqual(["yes", "no"]);
  expect(() => readPastedTable("1\tmaybe", choice)).toThrow(/row 1, column B: Long must be one of yes, no/);
});
