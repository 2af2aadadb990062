import {range, sum} from "d3";
import {expect, test} from "vitest";
import {KalmanParticles} from "../../../components/reserving/csr/kalman-particles.ts";
import {Draw} from "../../../components/reserving/csr/posterior.ts";
import {about} from "../../support/figures.ts";
import {
  levelsAfter,
  NEW_DIAGONALS,
  posteriorOf,
  smallData,
  TWO_DRAWS,
  ultimatesAfter
} from "../../support/small-posterior.ts";

const premiums = [400, 900];
const SCORES = [0.5, -1, -2, -1, 0, 1, 2, 3];

function prepared() {
  const particles = new KalmanParticles(smallData, 2, Float64Array.from(premiums));
  const strata = {write: (count, scores) => scores.set(SCORES.slice(0, count + 6))};
  for (const k of range(2)) particles.prepare(k, new Draw(smallData).load(posteriorOf(TWO_DRAWS), k), strata);
  return particles;
}

/** The samples of one draw, and the standard deviation of the ultimate to first order. */
function byDefinition(draw, years) {
  const amountsAt = (date) =>
    levelsAfter(draw, date).means.map((level, i) => premiums[i] * Math.exp(level + draw.variances[2] / 2));
  const dot = (x, y) => sum(x, (each, i) => each * y[i]);
  const {covariances} = levelsAfter(draw, years);
  const [[a, b], [, c]] = covariances;
  const errors = [SCORES[0] * Math.sqrt(a), (SCORES[0] * b) / Math.sqrt(a) + SCORES[1] * Math.sqrt(c - b ** 2 / a)];
  const pulls = covariances.map((row) => dot(row, amountsAt(0)));
  const risk = Math.sqrt(dot(pulls, amountsAt(0)));
  const across = errors.map((error, i) => error - (dot(errors, amountsAt(0)) * pulls[i]) / risk ** 2);
  const samples = SCORES.slice(2).map((score, k) =>
    sum(amountsAt(years), (amount, i) => amount * Math.exp((score * pulls[i]) / risk + (-1) ** k * across[i]))
  );
  return {risk, samples};
}

test("likelihoods, means and samples are those of the joint normal, in one future after another", () => {
  const particles = prepared();
  for (const years of [0, 1, 2, 0, 1]) {
    if (years === 0) particles.logWeights.fill(0);
    else particles.observe(years - 1, NEW_DIAGONALS[years - 1]);
    for (const [k, draw] of TWO_DRAWS.entries()) {
      const samples = new Float64Array(6);
      const found = [particles.logWeights[k], particles.sample(k, years, samples, 0), [...samples]];
      expect(found).toEqual(
        about(
          [
            levelsAfter(draw, years).logLikelihood,
            sum(ultimatesAfter(draw, years, premiums)),
            byDefinition(draw, years).samples
          ],
          1e-5
        )
      );
    }
  }
});

test("a particle's risk adds up its standard deviations after each future year", () => {
  expect([...prepared().risks]).toEqual(
    about(TWO_DRAWS.map((draw) => byDefinition(draw, 1).risk + byDefinition(draw, 2).risk))
  );
});

test("a particle holds seven factors for each date and open origin, and each future cell's gains", () => {
  expect(KalmanParticles.size(smallData)).toBe(3 * 7 * 2 + 6 + 5 + 4);
});
