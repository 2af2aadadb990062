import fc from "fast-check";
import Papa from "papaparse";
import {expect, test} from "vitest";
import {exhibitCsv, toCsv} from "../../../components/views/files/csv.ts";

test("numbers are unrounded, negative ones stay numbers, and blanks are empty", () => {
  expect(toCsv([["a,b", 1 / 3, -5, null, undefined, Infinity]])).toBe('"a,b",0.3333333333333333,-5,,,unbounded\n');
});

test.each(["=1+1", "+1", "-1+2", "@SUM(A1)", " =1+1", "\t=1", "=1\n+1"])("%j stays text", (name) => {
  expect(Papa.parse(toCsv([[name, 1]]), {delimiter: ",", newline: "\n"}).data[0]).toEqual([`'${name}`, "1"]);
});

test("no text comes back as a formula, and none is lost", () => {
  fc.assert(
    fc.property(fc.string(), (name) => {
      const [field] = Papa.parse(toCsv([[name, 1]]), {delimiter: ","}).data[0];
      expect(field).not.toMatch(/^\s*[=+\-@]/);
      expect([name, `'${name}`]).toContain(field);
    })
  );
});

test("a table gives its grouped headings, figures and remarks", () => {
  const columns = [{key: "share", label: "Share", group: "Margin", format: {unit: "rate"}}];
  const rows = [
    {key: "a", label: "A", cells: {share: {value: 0.04125}}},
    {key: "b", label: "B", cells: {}, remark: "Needs quotes."}
  ];
  expect(exhibitCsv({kind: "table", id: "t", title: "T", rowHeading: "Method", columns, rows})).toBe(
    "Method,Margin: Share,Remark\nA,0.04125,\nB,,Needs quotes.\n"
  );
});

test("a chart gives its points", () => {
  const layers = [
    {mark: "line", name: "Mean", points: [{x: 1, y: 2.5}]},
    {mark: "rule", points: [{y: 3, label: "Limit"}]}
  ];
  expect(exhibitCsv({kind: "chart", id: "c", title: "C", x: {label: "Year"}, y: {label: "Capital"}, layers})).toBe(
    "Series,Year,Capital,Label\nMean,1,2.5,\nReference line,,3,Limit\n"
  );
});
