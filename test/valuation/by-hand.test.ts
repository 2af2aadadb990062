import {describe, expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {marginOfPaths} from "../../components/margins/meyers/margin.ts";
import {methods} from "../../components/margins/registry.ts";
import {addMargins} from "../../components/margins/together/add-margins.ts";
import {discountedTogether} from "../../components/margins/together/discounted-together.ts";
import {combineCapitalByYear} from "../../components/margins/together/square-root-rule.ts";
import {cededLiability} from "../../components/reserving/difference.ts";
import {byId} from "../../components/settings.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {calibrate} from "../../components/valuation/calibrate.ts";
import {calibrationParameterOf} from "../../components/valuation/calibration-parameter.ts";
import {cededLine, cededMargin, cededOrigins} from "../../components/valuation/ceded.ts";
import {compare, comparedNames, entryFor, valued} from "../../components/valuation/comparison.ts";
import {allocationWarnings, shareMargin} from "../../components/valuation/diversification.ts";
import {cededMovement, lineMovement} from "../../components/valuation/movement.ts";
import {hasOneCurve} from "../../components/valuation/portfolio.ts";
import {sensitivityCurve, shocks} from "../../components/valuation/sensitivity.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {lineIn, snapshotOf} from "../../components/valuation/snapshot.ts";
import {valueSimulation} from "../../components/valuation/value.ts";
import {liabilityWarnings} from "../../components/valuation/warnings.ts";
import {about, saying} from "../support/figures.ts";
import {risingCurve, singlePayment} from "../support/margins.ts";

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

describe("a line is not rolled forward", () => {
  const kept = {name: "A", valuationDate: "2023-12-31", origins: [{origin: "2023"}], unit: 1000};
  const at = (line) => ({snapshot: {lines: line ? [{...kept, ...line}] : []}});
  const roll = (before, after) => lineMovement(at(before), at(after), {name: "A"});

  test.each([
    [{}, undefined, "does not value it now"],
    [undefined, {}, "no margin for a line of this name"],
    [{valuationDate: null}, {}, "no triangle"],
    [{}, {valuationDate: null}, "no triangle"],
    [{}, {origins: []}, "no triangle"],
    [{unit: 1}, {}, "Set moneyUnit and currency as they were"],
    [{}, {exchangeRate: 0.9}, "moved from 1 to 0.9"],
    [{exchangeRate: 0.9}, {}, "moved from 0.9 to 1"],
    [{origins: [{origin: "1999"}]}, {}, "share no origin"]
  ])("from %j to %j", (before, after, reason) => {
    expect(roll(before, after).unavailable).toContain(reason);
  });

  test("backwards, nor as gross less net over different periods", () => {
    expect(() => roll({valuationDate: "2024-12-31"}, {})).toThrow("is after this one");
    const moved = (margin, more) => ({
      from: "a",
      to: "b",
      steps: {closing: {bestEstimate: 10 * margin, margin}},
      warnings: ["w"],
      ...more
    });
    expect(cededMovement(moved(5), moved(3))).toEqual(moved(2, {warnings: []}));
    for (const other of [moved(3, {from: "c"}), moved(3, {to: "c"}), {unavailable: "No."}]) {
      expect([cededMovement(moved(5), other).unavailable, cededMovement(other, moved(5)).unavailable]).toEqual(
        saying("gross less net", "gross less net")
      );
    }
  });
});

describe("gross less net", () => {
  const gross = {
    ...{model: "mack", ultimate: 90, unpaid: 30, standardError: 4, caseReserves: 20, ibnr: 10, oneYearErrors: [3, 2]},
    payments: [20, 10].map((amount, year) => ({time: year + 0.5, amount})),
    simulations: Float64Array.of(24, 12, 16, 8),
    origins: [{origin: "1", paid: 60, ultimate: 90, standardError: 4, payments: [20, 10], ibnr: 10}]
  };
  const net = {
    ...{model: "mack", sampled: true, ultimate: 52, unpaid: 12, standardError: 5, ibnr: 4, oneYearErrors: [5]},
    payments: [{time: 0.5, amount: 12}],
    simulations: Float64Array.of(9, 15),
    origins: [{origin: "1", paid: 40, ultimate: 52, standardError: 1, payments: [12]}]
  };

  test("is taken date by date, and simulation by simulation in order of size", () => {
    const {simulations, notes, ...ceded} = cededLiability(gross, net);
    expect(ceded).toEqual({
      ...{
        model: "mack",
        sampled: true,
        ultimate: 38,
        unpaid: 18,
        standardError: 1,
        ibnr: 6,
        oneYearErrors: [2, 2],
        warnings: []
      },
      payments: [8, 10].map((amount, year) => ({time: year + 0.5, amount})),
      origins: [{origin: "1", paid: 20, ultimate: 38, standardError: 3, payments: [8, 10]}]
    });
    expect([[...simulations], notes]).toEqual([[9, 12, 7, 8], saying("every figure is gross less net")]);
    expect([cededLiability(net, gross).warnings, cededLiability(gross, gross).warnings]).toEqual([
      saying("is negative"),
      []
    ]);
    expect(cededLiability(gross, {...net, oneYearErrors: undefined})).not.toHaveProperty("oneYearErrors");
  });

  test("gives the margin, its capital and its origins", () => {
    const [own, kept] = [
      {margin: 9, monteCarloError: 4, capital: [8, 5], runOff: [9]},
      {margin: 2, monteCarloError: 3, capital: [1], runOff: [2, 1]}
    ];
    const workings = [{value: 9}, {value: 2}];
    expect(cededMargin(own, kept)).toMatchObject({
      margin: 7,
      monteCarloError: 5,
      capital: [7, 5],
      runOff: [7, -1],
      workings,
      warnings: []
    });
    expect(Object.keys(cededMargin(own, {margin: 9}))).toEqual(["margin", "monteCarloError", "workings", "warnings"]);
    expect([cededMargin({margin: 9}, own).warnings, cededMargin(kept, own).warnings]).toEqual([
      [],
      saying("is negative")
    ]);
    const origin = (label, margin) => ({origin: label, bestEstimate: 10 * margin, margin});
    expect(cededOrigins([origin("1", 5), origin("2", 4)], [origin("2", 1), origin("3", 2)])).toEqual([
      origin("1", 5),
      origin("2", 3),
      origin("3", -2)
    ]);
    expect([cededOrigins([], [origin("1", 1)]), cededOrigins([origin("1", 1)], [])]).toEqual([[], []]);
  });

  test.each([
    [{}, undefined],
    [{valuationDate: "2020-12-31"}, "different dates"],
    [{currency: "USD"}, "different units or currencies"],
    [{models: {other: {unavailable: "No."}}}, '"Net" has no figures']
  ])("joins the chosen models, unless the net line has %j", (change, reason) => {
    const shared = {valuationDate: "2024-12-31", currency: "EUR"};
    const [own, kept] = [
      {...shared, name: "Gross", model: "mack", models: {mack: gross, csr: gross}},
      {...shared, name: "Net", model: "other", models: {other: net}, ...change}
    ];
    const mack = reason ? {unavailable: saying(reason)[0]} : expect.objectContaining({unpaid: 18});
    expect(cededLine("Ceded", own, kept)).toEqual({
      ...shared,
      name: "Ceded",
      grossLessNet: true,
      model: "mack",
      models: {mack},
      warnings: []
    });
  });
});

describe("margins together", () => {
  const INDEPENDENT = [
    [1, 0],
    [0, 1]
  ];
  const own = (name, margin, more, rate = 0) => ({
    name,
    discounted: singlePayment([100], 1, rate),
    margin: {margin, ...more}
  });
  const charging = (rate, capital, more) => ({capital, charges: {kind: "prescribed", rate}, ...more});

  test("add, with their errors, capital and run-off, and the name of a line that warns", () => {
    const added = addMargins([
      own("A", 3, {monteCarloError: 0.5, capital: [5, 1], runOff: [3, 1], warnings: ["w"]}),
      own("B", -2, {monteCarloError: 1}),
      own("C", 0)
    ]);
    expect(added).toMatchObject({
      margin: 1,
      eulerShares: [3, -2, 0],
      monteCarloError: 1.5,
      capital: [5, 1],
      runOff: [1, 1],
      warnings: ["A: w"]
    });
    expect(added.workings.map(({value}) => value)).toEqual([3, -2, 0]);
    expect(Object.keys(addMargins([own("A", 3), own("B", 4)]))).toEqual([
      "margin",
      "eulerShares",
      "warnings",
      "workings"
    ]);
  });

  test("follow Pythagoras in each year, and state their charges only if the lines share them", () => {
    const lines = [own("A", 3, charging(0.1, [30], {monteCarloError: 1})), own("B", 6, charging(0.1, [40, 20]))];
    const combine = (each) =>
      combineCapitalByYear(
        each,
        each.map(({margin}) => margin.capital ?? []),
        INDEPENDENT
      );
    const whole = combine(lines);
    expect(whole).toMatchObject(
      about({
        margin: 7,
        eulerShares: [1.8, 5.2],
        monteCarloError: 0.6,
        capital: [50, 20],
        runOff: [7, 2],
        charges: {rate: 0.1}
      })
    );
    expect(whole.workings.map(({value}) => value)).toEqual([3, 6, [70, 20]]);
    expect(combine([lines[0], own("B", 8, charging(0.2, [40]))]).charges).toBeUndefined();
    expect(combine([own("Closed", 0), lines[0]])).toMatchObject(about({margin: 3, charges: {rate: 0.1}}));
    expect(combine([own("Closed", 0), own("Shut", 0)])).toMatchObject({margin: 0, eulerShares: [0, 0], capital: []});
  });

  test("on different curves have the one curve that gives their best estimate", () => {
    const together = (rate) =>
      discountedTogether(
        [singlePayment([100, 120], 2, 0), singlePayment([340, 320], 2, rate)],
        [
          [0, 1],
          [1, 0]
        ],
        INDEPENDENT
      );
    const {curve, bestEstimate, outcomes} = together(1);
    expect([curve, bestEstimate, [...outcomes.draws]]).toEqual(
      about([[{maturity: 2, rate: Math.sqrt(440 / 192.5) - 1}], 192.5, [185, 200]])
    );
    expect(together(0).curve).toEqual(flatCurve(0));
  });

  test.each([
    [
      "euler",
      [-1, 11],
      0,
      [
        'The Euler allocation gives "A" a negative share, and "B" more than it needs alone. To avoid this, set allocation to proportional.'
      ]
    ],
    ["euler", [1, 9], 1, []],
    [
      "marginal",
      [1, 9],
      1,
      ['gives "B" more than it needs alone. To avoid this, set allocation to euler or proportional.']
    ],
    ["proportional", [1, 9], 0, [/needs alone\.$/]],
    ["marginal", [0, 8], 0, ["more than it needs"]],
    ["marginal", [2, 8], 0, []],
    ["marginal", [1, -1], 0, ["cannot share it"]]
  ])(
    "shared by the %s rule as %j, with an error of %d, are warned of only out of range",
    (rule, weights, monteCarloError, words) => {
      const lines = [
        {name: "A", standalone: 6},
        {name: "B", standalone: 8}
      ];
      expect(allocationWarnings(shareMargin(10, lines, weights), {margin: 10, monteCarloError}, rule)).toEqual(
        saying(...words)
      );
      expect(shareMargin(0, lines, weights)).toMatchObject({
        standaloneTotal: 14,
        credit: 14,
        lines: [{allocated: 0}, {allocated: 0}]
      });
    }
  );
});

test("Meyers' margin of given capital has his workings, and warns of a large error or a low return", () => {
  const paths = {capital: [125, 62.5], estimate: [9, 9], futures: 50, effectiveDraws: [], warnings: ["w"]};
  const of = (more, rate = 0.05) =>
    marginOfPaths(
      {...paths, batches: [paths.capital, paths.capital], contributions: [paths.capital], ...more},
      flatCurve(rate),
      0.25
    );
  const {workings, ...result} = of();
  const charges = {kind: "required-return", requiredReturn: 0.25};
  expect(result).toEqual(
    about({margin: 28, monteCarloError: 0, capital: paths.capital, runOff: [28, 10], charges, warnings: ["w"]})
  );
  expect(workings.map(({value}) => value)).toEqual(
    about([[9, 9], paths.capital, [68.75, 65.625], 50, 25 + 12.5 / 1.05])
  );
  expect(of({effectiveDraws: [7]}).workings[3].value).toEqual([7]);
  expect(
    of({
      contributions: [
        [125, 0],
        [0, 62.5]
      ]
    }).eulerShares
  ).toEqual(about([20, 8]));
  expect(
    [
      of({
        batches: [
          [0, 0],
          [250, 125]
        ]
      }),
      of({}, 0.3),
      of({}, 0.25)
    ].map(({warnings}) => warnings)
  ).toEqual([saying("w", "of the margin. Raise the number"), saying("w", "below the risk-free rate"), ["w"]]);
});
