import {range, sum} from "d3";
import {expect, test} from "vitest";
import {developmentChart} from "../../components/exhibits/reserving/development.ts";
import {futureYearsTable, modelsTable, originTable} from "../../components/exhibits/reserving/estimates.ts";
import {linkRatioTable, SUMMARY_ROWS} from "../../components/exhibits/reserving/link-ratios.ts";
import {linkResidualCharts} from "../../components/exhibits/reserving/residuals.ts";
import {triangleTable} from "../../components/exhibits/reserving/triangle.ts";
import {mack} from "../../components/reserving/mack.ts";
import {exampleLines} from "../../data/examples.ts";
import {fit, paidLine} from "../support/triangles.ts";

const line = paidLine([[100, 150, 165], [200, 320, 360], [100, 140], [100]]);
const cellsOf = (table, key) => table.rows.find((row) => row.key === key).cells;

test("the triangle tells zero, missing and future cells apart, and marks a doubt", () => {
  const table = triangleTable(paidLine([[0, null, 5], [1, 2], [3]]), {
    doubts: [{origin: "2002", age: 24, note: "Why"}]
  });
  expect(cellsOf(table, "2001")).toMatchObject({12: 0, 24: {value: "n/a"}, 36: 5});
  expect(cellsOf(table, "2002")).toEqual({12: 1, 24: {value: 2, mark: "doubtful", note: "Why"}});
});

test("link ratios are keyed as a judgment names them, and the averages follow the judgment", () => {
  const table = linkRatioTable(line, {
    excludedLinks: [{origin: "2003", age: 12}],
    selectedFactors: [{age: 24, factor: 1.2}],
    tail: {factor: 1.05}
  });
  expect(cellsOf(table, "2003")[12]).toMatchObject({value: 1.4, mark: "excluded"});
  expect(cellsOf(table, SUMMARY_ROWS.simple)[12]).toBeCloseTo(1.55, 12);
  expect(cellsOf(table, SUMMARY_ROWS.selected)).toMatchObject({
    12: 470 / 300,
    24: {value: 1.2, mark: "selected"},
    tail: {value: 1.05}
  });
  expect(cellsOf(table, SUMMARY_ROWS.toUltimate)[12]).toBeCloseTo((470 / 300) * 1.2 * 1.05, 12);
});

test("link ratios still show where no model can be fitted, so that the cause can be mended", () => {
  const broken = paidLine([[0, 10, 12], [0, 8], [5]]);
  const table = linkRatioTable(broken, {tail: {factor: "fitted"}});
  expect(cellsOf(table, SUMMARY_ROWS.selected)[12]).toEqual({value: "n/a"});
  expect(table.warnings[0]).toMatch(/cannot be fitted/);
  expect(developmentChart(broken).layers.map(({name}) => name)).not.toContain("Chain ladder");
  expect(linkResidualCharts(broken)).toEqual([]);
});

test("the development chart carries each origin to its ultimate, and its title gives the speed", () => {
  const chart = developmentChart(line);
  expect(chart.layers[1].points.at(-1)).toMatchObject({
    x: 36,
    y: expect.closeTo((100 * 610 * 525) / (400 * 470), 9),
    path: "2004"
  });
  expect(chart.title).toBe("59% of the ultimate is paid by 12 months, and nine tenths by 36");
});

test("the residuals of an age have unit variance, and an inflated diagonal is named", () => {
  const [byAge] = linkResidualCharts(exampleLines[0]);
  expect(sum(byAge.layers[1].points, ({x, y}) => (x === 24 ? y ** 2 : 0))).toBeCloseTo(8, 9);
  const inflated = range(10).map((row) => range(10 - row).map((age) => (100 + 10 * age) * (row + age >= 8 ? 1.3 : 1)));
  expect(linkResidualCharts(paidLine(inflated))[2].title).toBe("Residuals run high in 2009");
});

test("the titles of the residual charts come from tests that can fail", () => {
  const titles = (ratio) => {
    const grown = (row, age) => (age === 0 ? 100 : grown(row, age - 1) * (1.2 + ratio(row, age) / 100));
    return linkResidualCharts(paidLine(range(10).map((row) => range(10 - row).map((age) => grown(row, age))))).map(
      ({title}) => title
    );
  };
  const [, trend, , correlation] = titles((row) => -row);
  expect([trend, correlation]).toEqual([
    "Link ratios fall from one origin to the next",
    "A high link ratio tends to be followed by a high one"
  ]);
  const [, level, calendar, alternating] = titles((row, age) => (-1) ** (row + age) * (3 + Math.sin(7 * row) / 10));
  expect(level).toBe("No trend by origin is found in the link ratios");
  expect(calendar).toMatch(/Mack's test finds calendar-year effects|Residuals run/);
  expect(alternating).toBe("A high link ratio tends to be followed by a low one");
  expect(linkResidualCharts(line).map(({title}) => title)).toEqual(
    ["age", "origin", "calendar year"].map((by) => `Residuals by ${by}`)
  );
});

test("the models' tables add up after scaling, and give the reason for a model with no figures", () => {
  const valued = {
    name: "A",
    models: {mack: {...fit(mack, line, {selectedReserve: 150}), bestEstimate: 140}, bootstrap: {unavailable: "Why"}}
  };
  const {processError, parameterError, standardError} = cellsOf(modelsTable(valued), "mack");
  expect(Math.hypot(processError, parameterError)).toBeCloseTo(standardError, 9);
  expect(modelsTable(valued).rows[1].remark).toBe("Why");
  expect(originTable(valued, "bootstrap").rows[0].remark).toBe("Why");
  expect(sum(originTable(valued, "mack").rows.slice(0, -1), ({cells}) => cells.unpaid)).toBeCloseTo(150, 9);
  expect(cellsOf(futureYearsTable(valued), "total")).toEqual({
    "mack-payments": expect.closeTo(150, 9),
    "mack-error": expect.closeTo(standardError, 9)
  });
});
