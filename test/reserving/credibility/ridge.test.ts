import fc from "fast-check";
import {expect, test} from "vitest";
import {ontoRidge, widenAlongRidge} from "../../../components/reserving/credibility/ridge.ts";
import {AT} from "../../../components/reserving/credibility/variances.ts";

const logs = fc.double({min: -6, max: 0, noNaN: true});

function bend(own, shared) {
  const theta = new Float64Array(7).with(AT.lossRatio, own).with(AT.cycle, shared);
  const bent = ontoRidge(theta);
  return [bent[AT.lossRatio], bent[AT.cycle]];
}

test("the bend keeps volumes, so the posterior needs no correction", () => {
  fc.assert(
    fc.property(logs, logs, (own, shared) => {
      const h = 1e-6;
      const [[a, b], [a1, b1], [a2, b2]] = [bend(own, shared), bend(own + h, shared), bend(own, shared + h)];
      expect(((a1 - a) * (b2 - b) - (a2 - a) * (b1 - b)) / h ** 2).toBeCloseTo(1, 4);
    })
  );
});

test("along a straight line, the loss ratio's change from one origin to the next keeps its variance", () => {
  // An autoregression with shocks s has changes of variance 2 s² / (1 + ρ).
  const variance = ([own, shared]) => 2 * Math.exp(2 * own) + (2 * Math.exp(2 * shared)) / 1.8;
  fc.assert(
    fc.property(logs, fc.double({min: -3, max: 3, noNaN: true}), (centre, split) => {
      expect(variance(bend(centre + split, centre - split)) / variance(bend(centre, centre))).toBeCloseTo(1, 10);
    })
  );
});

test("moves have 2.2 times the variance along the ridge, and 1.1 times across it", () => {
  const mean = Array(7).fill(0);
  const {covariance} = widenAlongRidge({mean, covariance: mean.map((_, i) => mean.with(i, 1))}, ontoRidge);
  const [own, shared] = [AT.lossRatio, AT.cycle];
  const varianceOf = (sign) => covariance[own][own] + covariance[shared][shared] + 2 * sign * covariance[own][shared];
  expect(varianceOf(-1) / 2).toBeCloseTo(2.2, 10);
  expect(varianceOf(1) / 2).toBeCloseTo(1.1, 10);
});

test("a correlated fit is widened by the part of its covariance that goes with the split", () => {
  // The split is 3 + 2x − y, so its covariances with x and y are 7 and −1, and its variance is 15.
  const toTheta = ([x, y]) => new Float64Array(7).with(AT.lossRatio, 3 + 2 * x).with(AT.cycle, y);
  const {covariance} = widenAlongRidge(
    {
      mean: [0, 0],
      covariance: [
        [4, 1],
        [1, 3]
      ]
    },
    toTheta
  );
  const expected = [4 + 49 / 15, 1 - 7 / 15, 1 - 7 / 15, 3 + 1 / 15];
  expect(covariance.flat()).toEqual(expected.map((entry) => expect.closeTo(1.1 * entry, 12)));
  expect([...ontoRidge(new Float64Array(7).fill(1))].filter((value) => value === 1)).toHaveLength(5);
});
