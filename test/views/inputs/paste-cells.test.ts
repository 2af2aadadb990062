import {expect, test} from "vitest";
import {pastedList, pastedTable} from "../../../components/views/inputs/paste-cells.ts";

const year = {key: "year", label: "Year", unit: "plain", min: 0, max: 3000};
const paid = {key: "paid", label: "Paid", unit: "amount", min: 0, max: Infinity};
const share = {key: "share", label: "Share", unit: "rate", min: 0, max: 1};

test("cells fill the columns from the one pasted into, and whole rows from the first", () => {
  expect(pastedTable("1,200\t5%\n", [year, paid, share], 1)).toMatchObject({left: 1, cells: [[1200, 0.05]]});
  expect(pastedTable("2001\t7\t5%\n", [year, paid, share], 2)).toMatchObject({left: 0, cells: [[2001, 7, 0.05]]});
});

test("one column with thousands separators stays one column", () => {
  expect(pastedTable("1,200\n3,400\n", [year, paid, share], 1).cells).toEqual([[1200], [3400]]);
});

test("rates without percent signs are decimals if they can be, and the reader is told which", () => {
  expect(pastedList("0.6\n0.4", share)).toMatchObject({
    cells: [[0.6], [0.4]],
    remarks: [expect.stringContaining("0.05 was")]
  });
  expect(pastedList("99.5\n0.5", share)).toMatchObject({
    cells: [[0.995], [0.005]],
    remarks: [expect.stringContaining("so 5 was")]
  });
});

test("cells that do not fit are refused, not dropped", () => {
  expect(() => pastedTable("1\t2\t3\n4\t5\t6", [year, paid], 0)).toThrow("more cells than the table has columns");
  expect(() => pastedList("1\t50%\n2\t50%", share)).toThrow("one row or one column");
});
