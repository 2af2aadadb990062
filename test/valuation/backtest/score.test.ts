import {expect, test} from "vitest";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {backtestPlan} from "../../../components/valuation/backtest/plan.ts";
import {backtestRow} from "../../../components/valuation/backtest/score.ts";
import {about} from "../../support/figures.ts";

const paid = [
  [100, 150, 170, 175],
  [110, 170, 190, 197],
  [90, 130, 150, 154],
  [120, 185, 205, 212]
];
const known = annualTriangle(
  paid.map((row, origin) => row.slice(0, 4 - origin)),
  2001
);
const insurer = {
  group: "7",
  lacking: [],
  line: {name: "A", paid: known, incurred: known, premium: [500, 600, 700, 800]},
  outcome: {paid, incurred: paid}
};
const planOf = (choices) =>
  backtestPlan({methods: ["percentage-load"], settings: {simulations: 200, riskFreeRate: 0}, ...choices});
const withoutBaseline = (plan) => ({
  ...plan,
  models: {...plan.models, full: ["mack"], paid: ["mack"], "six-years": ["mack"]}
});

test("a row holds the triangle's facts, and the chain ladder's figures to eight places", () => {
  const row = backtestRow({line: "auto", insurer, sample: "meyers"}, withoutBaseline(planOf({models: ["mack"]})));
  const [first, second, third] = [450 / 300, 360 / 320, 175 / 170];
  const unpaid = 190 * (third - 1) + 130 * (second * third - 1) + 120 * (first * second * third - 1);
  expect(row).toMatchObject({
    line: "auto",
    group: "7",
    sample: "meyers",
    outcome: 738,
    panel: 1,
    years: 4,
    premium: 2600,
    discountedOutcome: 123,
    methods: {}
  });
  expect([row.models.mack.unpaid, row.paid.mack.unpaid]).toEqual([1, 2].map(() => Number(unpaid.toPrecision(8))));
  expect(row.margins["mack/percentage-load"]).toMatchObject(about({bestEstimate: unpaid, margin: unpaid / 10}, 1e-7));
  expect([row.sixYears.mack, "sixYearOutcome" in row]).toEqual([
    {unavailable: "The triangle has fewer than 6 years."},
    false
  ]);
});

test("an incomplete insurer has reasons and no facts to score", () => {
  const plan = planOf({models: ["mack:margins"], methods: ["cost-of-capital"], settings: {model: "mack"}});
  const row = backtestRow(
    {line: "auto", insurer: {...insurer, lacking: ["2002"]}},
    {...plan, models: {...plan.models, full: ["mack"]}}
  );
  const lacking = {unavailable: expect.stringMatching(/^The file has no rows/)};
  expect(row).toStrictEqual({
    line: "auto",
    group: "7",
    outcome: null,
    panel: 0,
    paid: {},
    sixYears: {},
    oneYear: {},
    models: {mack: lacking},
    methods: {"cost-of-capital": lacking, "cost-of-capital-reweighted": lacking},
    margins: {"mack/cost-of-capital": lacking}
  });
});

test("an error that is no refusal is recorded as a fault, and does not stop the row", () => {
  const plan = planOf({models: []});
  expect(
    backtestRow({line: "auto", insurer}, {...plan, models: {...plan.models, full: ["odd"]}}).models.odd.unavailable
  ).toMatch(/^A fault in the program: .*"odd"/);
});
