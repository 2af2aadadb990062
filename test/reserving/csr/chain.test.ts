import {mean, range, sum} from "d3";
import {expect, test} from "vitest";
import {seededRandom} from "../../../components/math/random.ts";
import {Chain} from "../../../components/reserving/csr/chain.ts";
import {about} from "../../support/figures.ts";
import {cycling} from "../../support/small-ladder.ts";

const data = {ages: [12, 24, 36], origins: range(3), originYears: Int32Array.of(0, 1, 2)};

/** Any smooth function of the speeds and variances will serve. */
const logLikelihood = (speeds, variances) =>
  -30 * (speeds[2] - 0.9) ** 2 - sum(variances, (variance) => Math.log(5 * variance) ** 2) / 8;

function chainOf(withDelta, random, given = data, density = logLikelihood) {
  let speeds = [];
  const likelihood = {
    setSpeeds(next) {
      speeds = [...next];
    },
    fit: (variances) => density(speeds, variances)
  };
  return new Chain(given, likelihood, withDelta, random);
}

/** The sampler written plainly: a point is three log steps, γ and perhaps δ, and each proposal is a fresh copy. */
function plainChain(withDelta, {uniform}) {
  const within = (reach) => reach * (2 * uniform() - 1);
  let spreads = [1.5, 1.5, 1.5, 0.025, ...(withDelta ? [0.005] : [])];
  let centres = spreads.map((_, i) => (i < 3 ? -6 : 0));
  let point = centres.map((centre, i) => centre + within(3 * spreads[i]));
  const read = ([a, b, c, gamma, delta = 0]) => ({
    gamma,
    delta,
    speeds: [1, 1 - gamma, (1 - gamma) * (1 - gamma - delta)],
    variances: range(3).map((d) => sum([a, b, c].slice(d), (log) => 0.00001 + Math.exp(log)))
  });
  function density(at) {
    const {gamma, delta, speeds, variances} = read(at);
    if (at.slice(0, 3).some((log) => Math.exp(log) >= 0.99999)) return 0;
    return Math.exp(
      sum(at.slice(0, 3)) - (gamma / 0.05) ** 2 / 2 - (delta / 0.01) ** 2 / 2 + logLikelihood(speeds, variances)
    );
  }
  function offer(next, ratio = 1) {
    if (uniform() < (ratio * density(next)) / density(point)) point = next;
  }
  const step = (i) => offer(point.with(i, point[i] + within(3.2 * spreads[i])));
  function opposite(i) {
    const from = (point[i] - centres[i]) / (0.8 * spreads[i]);
    const jittered = 0.5 - from / Math.sqrt(8 + 4 * from ** 2) + within(0.5);
    const p = jittered < 0 ? -jittered : jittered > 1 ? 2 - jittered : jittered;
    const to = (p - 0.5) * Math.sqrt(2 / (p * (1 - p)));
    offer(point.with(i, centres[i] + 0.8 * spreads[i] * to), ((2 + to ** 2) / (2 + from ** 2)) ** 1.5);
  }
  function advance() {
    for (const propose of [step, opposite]) {
      for (const i of range(point.length)) propose(i);
      for (const _ of range(3)) {
        const [first, growth] = [Math.floor(3 * uniform() * uniform()), within(1.2)];
        offer(point.map((value, i) => (i >= first && i < 3 ? value + growth : value)));
      }
      if (!withDelta) continue;
      const change = within(2.5 * spreads[4]);
      offer(point.with(3, point[3] - 2 * change * (0.2 + 0.3 * uniform())).with(4, point[4] + change));
    }
    return point;
  }
  function tune(iterations) {
    const visited = range(iterations).map(advance);
    centres = centres.map((_, i) => mean(visited, (at) => at[i]));
    spreads = spreads.map((spread, i) =>
      Math.max(spread / 4, Math.sqrt(mean(visited, (at) => (at[i] - centres[i]) ** 2)))
    );
  }
  return {advance, tune, state: () => read(point)};
}

test.each([
  [false, 1],
  [true, 2],
  [true, 3]
])("the chain makes the moves of the plain Metropolis sampler (δ: %s, seed %d)", (withDelta, seed) => {
  const [chain, plain] = [chainOf(withDelta, seededRandom(seed)), plainChain(withDelta, seededRandom(seed))];
  for (const act of [
    (each) => each.advance(),
    (each) => each.tune(1),
    (each) => each.tune(6),
    (each) => each.tune(3)
  ]) {
    act(chain);
    act(plain);
    const {gamma, delta, speeds, variances} = chain;
    expect({gamma, delta, speeds: [...speeds], variances: [...variances]}).toEqual(about(plain.state(), 1e-6));
  }
});

test("a chain starts up to three spreads from the centre, and δ's spread narrows in a long triangle", () => {
  const chain = chainOf(true, cycling(1), {...data, ages: range(20)});
  expect([chain.gamma, chain.delta, chain.variances[19]]).toEqual(
    about([0.075, 0.0075, 0.00001 + Math.exp(-1.5)], 1e-6)
  );
});

test("the likelihood is never asked about a step of 1 or more", () => {
  const steps = [];
  chainOf(false, seededRandom(1), data, (_, variances) => {
    steps.push(variances[2]);
    return 0;
  }).tune(20);
  expect(Math.max(...steps)).toBeLessThan(1);
});
