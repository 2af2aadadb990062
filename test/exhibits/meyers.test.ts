import {sum} from "d3";
import {describe, expect, test} from "vitest";
import {UnavailableError} from "../../components/errors.ts";
import {cellAt} from "../../components/exhibits/exhibit.ts";
import {formulasTable, releasedCapitalTable} from "../../components/exhibits/meyers/capital.ts";
import {fitResidualCharts, fitTable, posteriorTable} from "../../components/exhibits/meyers/fit.ts";
import {allocationTable, headline, marginsTable} from "../../components/exhibits/meyers/margins.ts";
import {meyersParameters} from "../../components/exhibits/meyers/parameters.ts";
import * as charts from "../../components/exhibits/meyers/paths.ts";
import {marginsBesidePublished} from "../../components/exhibits/meyers/published.ts";
import {CALCULATIONS, studyOf} from "../../components/exhibits/meyers/study.ts";
import {readSettings} from "../../components/settings.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {valueSimulation} from "../../components/valuation/value.ts";
import {exampleLines} from "../../data/examples.ts";
import printed from "../../data/printed/meyers.json";

const settings = readSettings(meyersParameters, {simulations: 200, exactFutures: 20, reweightedFutures: 20});
const simulated = (lines) =>
  simulate(lines, assumptionsOf(settings), {models: [], methods: CALCULATIONS.map(({method}) => method)});
const simulation = simulated([...exampleLines, {...exampleLines[0], name: "A third"}]);
const study = studyOf(simulation, settings);
const [line] = study.lines;
const figure = (table, row, key) =>
  cellAt(
    table,
    table.rows.find((candidate) => candidate.key === row),
    {key}
  ).value;

describe.each(CALCULATIONS)("the $label figures", ({key, method}) => {
  const valuation = valueSimulation(simulation, assumptionsOf(settings));
  const {margin, bestEstimate, capital} = valuation.lines[0].methods[method];

  test("are those of the value command, for three lines and their allocation", () => {
    const combined = valuation.combined.methods[method];
    expect(figure(marginsTable(study), "line-1", key)).toBe(margin);
    expect(figure(marginsTable(study), "line-1", "bestEstimate")).toBe(bestEstimate);
    expect(figure(marginsTable(study), "together", key)).toBe(combined.margin);
    const shares = [1, 2, 3].map((k) => figure(allocationTable(study), `line-${k}`, `${key} allocated`));
    expect(shares).toEqual(combined.diversification.lines.map(({allocated}) => allocated));
    expect(sum(shares)).toBeCloseTo(combined.margin, 8);
  });

  test("reach the same margin by the investors' cash flow as by the closed form", () => {
    expect(figure(releasedCapitalTable(study, line), "margin", `${key} value`)).toBeCloseTo(margin, 8);
  });

  test("price the misprint and the Solvency II variant as the column writes them", () => {
    const table = formulasTable(study, line);
    expect(figure(table, "misprint", key)).toBeCloseTo(0.06 * sum(capital, (c, t) => (t > 0 ? c / 1.1 ** t : 0)), 8);
    expect(figure(table, "solvency", key)).toBeCloseTo(0.06 * sum(capital, (c, t) => c / 1.04 ** t), 8);
  });
});

test("the yearly gaps add up to the difference between the margins", () => {
  const {exact, reweighted} = line.results;
  expect(sum(charts.gapChart(study, line).layers[0].points, ({y}) => y)).toBeCloseTo(
    exact.margin - reweighted.margin,
    8
  );
});

test("each histogram of margins holds every future, even when they are all zero", () => {
  for (const requiredReturn of [0.1, 0.04]) {
    const priced = studyOf(simulation, {...settings, requiredReturn});
    for (const {points} of charts.marginSpreadChart(priced, priced.lines[0]).layers.slice(0, 2)) {
      expect(sum(points, ({y}) => y) / 2).toBeCloseTo(1, 12);
    }
  }
});

test("the published margins stand beside ours only on his data at his rates", () => {
  const published = (given, paper) =>
    figure(marginsBesidePublished(studyOf(simulation, {...settings, ...given}), paper), "line-1", "published");
  expect(published({seed: 2}, printed)).toBe(717);
  expect(published({requiredReturn: 0.12}, printed)).toBeNull();
  expect(published({}, undefined)).toBeNull();
});

test("a line that the model cannot fit gives its reason, and the others keep their figures", () => {
  const {paid: incurred, premium} = exampleLines[0];
  const lines = [{name: "Incurred only", incurred, premium}, exampleLines[1]];
  const mixed = studyOf(simulated(lines), settings);
  const [unfitted, fitted] = mixed.lines;
  expect(marginsTable(mixed).rows.map(({remark}) => remark)).toEqual([expect.stringContaining("paid"), undefined]);
  expect(fitTable(mixed).rows[0].remark).toContain("paid");
  expect(headline(mixed, unfitted)).toContain("no margin");
  expect(() => charts.capitalRunOffChart(unfitted)).toThrow(UnavailableError);
  expect(() => posteriorTable(mixed, unfitted)).toThrow(UnavailableError);
  expect(() => allocationTable(mixed)).toThrow(/Incurred only/);
  expect(charts.capitalRunOffChart(fitted).layers[0].points).toHaveLength(10);
  expect(fitResidualCharts(lines, fitted)).toHaveLength(3);
});
