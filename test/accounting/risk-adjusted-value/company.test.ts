import {sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {accountingSystems} from "../../../components/accounting/risk-adjusted-value/accounting-systems.ts";
import {
  companyValue,
  expectedValue,
  leastCapacity,
  scenarioValues
} from "../../../components/accounting/risk-adjusted-value/company.ts";
import {matchAssets} from "../../../components/accounting/risk-adjusted-value/matching.ts";
import {merger} from "../../../components/accounting/risk-adjusted-value/merger.ts";
import {caseOf, companyParameters} from "../../../components/exhibits/van-slyke/company-parameters.ts";
import {defaultSettings} from "../../../components/settings.ts";

const {company} = caseOf(defaultSettings(companyParameters));
const appraisal = {capacity: 30, riskFreeRate: 0.045, horizon: 22};

const percent = (max) => fc.integer({min: 0, max}).map((points) => points / 100);
const shares = fc
  .array(fc.integer({min: 1, max: 50}), {minLength: 1, maxLength: 8})
  .map((parts) => parts.map((part) => part / sum(parts)));
const companies = fc
  .record({
    assets: fc.integer({min: 100, max: 1000}),
    payout: shares,
    probabilities: shares,
    futures: fc.array(
      fc.record({losses: fc.integer({min: 0, max: 500}), returns: fc.array(percent(12), {minLength: 1, maxLength: 4})}),
      {minLength: 8, maxLength: 8}
    )
  })
  .map(({assets, payout, probabilities, futures}) => ({
    assets,
    payout,
    precision: 4,
    scenarios: probabilities.map((probability, i) => ({name: "", probability, ...futures[i]}))
  }));
const roomy = {capacity: 200, riskFreeRate: 0.04, horizon: 8};

test.each([
  [12, [182.0, 148.8, 110.9, 42.1], 79.8],
  [22, [199.9, 191.2, 178.1, 83.7], 122.6]
])(
  "by default income is on assets less half the payment, which at %i years gives %j and %f",
  (horizon, values, total) => {
    expect(scenarioValues(company, {...appraisal, horizon})).toEqual(values.map((value) => expect.closeTo(value, 1)));
    expect(companyValue(company, {...appraisal, horizon})).toBeCloseTo(total, 1);
  }
);

test("splitting a scenario in two changes nothing", () => {
  fc.assert(
    fc.property(companies, percent(100), fc.boolean(), (whole, share, reinvested) => {
      const [first, ...others] = whole.scenarios;
      const parts = [share, 1 - share].map((part) => ({...first, probability: part * first.probability}));
      const discounted = {...roomy, reinvested};
      expect(companyValue({...whole, scenarios: [...parts, ...others]}, discounted)).toBeCloseTo(
        companyValue(whole, discounted),
        8
      );
    })
  );
});

test("the value scales with the unit of money", () => {
  const scenarios = company.scenarios.map((scenario) => ({...scenario, losses: 1e6 * scenario.losses}));
  expect(companyValue({...company, assets: 5e8, scenarios}, {...appraisal, capacity: 3e7}) / 1e6).toBeCloseTo(122.6, 1);
});

test("earning the risk-free rate, and indifferent to risk, a company is worth assets less discounted losses, reinvested or not", () => {
  fc.assert(
    fc.property(companies, fc.boolean(), (any, reinvested) => {
      const safe = {...any, scenarios: [{name: "", probability: 1, losses: 300, returns: [0.04]}]};
      const owed = sum(any.payout, (share, year) => (300 * share * 1.02) / 1.04 ** (year + 1));
      expect(expectedValue(safe, {...roomy, reinvested})).toBeCloseTo(any.assets - owed, 8);
    })
  );
});

test("the value is unbounded below the least capacity, and finite above it", () => {
  const least = leastCapacity(company, {...appraisal, incomeAsPrinted: true});
  expect(least).toBeCloseTo(99.8 / 4, 1);
  const at = (capacity) => companyValue(company, {...appraisal, incomeAsPrinted: true, capacity});
  expect(at(0.999 * least)).toBe(-Infinity);
  expect(Number.isFinite(at(1.001 * least))).toBe(true);
});

test("at one fixed capacity, merging gains nothing where there is only one scenario", () => {
  const alone = {...company, scenarios: [{...company.scenarios[1], probability: 1}]};
  const {first, second, merged} = merger(alone, alone, appraisal, () => 30);
  expect([first, second, merged / 2]).toEqual(Array(3).fill(expect.closeTo(191.2, 1)));
});

test("at one fixed capacity, merging with a twin doubles the scenario risk and loses", () => {
  const twice = [199.9, 191.2, 178.1, 83.7].map((value) => Math.exp((-2 * value) / 30));
  expect(merger(company, company, appraisal, () => 30).merged).toBeCloseTo(-30 * Math.log(sum(twice) / 4), 0);
});

test("where capacity grows with assets, merging never loses", () => {
  fc.assert(
    fc.property(companies, fc.integer({min: 100, max: 1000}), (ours, assets) => {
      const theirs = {...ours, assets, scenarios: ours.scenarios.map((each) => ({...each, losses: 500 - each.losses}))};
      const {first, second, merged} = merger(ours, theirs, roomy, (held) => 2 * held);
      expect(merged).toBeGreaterThanOrEqual(first + second - 1e-8);
    })
  );
});

test("a company whose every asset is matched to a known payment has no risk left, whatever interest does", () => {
  const scenarios = [0.01, 0.12].map((rate) => ({name: "", probability: 0.5, losses: 100, returns: [rate]}));
  const exposed = {assets: 60 / 1.05 ** 0.5 + 40 / 1.05 ** 1.5, payout: [0.6, 0.4], precision: 4, scenarios};
  const [low, high] = scenarioValues(exposed, appraisal);
  expect(low).toBeLessThan(high);
  expect(scenarioValues(matchAssets(exposed, 1, 0.05), appraisal)).toEqual([
    expect.closeTo(0, 10),
    expect.closeTo(0, 10)
  ]);
});

test("the accounting systems start from the paper's figures: assets less reserves of 410, and the 12-year value", () => {
  const [start] = accountingSystems(company, appraisal, {
    actual: company.scenarios[3],
    recognitionYear: 4,
    penalty: 0.1
  });
  expect(start).toMatchObject({
    statutory: expect.closeTo(90, 8),
    statutoryWithPenalty: expect.closeTo(49, 8),
    riskAdjusted: expect.closeTo(79.8, 1)
  });
});

test("every accounting system ends at the accumulated cash", () => {
  fc.assert(
    fc.property(companies, fc.nat(12), (any, recognitionYear) => {
      const end = accountingSystems(any, roomy, {actual: any.scenarios[0], recognitionYear, penalty: 0.2}).at(-1);
      for (const worth of [end.statutory, end.statutoryWithPenalty, end.riskAdjusted])
        expect(worth).toBeCloseTo(end.cash, 8);
    })
  );
});
