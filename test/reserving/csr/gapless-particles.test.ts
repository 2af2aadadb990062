import {range, sum} from "d3";
import {expect, test} from "vitest";
import {prepareData} from "../../../components/reserving/csr/data.ts";
import {GaplessParticles} from "../../../components/reserving/csr/gapless-particles.ts";
import {Draw} from "../../../components/reserving/csr/posterior.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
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
const strata = {write() {}};

test("means and likelihoods are those of the joint normal, in every lane and in a group that is not full", () => {
  const particles = new GaplessParticles(smallData, 6, Float64Array.from(premiums));
  const order = [0, 1, 1, 0, 1, 0];
  for (const [k, index] of order.entries())
    particles.prepare(k, new Draw(smallData).load(posteriorOf(TWO_DRAWS), index), strata);
  const visits = [0, 1, 2, 3, 4, 5, 0];
  for (const years of range(3)) {
    if (years > 0) particles.observe(years - 1, NEW_DIAGONALS[years - 1]);
    expect(visits.map((k) => particles.sample(k, years, new Float64Array(6), 0))).toEqual(
      about(
        visits.map((k) => sum(ultimatesAfter(TWO_DRAWS[order[k]], years, premiums))),
        1e-4
      )
    );
    const [first, second] = TWO_DRAWS.map((draw) => levelsAfter(draw, years).logLikelihood);
    expect(particles.logWeights[4] - particles.logWeights[0]).toBeCloseTo(second - first, 3);
  }
  expect(particles.risks[0]).toBeGreaterThan(0);
  expect([particles.risks[5], particles.risks[4]]).toEqual([particles.risks[0], particles.risks[1]]);
});

test("a particle that is prepared again forgets its last sample", () => {
  const particles = new GaplessParticles(smallData, 1, Float64Array.from(premiums));
  for (const [index, draw] of TWO_DRAWS.entries()) {
    particles.prepare(0, new Draw(smallData).load(posteriorOf(TWO_DRAWS), index), strata);
    expect(particles.sample(0, 0, new Float64Array(6), 0)).toEqual(about(sum(ultimatesAfter(draw, 0, premiums)), 1e-4));
  }
});

test.each([
  [[[1, 2, 3], [1, 2], [1]], true],
  [
    [
      [1, 2, 3],
      [1, 2],
      [1, null]
    ],
    false
  ],
  [[[1, 2, 3], [1, 2, null], [1]], false],
  [[[1, 2, 3], [1], [1, 2]], false]
])("the kernel suits %j: %s", (values, suits) => {
  expect(GaplessParticles.suit(prepareData(annualTriangle(values)).data)).toBe(suits);
});

test("at each date a particle holds a number an origin, four an age and seven an open origin", () => {
  expect(GaplessParticles.size(smallData)).toBe(3 * (3 + 12 + 14));
});
