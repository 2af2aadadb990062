import {describe, expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {marginOfPaths} from "../../components/margins/meyers/margin.ts";
import {addMargins} from "../../components/margins/together/add-margins.ts";
import {discountedTogether} from "../../components/margins/together/discounted-together.ts";
import {combineCapitalByYear} from "../../components/margins/together/square-root-rule.ts";
import {allocationWarnings, shareMargin} from "../../components/valuation/diversification.ts";
import {about, saying} from "../support/figures.ts";
import {singlePayment} from "../support/margins.ts";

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
