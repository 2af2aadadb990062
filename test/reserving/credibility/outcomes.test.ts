import {range, sum} from "d3";
import {expect, test} from "vitest";
import {seededRandom} from "../../../components/math/random.ts";
import {
  agesOf,
  simulateOutcomes,
  stretchOf,
  tailMultiple,
  yearsOf
} from "../../../components/reserving/credibility/outcomes.ts";
import {Paths} from "../../../components/reserving/credibility/paths.ts";
import {Regression} from "../../../components/reserving/credibility/regression.ts";
import {smallFit} from "../../support/credibility-design.ts";
import {about} from "../../support/figures.ts";

function outcomesOf(fitted, count) {
  const outcomes = [];
  simulateOutcomes(fitted, count, seededRandom(1), (outcome) => outcomes.push(structuredClone(outcome)));
  return outcomes;
}

test("the stretch is width × (exp(skew z) − 1) / (skew z) × exp(volatility r)", () => {
  const stretch = {width: 1.5, skew: 0.25, volatility: 0.2};
  expect(stretchOf(stretch, 2, 3)).toBeCloseTo(3 * Math.expm1(0.5) * Math.exp(0.6), 12);
  expect(stretchOf(stretch, 0, 0)).toBe(1.5);
});

test("a typed tail's multiple is lognormal, with a mean of 1 and a CV of 0.3", () => {
  expect([0, 2].map(tailMultiple)).toEqual(
    about([1, Math.exp(2 * Math.sqrt(Math.log(1.09)))].map((each) => each / Math.sqrt(1.09)))
  );
});

test("payments run until the youngest origin has paid its tail, and for a year if a past cell is to come", () => {
  const typed = smallFit({tail: {factor: 1.1, payout: [0.5, 0.5]}});
  expect([agesOf(smallFit()), yearsOf(smallFit()), agesOf(typed), yearsOf(typed)]).toEqual([3, 2, 5, 4]);
  const old = (length) => yearsOf({design: {...typed.design, origins: [{ageNow: 2, length}]}});
  expect([old(2), old(3)]).toEqual([1, 0]);
});

test.each([
  ["no tail", {}],
  ["its own tail", {closing: true}],
  ["a typed tail", {tail: {factor: 1.2, payout: [0.75, 0.25]}}]
])("with %s, outcomes are opposite pairs of stretched departures from the central path", (_, options) => {
  const fitted = smallFit(options);
  const {origins, patterns, structure} = fitted.design;
  const [ages, width] = [patterns.gap.length, agesOf(fitted)];
  const regression = new Regression(fitted.design);
  regression.fit(fitted.draws[0]);
  const [paths, random] = [new Paths(regression), seededRandom(1)];
  const [means, moves] = [new Float64Array(4 * ages), new Float64Array(4 * ages)];
  paths.centre(means);
  const amount = (w, d, sign) =>
    origins[w].scale[d] * Math.exp((means[w * ages + d] + sign * moves[w * ages + d]) / 1.5) - origins[w].shift[d];
  const owed = options.closing ? [patterns.toPay[3] / patterns.toPay[2], 1, 1, 1] : [0, 0, 1, 1];
  const total = (sign) => sum(owed, (share, w) => share * amount(w, ages - 1, sign));
  const slopes = owed.map((share, w) => (share * (amount(w, ages - 1, 0) + origins[w].shift[ages - 1])) / 1.5);
  const spread = Math.sqrt(regression.varianceOf(slopes));
  const outcomes = outcomesOf(fitted, 4);
  for (const pair of [0, 2]) {
    paths.depart(moves, random);
    const [roughness, tailScore] = [random.normal(), random.normal()];
    for (const [k, sign] of [1, -1].entries()) {
      const score = (sign * sum(slopes, (slope, w) => slope * moves[(w + 1) * ages - 1])) / spread;
      const {amounts, ...outcome} = outcomes[pair + k];
      expect({...outcome, slopes: [...outcome.slopes]}).toEqual(
        about({centre: total(0), spread, slopes, score, departure: total(sign) - total(0)})
      );
      const stretch = stretchOf(structure, score, sign * roughness);
      const expected = origins.flatMap(({length, paidToDate}, w) => {
        const row = range(ages).map((d) =>
          d < length ? 0 : amount(w, d, 0) + stretch * (amount(w, d, sign) - amount(w, d, 0))
        );
        const added = [0.15, 0.2].map((part) => (row[2] || paidToDate) * (1 + part * tailMultiple(sign * tailScore)));
        return [...row, ...added].slice(0, width);
      });
      expect([...amounts]).toEqual(about(expected));
    }
  }
});

test("each twenty simulations share the draw of θ from the middle of their part of the chain", () => {
  const fitted = smallFit();
  const draws = range(4).map((k) => fitted.draws[0].map((value) => value + k / 10));
  const [second, fourth] = [1, 3].map((k) => outcomesOf({...fitted, draws: [draws[k]]}, 1)[0].spread);
  expect(outcomesOf({...fitted, draws}, 30).map(({spread}) => spread)).toEqual([
    ...Array(20).fill(second),
    ...Array(10).fill(fourth)
  ]);
});
