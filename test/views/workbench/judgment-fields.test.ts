import {expect, test} from "vitest";
import {valuesOf, withField} from "../../../components/views/workbench/judgment-fields.ts";

test("selections pass through the page's table unchanged", () => {
  const selections = [
    {origin: "2024", method: "bornhuetter-ferguson", lossRatio: 0},
    {origin: "2023", method: "cape-cod"},
    {origin: "2016", ultimate: 1200}
  ];
  expect(withField({}, "selections", valuesOf({selections}).selections)).toEqual({selections});
  expect(withField({selections}, "latestYears", 3)).toEqual({selections, latestYears: 3});
  expect(withField({selections}, "selections", [])).toEqual({});
});

test.each([
  [{method: "Typed", lossRatio: 0.6, ultimate: 5}, /leave the loss ratio blank/],
  [{method: "Cape Cod", lossRatio: 0.6, ultimate: null}, /finds its own/],
  [{method: "Bornhuetter-Ferguson", lossRatio: null, ultimate: 5}, /give a loss ratio/]
])("the row %j is refused", (row, message) => {
  expect(() => withField({}, "selections", [{origin: "2024", ...row}])).toThrow(message);
});

test("choosing one kind of tail displaces the others, and keeps the payout", () => {
  const implied = withField({tail: {factor: "fitted", payout: [1]}}, "tailImplied", true);
  expect(implied).toEqual({tail: {factor: "implied", payout: [1]}});
  expect(withField(implied, "tailFactor", 1).tail.factor).toBe(1);
  expect(withField(implied, "latestYears", 2).tail.factor).toBe("implied");
  expect(withField(implied, "tailImplied", false)).toEqual({});
});
