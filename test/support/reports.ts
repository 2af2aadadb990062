import {range} from "d3";
import {parseHTML} from "linkedom";
import {exhibitsOf, makeReport} from "../../components/exhibits/report/report.ts";
import {readingOf} from "../../components/reading/reading.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {reportHtml} from "../../components/views/report/html.ts";

export const MARKUP_NAME = "<img src=x onerror=alert(1)>";

export const PAID = [
  [1000, 1800, 2150, 2300, 2340, 2340],
  [1100, 2100, 2400, 2610, 2640],
  [1250, 2200, 2700, 2850],
  [1300, 2450, 2880],
  [1420, 2500],
  [1500]
];

export function lineOf(name, values = PAID) {
  return {name, paid: annualTriangle(values, 2019)};
}

/** A quick report, on Mack's model and three methods unless told otherwise. */
export function reportOf({
  lines = [lineOf("Motor")],
  settings = {},
  judgments = {},
  methods = ["solvency-ii", "solvency-ii-2027", "ifrs-17"],
  ...request
} = {}) {
  const assumptions = assumptionsOf({model: "mack", simulations: 400, ...settings}, judgments);
  const simulation = simulate(lines, assumptions, {models: [], methods});
  return makeReport({reading: readingOf(lines), assumptions, simulation, ...request});
}

export const parse = (html) => parseHTML(html).document;
export const htmlOf = (report) => reportHtml(report, parse("<html></html>"));
export const fileOf = (name, text) => ({name, bytes: new TextEncoder().encode(text)});

export function valueAt(report, id, row, column) {
  const table = exhibitsOf(report).find((exhibit) => exhibit.id === id);
  const cell = table.rows.find(({key}) => key === row).cells[column];
  return cell?.value ?? cell;
}

/** Four made-up lines that pay at different speeds, as they stood `yearsAgo`. */
export function unlikeLines(yearsAgo = 0) {
  const speeds = {Property: 0.7, Motor: 0.5, Liability: 0.3, Compensation: 0.2};
  return Object.entries(speeds).map(([name, speed], k) => {
    const paid = (i, lag) =>
      9000 *
      speed *
      1.04 ** i *
      (1 - (1 - speed) ** (lag + 1)) *
      (1 + (0.05 * Math.sin(5 * i + k + lag)) / (lag + 1) ** 2);
    const years = 10 - yearsAgo;
    return lineOf(
      name,
      range(years).map((i) => range(years - i).map((lag) => Math.round(paid(i, lag))))
    );
  });
}
