import {expect, test} from "vitest";
import {normalQuantile} from "../../../components/math/distributions.ts";
import {Strata} from "../../../components/reserving/csr/strata.ts";
import {about} from "../../support/figures.ts";

test("the strata halve the distribution, then shrink geometrically to a sixth of the tail", () => {
  // A third of the tail is 1 / 81, so each edge is a third of the one before.
  expect([...new Strata(26 / 27).probabilities]).toEqual(about([1 / 2, 1 / 3, 1 / 9, 1 / 27, 1 / 81, 1 / 162]));
});

test("a particle takes a run of the plain scores, going round, and then one score from each stratum", () => {
  const strata = new Strata(26 / 27);
  let drawn = 0;
  strata.shuffle({normal: () => ++drawn, uniform: () => 0.25});
  const scores = new Float32Array(20);
  strata.write(3, scores, 1, 2, {uniform: () => 1022.5 / 1024});
  const edges = [1, 1 / 2, 1 / 6, 1 / 18, 1 / 54, 1 / 162, 0];
  const stratified = [62, 21, 44, 3, 26, 49].map(
    (part, k) => -normalQuantile(edges[k + 1] + ((edges[k] - edges[k + 1]) * (part + 0.25)) / 64)
  );
  expect([...scores]).toEqual(about([...[1023, 1024, 1, ...stratified].flatMap((score) => [0, score]), 0, 0], 1e-6));
  expect(drawn).toBe(1024);
});
