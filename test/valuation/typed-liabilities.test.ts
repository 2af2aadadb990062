import {describe, expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {methods} from "../../components/margins/registry.ts";
import {byId} from "../../components/settings.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {calibrate} from "../../components/valuation/calibrate.ts";
import {calibrationParameterOf} from "../../components/valuation/calibration-parameter.ts";
import {compare, comparedNames, entryFor, valued} from "../../components/valuation/comparison.ts";
import {hasOneCurve} from "../../components/valuation/portfolio.ts";
import {sensitivityCurve, shocks} from "../../components/valuation/sensitivity.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {lineIn, snapshotOf} from "../../components/valuation/snapshot.ts";
import {valueSimulation} from "../../components/valuation/value.ts";
import {liabilityWarnings} from "../../components/valuation/warnings.ts";
import {about, saying} from "../support/figures.ts";
import {risingCurve} from "../support/margins.ts";

const method = (id) => byId(methods, "method", id);

describe("three typed liabilities, each paid in half a year", () => {
  const lineSettings = {
    A: {patternPayments: [110]},
    B: {patternPayments: [200], riskFreeRate: 0},
    C: {patternPayments: [330]}
  };
  const assumptions = assumptionsOf({model: "pattern", simulations: 200, riskFreeRate: 0.21}, {}, {lineSettings});
  const ids = ["percentage-load", "solvency-ii", "canada"];
  const simulation = simulate([{name: "A"}, {name: "B"}, {name: "C"}], assumptions, {models: [], methods: ids});
  const [first, all] = [
    () => compare(simulation, assumptions),
    () => compare(simulation, assumptions, "All lines together")
  ];
  const load = method("percentage-load");

  test("are compared line by line and together, by the methods asked for", () => {
    expect(comparedNames(simulation)).toEqual(["A", "B", "C", "All lines together"]);
    expect(valued(first()).map((entry) => entry.method.id)).toEqual(["percentage-load", "canada"]);
    expect(compare(simulation, assumptions, "B", ["canada"]).entries).toHaveLength(1);
    expect([first(), all()].map((each) => entryFor(each, load.id).result.margin)).toEqual(about([10, 60]));
    expect(["solvency-ii", "apra"].map((id) => entryFor(first(), id).unavailable)).toEqual(
      saying("no one-year errors", "APRA was not among")
    );
    expect(() => compare(simulation, assumptions, "All lines together, less A")).toThrow("no line");
    expect([first(), all()].map(({portfolio, settings}) => hasOneCurve(portfolio, settings))).toEqual([true, false]);
  });

  test("give a margin in common units, and shares that are the lines' own", () => {
    const {lines, combined, warnings} = valueSimulation(simulation, assumptions);
    const common = {
      model: "pattern",
      bestEstimate: 100,
      shareOfBestEstimate: 0.1,
      equivalentRateCut: 0.21,
      monteCarloError: 0,
      illustrativeInputs: []
    };
    expect(lines[0].methods[load.id]).toMatchObject(about(common, 1e-6));
    expect(lines[0].methods[load.id]).not.toHaveProperty("atFullCorrelation");
    const shares = [10, 20, 30].map((own, k) => ({name: "ABC"[k], standalone: own, marginal: own, allocated: own}));
    const diversification = {standaloneTotal: 60, credit: 0, lines: shares, warnings: []};
    expect(combined.methods[load.id]).toMatchObject(
      about({bestEstimate: 600, atFullCorrelation: 60, runOff: [60], diversification, warnings: []})
    );
    expect([combined.lines, combined.correlations.length]).toEqual([["A", "B", "C"], 3]);
    expect(warnings).toEqual(saying(/^All lines together: No correlation has been chosen, so/));
    expect([first(), all()].map(({portfolio}) => liabilityWarnings(simulation, assumptions, portfolio))).toEqual([
      [],
      warnings
    ]);
  });

  test("move with each rate by a point, and with a parameter by a quarter", () => {
    const {portfolio, settings} = first();
    const at = (rate) => ({setting: rate, margin: 11 / Math.sqrt(1 + rate)});
    expect(shocks(portfolio, load, settings)).toMatchObject(
      about([
        {label: "Risk-free rate", setting: 0.21, down: at(0.2), up: at(0.22)},
        {key: "percentageLoad", setting: 0.1, down: {setting: 0.075, margin: 7.5}, up: {setting: 0.125, margin: 12.5}}
      ])
    );
    expect(shocks(all().portfolio, load, settings)[0].up.margin).toEqual(
      about(44 / Math.sqrt(1.22) + 20 / Math.sqrt(1.01))
    );
    expect(shocks(portfolio, load, {...settings, riskFreeCurve: risingCurve})[0].label).toContain("Every spot rate");
    // With no recoveries, their margin moves nothing and is left out.
    expect(shocks(portfolio, method("canada"), {...settings, canadaRecoveries: 0}).map(({key}) => key)).not.toContain(
      "canadaReinsuranceMargin"
    );
  });

  test("are charted along a parameter within its bounds, and calibrated by it", () => {
    const {portfolio, settings} = first();
    const parameter = calibrationParameterOf(load);
    const ends = (percentageLoad, range = {min: 0, max: 2}) => {
      const trials = sensitivityCurve(portfolio, load, {...settings, percentageLoad}, {...parameter, ...range});
      expect(trials.map(({margin}) => margin)).toEqual(about(trials.map(({setting}) => 100 * setting)));
      return [0, 12, 24].map((k) => trials[k].setting);
    };
    const expected = [
      [0.01, 0.1, 0.19],
      [1.05, 1.5, 1.95],
      [0, 0.225, 0.45],
      [0, 0.45, 0.9]
    ];
    expect([ends(0.1), ends(1.5), ends(0), ends(0, {min: 0, max: Infinity})]).toEqual(about(expected));
    expect([10, 37, 2, 0].map((target) => calibrate(portfolio, load, settings, target).setting)).toEqual(
      about([0.1, 0.37, 0.02, 0], 1e-6)
    );
    const fixed = {...load, calibrationParameter: undefined, dial: undefined};
    expect([fixed, method("solvency-ii")].map((each) => calibrate(portfolio, each, settings, 5).unavailable)).toEqual(
      saying("no single parameter", "no one-year errors")
    );
  });

  test("are kept for next time with only what sets a line apart from the book", () => {
    const valuation = valueSimulation(simulation, assumptions);
    const snapshot = snapshotOf(valuation, load.id);
    const kept = (name, amount, margin) => ({
      name,
      valuationDate: null,
      payments: [{time: 0.5, amount}],
      origins: [],
      margin,
      marginRunOff: [margin]
    });
    const lines = [kept("A", 110, 10), {...kept("B", 200, 20), curve: flatCurve(0)}, kept("C", 330, 30)];
    expect(snapshot).toEqual(
      about({
        model: "pattern",
        method: load.id,
        curve: flatCurve(0.21),
        lines,
        combined: {lines: ["A", "B", "C"], margin: 60}
      })
    );
    expect(["A", "B", "D"].map((name) => lineIn(snapshot, name)?.curve[0].rate)).toEqual([0.21, 0, undefined]);
    expect(snapshotOf(valuation, "solvency-ii")).toEqual({
      model: "pattern",
      method: "solvency-ii",
      curve: flatCurve(0.21),
      lines: []
    });
  });
});
