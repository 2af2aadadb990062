import {range} from "d3";
import {describe, expect, test} from "vitest";
import {flatCurve} from "../../components/finance/yield-curve.ts";
import {marginFromRateCut} from "../../components/margins/adjustment.ts";
import {discountLiability, hasNothingToPay, inheritedError} from "../../components/margins/discounted-liability.ts";
import {marginRunOff} from "../../components/margins/margin-run-off.ts";
import {defineMethod} from "../../components/margins/method.ts";
import {checkPayout} from "../../components/margins/payout.ts";
import {methods} from "../../components/margins/registry.ts";
import {seededRandom} from "../../components/math/random.ts";
import {byId, readSettings} from "../../components/settings.ts";
import {about, saying} from "../support/figures.ts";
import {singlePayment, valueBy} from "../support/margins.ts";

const by = (id, discounted, given) => valueBy(byId(methods, "method", id), discounted, given);
const figures = ({margin, workings}) => [margin, ...workings.map(({value}) => value)];

/** Sure payments at the ends of the years. */
function yearEnds(amounts, rate, more = {}) {
  const {liability} = singlePayment([amounts.reduce((a, b) => a + b)]);
  const payments = amounts.map((amount, year) => ({time: year + 1, amount}));
  return discountLiability({...liability, payments, simulations: Float64Array.from(amounts), ...more}, flatCurve(rate));
}

/** Worth 200 now, and 110 in a year. */
const twoYears = yearEnds([110, 121], 0.1, {oneYearErrors: [23.1, 7.7]});
/** Nine chances in ten of 100, and one of 200: a mean of 110 and a standard deviation of 30. */
const twoPoints = singlePayment(range(4000).map((draw) => (draw % 10 === 3 ? 200 : 100)));

describe("the margin and each of its workings, by hand", () => {
  const worth = (cut) => 110 / (1.1 - cut) + 121 / (1.1 - cut) ** 2;
  const cutting = (cut, ...steps) => [worth(cut) - 200, ...steps, cut, worth(cut), 200];
  const loading = (load, ...steps) => [200 * load, ...steps, load, 200];
  const betas = {equityBeta: 1.2, assetBeta: 0.2, marketLeverage: 4, marketRiskPremium: 0.08};
  const pricing = {capitalRatio: 0.4, requiredReturn: 0.15, investmentSpread: 0.01};
  const taxed = {...pricing, taxRate: 0.25};
  const taxApart = (0.4 * 0.1 * 0.25) / (1.1 * 0.75);
  const fairPremium = worth(0.004) / (1 - (0.4 / 3) * (31 / 231));
  const quote = {quotePrice: 1.25, quoteExpenses: 0.08, quoteRenewalRights: 0.05, quoteDefault: 0.04};
  const history = {
    underwritingHistory: [{year: 2000, premium: 150, expenses: 30, losses: 121, rate: 0.21}],
    historyPayout: [1]
  };
  const capital = (opening, later = (opening * 110) / 200) => [opening, later];
  const charged = ([first, second], rate, weight = 1) => rate * (first / 1.1 + (weight * second) / 1.21);
  const factors = [1 / 1.1, 1 / 1.21];

  test.each([
    ["rate-cut", {rateCut: 0.02}, cutting(0.02)],
    ["lusk", {}, cutting(0.015, 231)],
    ["butsic", {capitalRatio: 0.4, marketRiskPremium: 0.08}, cutting(0.032, 0.4, 0.08)],
    ["capm", betas, cutting(0.004, 0.25, 0.3, -0.05)],
    ["rad", pricing, cutting(0.4 * 0.04 - 0.01, 0.1, 0.11, 0.15)],
    ["rad-tax", taxed, cutting(0.4 * 0.09 - 0.01, 0.1, 0.11, 0.2)],
    ["rad-tax-apart", taxed, cutting(0.026 - 1.11 * taxApart, 0.1, 0.11, 0.2, taxApart)],
    [
      "myers-cohn",
      {...betas, capitalRatio: 0.4, taxRate: 0.25},
      [
        fairPremium - 200,
        ...cutting(0.004, 0.25, 0.3, -0.05).slice(1),
        0.25 * ((fairPremium * 200) / 231 - worth(0.004)),
        (0.25 * 1.4 * fairPremium * 31) / 231,
        fairPremium
      ]
    ],
    ["percentage-load", {}, loading(0.1)],
    ["scale-transform", {scaleFactor: 1.2}, loading(0.2, 240)],
    ["reinsurance-quote", quote, loading(0.25, 250, -20, 10, 10, 250)],
    ["underwriting-load", history, loading(1 / 11, 1, 120, 110)],
    ["underwriting-rate", history, cutting(1.21 - (121 / 120) ** 2, 1, 120, 110)],
    [
      "canada",
      {canadaClaimsMargin: 0.1, canadaReinsuranceMargin: 0.05, canadaRecoveries: 0.4, canadaInterestMargin: 0.01},
      [24 + worth(0.01) - 200, 20, 4, worth(0.01) - 200]
    ],
    [
      "solvency-ii",
      {solvencyCapital: "standard-formula"},
      [charged(capital(54), 0.06), 0.09, 0.06, capital(54), factors]
    ],
    [
      "solvency-uk",
      {solvencyOpeningCapital: 30, solvencyRunOff: "one-year-errors"},
      [charged([30, 10], 0.04), 0.04, [30, 10], factors]
    ],
    [
      "solvency-ii-2027",
      {solvencyCapital: "standard-formula", solvencySigma: 0.1},
      [charged(capital(60), 0.0475, 0.96), 0.1, 0.0475, capital(60), [1, 0.96], factors]
    ]
  ])("%s, on two sure payments", (id, given, expected) => {
    expect(figures(by(id, twoYears, given))).toEqual(about(expected, 1e-6));
  });

  test("a Solvency margin from the one-year error shows the lognormal's steps, and its charges", () => {
    const result = by("solvency-ii", twoYears);
    const held = capital(200 * 0.28655);
    expect(figures(result)).toEqual(about([charged(held, 0.06), 23.1, 0.1, 0.28655, 0.06, held, factors], 1e-4));
    expect(result).toMatchObject({charges: {kind: "prescribed", rate: 0.06}, monteCarloError: 0, warnings: []});
    expect(by("solvency-ii-2027", twoYears).charges.weights).toEqual([1, 0.96]);
    for (const given of [{solvencyCapital: "standard-formula"}, {solvencyOpeningCapital: 5}]) {
      expect(by("solvency-ii", twoYears, given)).not.toHaveProperty("monteCarloError");
    }
  });

  test("Philbrick's margins at a typed ratio", () => {
    const given = {philbrickStandard: "ratio", philbrickAssetRatios: [1.2], requiredReturn: 0.15};
    const narrow = [(2 + 1.1 / 1.15) / 1.15, 1.1 / 1.15];
    const surplus = [40 - narrow[0], 22 - narrow[1]];
    const result = by("philbrick", twoYears, given);
    expect(figures(result)).toEqual(about([narrow[0], 1.2, [200, 110], [240, 132], [40, 22], narrow, surplus]));
    const charges = {kind: "required-return", requiredReturn: 0.15};
    expect(result).toMatchObject(about({capital: surplus, runOff: narrow, charges, warnings: []}));
    expect(result).not.toHaveProperty("monteCarloError");
    const twoRatios = by("philbrick", twoYears, {...given, philbrickAssetRatios: [1.2, 1.5]});
    expect(twoRatios.workings[0].value).toEqual([1.2, 1.5]);
  });

  test("the internal rate of return on one payment", () => {
    const result = by("irr", yearEnds([110], 0.1), {...taxed, capitalRule: "best-estimate"});
    const premium = (110 + 0.09 * 40) / 1.11;
    expect(figures(result)).toEqual(about([premium - 100, [premium], [2], [46], 40, premium, 100, 0.15], 1e-6));
    expect(result.capital).toEqual(about([40]));
    expect(by("irr", yearEnds([110], 0.1), {...taxed, capitalRule: "undiscounted"}).capital).toEqual(about([44]));
  });

  test("the regressions' slopes, and their errors", () => {
    const rows = [
      [-0.1, -0.05, -0.1],
      [0, 0.03, 0.06],
      [0.1, 0.05, 0.1]
    ];
    const returnSeries = rows.map(([market, allLines, line]) => ({market, allLines, line}));
    const onMarket = by("capm-returns", twoYears, {returnSeries, premiumToLiabilities: 0.6, marketRiskPremium: 0.08});
    expect(figures(onMarket)).toEqual(about(cutting(0.024, 0.5, Math.sqrt(0.03), -0.3)));
    expect(onMarket.warnings).toEqual([]);
    const onAllLines = by("capm-line", twoYears, {returnSeries, ...betas});
    expect(figures(onAllLines)).toEqual(about(cutting(0.008, 0.25, 0.3, -0.05, 2, 0, -0.1), 1e-6));
  });

  const exponential = (scale) => scale * Math.log(0.9 * Math.exp(100 / scale) + 0.1 * Math.exp(200 / scale)) - 110;
  const tilted = (scale) => {
    const ratio = Math.exp(100 / scale);
    const total = 0.9 + 0.1 * ratio;
    return {mean: 100 + (10 * ratio) / total, draws: (4000 * total ** 2) / (0.9 + 0.1 * ratio ** 2)};
  };
  const together = Math.sqrt(110 ** 2 + 110 * 30 + 30 ** 2);

  test.each([
    ["standard-deviation", {}, [15, 30]],
    ["variance", {}, [450 / 110, 30, 110, 900 / 110]],
    ["variance", {referenceAmount: 50}, [9, 30, 50, 18]],
    ["utility", {}, [exponential(220), 220, 900 / 440, 110 + exponential(220)]],
    ["van-slyke", {}, [exponential(110), 110, 220, 30, 900 / 220, tilted(110).draws, 110 + exponential(110)]],
    ["esscher", {}, [tilted(440).mean - 110, 110, tilted(440).mean, tilted(440).draws]],
    ["proportional-hazard", {}, [100 * 0.1 ** 0.7 - 10, 110, 100 + 100 * 0.1 ** 0.7, 4000 ** -0.7]],
    // Φ(Φ⁻¹(0.1) + 0.4) = 0.18901, and Φ(Φ⁻¹(1/4000) + 0.4) = 0.0010324.
    ["wang", {}, [8.901, 110, 118.901, 0.0010324]],
    ["tail-value-at-risk", {tailLevel: 0.8}, [6, 100, 150, 40]],
    ["policyholder-deficit", {}, [0.15 * 88.9, 0.11, 198.9, 88.9]],
    ["marginal-surplus", {}, [0.45 * (together - 110), 30, 110, together, 3 * (together - 110)]],
    ["ifrs-17", {ifrs17Level: 0.95}, [90, 200]],
    ["apra", {}, [15, -10, 30, 15]],
    ["apra", {apraLevel: 0.95}, [90, 90, 30, 15]]
  ])("%s %j, on two outcomes", (id, given, expected) => {
    const method = byId(methods, "method", id);
    const result = by(id, twoPoints, given);
    expect(figures(result)).toEqual(about(expected, 1e-3));
    expect(result.warnings ?? []).toEqual([]);
    const alone = method.marginAlone?.(twoPoints, readSettings(method.parameters, given)) ?? result.margin;
    expect(alone).toEqual(about(expected[0], 1e-3));
  });
});

describe("a warning comes only where it should", () => {
  const few = singlePayment(range(100).map((draw) => 100 + draw));
  const sure = singlePayment(range(20).map(() => 100));

  test.each([
    ["tail-value-at-risk", few, {tailLevel: 0.8}, []],
    ["tail-value-at-risk", few, {tailLevel: 0.81}, ["only 19 of the 100 outcomes"]],
    ["tail-value-at-risk", sure, {}, []],
    ["policyholder-deficit", few, {}, ["only 5 of the 100 outcomes"]],
    ["proportional-hazard", few, {hazardExponent: 0.86}, []],
    ["proportional-hazard", few, {hazardExponent: 0.5}, ["carries 10.0% of the weight"]],
    ["wang", sure, {}, []],
    ["philbrick", few, {philbrickStandard: "percentile", philbrickPercentile: 0.75}, []],
    ["philbrick", few, {philbrickStandard: "percentile", philbrickPercentile: 0.905}, [/worst 1[01] of 100/]],
    ["philbrick", few, {philbrickOutcomes: "lognormal"}, []],
    ["philbrick", sure, {philbrickStandard: "percentile"}, []],
    ["ifrs-17", sure, {}, []],
    ["rate-cut", twoYears, {rateCut: 0}, []],
    ["capm", twoYears, {equityBeta: 0}, ["The margin is negative"]],
    ["lusk", twoYears, {luskReduction: 0.09}, []],
    ["lusk", twoYears, {luskReduction: 0.11}, ["The reduced rate is negative"]],
    ["lusk", yearEnds([100], -0.01), {luskReduction: 0}, []],
    ["canada", twoYears, {canadaClaimsMargin: 0.15, canadaInterestMargin: 0.005, canadaReinsuranceMargin: 0.25}, []],
    ["canada", twoYears, {canadaClaimsMargin: 0, canadaInterestMargin: 0.004}, ["interest rate margin of 0.40%"]],
    ["solvency-ii", yearEnds([100, -0.5], 0), {solvencyOpeningCapital: 9}, ["negative at the start of year 2"]],
    ["solvency-ii", yearEnds([100, 0], 0), {solvencyOpeningCapital: 9}, []]
  ])("%s, case %#", (id, discounted, given, words) => {
    expect(by(id, discounted, given).warnings ?? []).toEqual(saying(...words));
  });
});

test.each([
  ["percentage-load", yearEnds([0], 0), {}, "in proportion to the best estimate"],
  ["variance", yearEnds([0], 0), {}, "Give referenceAmount"],
  ["van-slyke", yearEnds([0], 0), {}, "Give riskCapacity"],
  ["solvency-ii", yearEnds([100, -100], 0.1, {oneYearErrors: [1]}), {}, "unpaid amount is not positive"],
  ["solvency-ii", yearEnds([100, -2], 0), {solvencyOpeningCapital: 9}, "negative at the start of year 2"],
  ["underwriting-load", twoYears, {historyFrom: 2900}, "no year in the chosen period"]
])("%s says why it gives no margin, case %#", (id, discounted, given, reason) => {
  expect(() => by(id, discounted, given)).toThrow(reason);
});

test("a cut must leave a usable rate", () => {
  expect(marginFromRateCut(twoYears, 1, []).margin).toEqual(about(110 / 0.1 + 121 / 0.01 - 200));
  expect(() => marginFromRateCut(yearEnds([100], 0), 1, [])).toThrow("by 100 points");
});

test("a margin runs off as its method says, or else with the best estimate", () => {
  expect(marginRunOff({margin: 9, runOff: [9, 1]}, twoYears)).toEqual({margins: [9, 1], own: true});
  expect(marginRunOff({margin: 20}, twoYears)).toEqual(about({margins: [20, 11], own: false}));
  expect(marginRunOff({margin: 20}, yearEnds([0], 0))).toEqual({margins: [], own: false});
  expect(by("rate-cut", twoYears, {rateCut: 0.1}).runOff).toEqual(about([31, 11]));
  expect(by("percentage-load", twoYears).runOff).toEqual(about([20, 11]));
});

test("a margin takes the relative error of a sampled mean, and none from an exact one", () => {
  const random = seededRandom(1);
  const noisy = singlePayment(range(2500).map(() => 100 + 20 * random.normal()));
  const sampled = {...noisy, liability: {...noisy.liability, sampled: true}};
  const meanOf = ({mean}) => mean;
  expect(inheritedError(sampled, -50, meanOf)).toEqual(about((50 / 100) * (20 / 50), 0.5));
  expect([inheritedError(noisy, 50, meanOf), inheritedError(sampled, 50, () => 0)]).toEqual([0, 0]);
});

test("a line has nothing to pay only if that is certain", () => {
  expect(
    [
      [0, 0],
      [-1, 1],
      [1, 1]
    ].map((outcomes) => hasNothingToPay(singlePayment(outcomes)))
  ).toEqual([true, false, false]);
});

test("a payout may miss 100% by half a point", () => {
  expect(
    [
      [0.5, 0.504],
      [0.5, 0.496],
      [0.5, 0.49]
    ].map(checkPayout)
  ).toEqual([undefined, undefined, ...saying("up to 99%")]);
});

test("the first release's dial is the calibration parameter", () => {
  for (const given of [{dial: "k"}, {calibrationParameter: "k"}]) {
    expect(defineMethod(given)).toMatchObject({dial: "k", calibrationParameter: "k"});
  }
});
