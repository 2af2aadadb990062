import * as aq from "arquero";
import {expect, test} from "vitest";
import {quote, rowsOf} from "../../components/exhibits/rows.ts";

const table = {
  kind: "table",
  id: "margins",
  title: "Margins",
  columns: [
    {key: "margin", label: "Margin"},
    {key: "share", label: "Share", format: {unit: "rate"}}
  ],
  rows: [
    {key: "family", label: "Regimes", style: "heading", cells: {}},
    {key: "a", label: "A", cells: {}, remark: "It needs premiums."},
    {key: "b", label: "B", cells: {margin: {value: -1234.4, mark: "selected"}, share: 0.125}},
    {key: "sum", label: "Total", style: "total", cells: {margin: 5}}
  ]
};

test("a table's rows are flat, share their fields, and leave out headings", () => {
  expect(rowsOf(table)).toEqual([
    {key: "a", label: "A", style: null, margin: null, share: null},
    {key: "b", label: "B", style: null, margin: -1234.4, share: 0.125},
    {key: "sum", label: "Total", style: "total", margin: 5, share: null}
  ]);
  expect(aq.from(rowsOf(table)).array("share")).toEqual([null, 0.125, null]);
});

test("a chart's rows are its points, with their series", () => {
  const layers = [
    {mark: "line", name: "Mean", points: [{x: 1, y: 2}]},
    {mark: "rule", points: [{y: 3, label: "Today"}]}
  ];
  expect(rowsOf({kind: "chart", layers})).toEqual([
    {series: "Mean", mark: "line", x: 1, y: 2, label: null},
    {series: null, mark: "rule", x: null, y: 3, label: "Today"}
  ]);
});

test("a quoted figure reads as in its table, and a missing one is an error", () => {
  expect([quote(table, "b", "margin"), quote(table, "b", "share")]).toEqual(["(1,234)", "12.5%"]);
  expect(quote(table, "b", "share", {unit: "rate", decimals: 2})).toBe("12.50%");
  expect(() => quote(table, "a", "margin")).toThrow("no figure for A, Margin. It needs premiums.");
  expect(() => quote(table, "b", "shares")).toThrow('Did you mean "share"?');
});
