import {cumsum, mean, range} from "d3";
import {expect, onTestFinished, test} from "vitest";
import {seededRandom} from "../../../components/math/random.ts";
import {Chain} from "../../../components/reserving/csr/chain.ts";
import {prepareData} from "../../../components/reserving/csr/data.ts";
import {convergenceWarning} from "../../../components/reserving/csr/doubts.ts";
import {likelihoodOf} from "../../../components/reserving/csr/gapless-likelihood.ts";
import {Draw} from "../../../components/reserving/csr/posterior.ts";
import {samplePosterior} from "../../../components/reserving/csr/sampler.ts";
import {plausibleTruth, simulatedLine} from "../../support/csr-triangles.ts";
import {about} from "../../support/figures.ts";
import {smallData} from "../../support/small-posterior.ts";

function sample({paid, premium}, options = {}) {
  return samplePosterior(prepareData(paid, premium).data, {withDelta: false, seed: 1, draws: 4000, ...options});
}

test("the sampler recovers the parameters of a large triangle that the model simulated", () => {
  const truth = plausibleTruth(20);
  const {parameters, converged} = sample(simulatedLine(truth, seededRandom(1)));
  const found = Object.fromEntries(parameters.map((parameter) => [parameter.name, parameter]));
  const named = (name) => truth[name].map((value, i) => [`${name}[${i + 1}]`, value]);
  const values = [
    ["logelr", truth.logelr],
    ["gamma", truth.gamma],
    ...named("alpha").slice(1),
    ...named("beta").slice(0, -1),
    ...named("sigma")
  ];
  expect(converged).toBe(true);
  expect(values).toHaveLength(parameters.length);
  for (const [name, value] of values) {
    expect(Math.abs(found[name].mean - value), name).toBeLessThan(3 * found[name].standardDeviation);
  }
  // The data, not the prior, must have done it.
  expect(found.gamma.standardDeviation).toBeLessThan(0.05 / 5);
  expect(found.logelr.standardDeviation).toBeLessThan(Math.sqrt(10) / 100);
});

test("when the truth is drawn from the prior, its percentile in the posterior is uniform", () => {
  const [years, trials] = [4, 100];
  const {normal, uniform} = seededRandom(2);
  const wide = () => Math.sqrt(10) * normal();
  const percentiles = range(trials).map((seed) => {
    const variances = [...cumsum(range(years), () => 0.00001 + 0.99999 * uniform())].reverse();
    const truth = {
      logelr: -0.4 + wide(),
      gamma: 0.05 * normal(),
      alpha: [0, ...range(years - 1).map(wide)],
      beta: [...range(years - 1).map(wide), 0],
      sigma: variances.map(Math.sqrt)
    };
    const {posterior} = sample(simulatedLine(truth, {normal, uniform}), {seed});
    const draw = new Draw(posterior.data);
    const below = range(0, posterior.count, 10).map((index) => {
      const {row, levels, betas, variances: drawn} = draw.load(posterior, index);
      const level = truth.logelr + truth.alpha[3];
      return [
        row[0] < truth.gamma,
        levels[3] < level,
        betas[0] < truth.beta[0],
        ...[0, 3].map((d) => drawn[d] < variances[d])
      ];
    });
    return range(5).map((k) => mean(below, (flags) => Number(flags[k])));
  });
  for (const k of range(5)) {
    const sorted = percentiles.map((trial) => trial[k]).sort((a, b) => a - b);
    const distance = Math.max(...sorted.map((percentile, i) => Math.abs(percentile - (i + 0.5) / trials)));
    // Kolmogorov and Smirnov's 1% critical value.
    expect(distance).toBeLessThan(1.63 / Math.sqrt(trials));
  }
});

test("chains that have not converged run longer, and if that fails the warning names the worst parameter", () => {
  const line = simulatedLine(plausibleTruth(6), seededRandom(1));
  // With no iterations between draws the chains stand still, so the first attempt must fail.
  const stuck = sample(line, {thinnings: [0]});
  expect(stuck.converged).toBe(false);
  expect(convergenceWarning(stuck.parameters)).toMatch(/have not converged.*R-hat reaches .* for (gamma|sigma)/);
  expect(sample(line, {thinnings: [0, 2, 8]})).toMatchObject({converged: true, thinning: 2, chains: 4});
});

test("the chains are the same on an engine whose exp and log differ in the last bit", () => {
  const line = simulatedLine(plausibleTruth(8), seededRandom(1));
  const variances = () => {
    const {posterior} = sample(line, {withDelta: true});
    return [...new Draw(posterior.data).load(posterior, posterior.count - 1).variances];
  };
  const here = variances();
  const {exp, log} = Math;
  onTestFinished(() => void Object.assign(Math, {exp, log}));
  Object.assign(Math, {exp: (x) => exp(x) * (1 + Number.EPSILON), log: (x) => log(x) * (1 - Number.EPSILON)});
  expect(variances()).toEqual(here);
});

test("each attempt takes four fifths of what is left of the progress bar, and draws are rounded up to whole chains", () => {
  const shares = [];
  const sampled = samplePosterior(smallData, {
    withDelta: false,
    seed: 1,
    draws: 4001,
    thinnings: [0, 0],
    progress: (share) => shares.push(share)
  });
  const steps = range(0, 4004, 250).map((index) => index / 4004);
  expect(shares).toEqual(about([...steps.map((step) => 0.8 * step), ...steps.map((step) => 0.8 + 0.16 * step)]));
  expect(sampled).toMatchObject({draws: 4004, converged: false});
});

test("each of four chains warms up on its own stream, for longer at a second attempt, and is kept at every thinning", () => {
  const {posterior} = samplePosterior(smallData, {withDelta: true, seed: 5, draws: 1, thinnings: [0, 1]});
  const chain = new Chain(smallData, likelihoodOf(smallData), true, seededRandom(5, "csr", "chain", 3));
  for (const iterations of [30, 60, 200, 120, 240, 800]) chain.tune(iterations);
  chain.advance();
  expect(posterior.count).toBe(4000);
  expect([...new Draw(smallData).load(posterior, 3000).row.subarray(0, 5)]).toEqual([
    chain.gamma,
    chain.delta,
    ...chain.variances
  ]);
});
