import {cross, deviation, range, sum} from "d3";
import jStat from "jstat";
import {describe, expect, test} from "vitest";
import {seededRandom} from "../../../components/math/random.ts";
import {credibilityData} from "../../../components/reserving/credibility/data.ts";
import {designOf} from "../../../components/reserving/credibility/design.ts";
import {Paths} from "../../../components/reserving/credibility/paths.ts";
import {Regression} from "../../../components/reserving/credibility/regression.ts";
import {STRUCTURE} from "../../../components/reserving/credibility/structure.ts";
import {madeUpLine, withCells, without} from "../../support/credibility.ts";

const THETA = [-3.1, 0.7, -2.8, 0.9, -2.4, -2.1, -3.3, -3, 0.8, -1.9, -3.2];

/** The covariance of two cells, written straight from the table in docs/credibility.md, with no filter. */
function covarianceOf({patterns, origins, knownAges, hasIncurred}, theta, hasPremium) {
  const {gap: q, toPay: g, toReport: h, unpaidShare: u, caseShare: c} = patterns;
  const [news, , timing, , lossRatio, cycle, speed, caseNoise, , reporting, development] = theta.map(Math.exp);
  const middle = (origins.length - 1) / 2;
  const paid = (cell, size) => (cell.kind === "paid" ? size : 0);
  const incurred = (cell, size) => (cell.kind === "incurred" ? size : 0);
  const recognised = ({kind, d}, k) => (kind === "paid" && hasIncurred ? 1 - u[d] / u[k - 1] : 1);
  const upTo = (d) => range(1, d + 1);
  const timingOf = (cell) => paid(cell, g[cell.d] && timing * (g[cell.d] / 0.3) ** theta[3]);
  const caseNoiseOf = (cell) => incurred(cell, c[cell.d] && caseNoise * (c[cell.d] / 0.2) ** theta[8]);
  return (a, b) => {
    const product = (of) => of(a) * of(b);
    const [first, apart, calendar] = [Math.min(a.d, b.d), Math.abs(a.w - b.w), Math.min(a.w + a.d, b.w + b.d)];
    const own =
      lossRatio ** 2 +
      sum(upTo(first), (k) => product((x) => news * (u[k - 1] / 0.3) ** theta[1] * recognised(x, k))) +
      product(timingOf) * 0.5 ** Math.abs(a.d - b.d) +
      product(caseNoiseOf) * 0.6 ** Math.abs(a.d - b.d);
    const patternAges = Math.abs(Math.min(a.d, knownAges - 1) - Math.min(b.d, knownAges - 1));
    const shared =
      4 +
      product(({d}) => Number(d < 1)) +
      0.1 * product(({d}) => Number(d < 2)) +
      product((x) => paid(x, 0.5 * q[x.d])) * 0.7 ** patternAges +
      (hasPremium
        ? (cycle ** 2 * 0.8 ** apart) / 0.36
        : cycle ** 2 * (1 + Math.min(a.w, b.w)) + product(({w}) => 0.1 * (w - middle))) +
      product((x) => paid(x, 0.018 * (x.w - middle) * g[x.d])) +
      product((x) => paid(x, speed * g[x.d])) * calendar +
      sum(
        cross(upTo(a.d), upTo(b.d)),
        ([j, k]) =>
          0.05 ** 2 * u[j - 1] * u[k - 1] * recognised(a, j) * recognised(b, k) * 0.9 ** Math.abs(a.w + j - b.w - k)
      );
    const ofIncurred =
      product((x) => incurred(x, 0.06 * c[x.d])) * calendar +
      (product((x) => incurred(x, reporting * Math.max(h[x.d], 0))) * 0.8 ** apart) / 0.36 +
      sum(upTo(first), (k) => (development * u[k - 1]) ** 2);
    return (apart === 0 ? origins[a.w].noisiness * own : 0) + shared + (hasIncurred ? ofIncurred : 0);
  };
}

/** Conditions the joint normal on the known cells, and on those of `years` more diagonals. */
function dense(design, theta, hasPremium, years = 0) {
  const covariance = covarianceOf(design, theta, hasPremium);
  const ages = design.patterns.gap.length;
  const cells = cross(range(design.origins.length), range(ages))
    .flatMap(([w, d]) => (design.hasIncurred ? ["paid", "incurred"] : ["paid"]).map((kind) => ({w, d, kind})))
    .filter(({w, d, kind}) => {
      const origin = design.origins[w];
      return d < origin.length ? !Number.isNaN(origin[kind][d]) : d <= origin.ageNow + years;
    });
  const factor = jStat.cholesky(cells.map((a) => cells.map((b) => covariance(a, b) + (a === b ? 1e-8 : 0))));
  const whitened = (values) => {
    const solved = [];
    for (const [i, row] of factor.entries()) solved.push((values[i] - sum(solved, (x, j) => row[j] * x)) / row[i]);
    return solved;
  };
  const data = whitened(cells.map(({w, d, kind}) => design.origins[w][kind][d]));
  const last = design.origins.map((_, w) => ({w, d: ages - 1, kind: "paid"}));
  const reach = (weights) => whitened(cells.map((cell) => sum(last, (end, w) => weights[w] * covariance(cell, end))));
  return {
    logLikelihood: -sum(factor, (row, i) => Math.log(row[i])) - sum(data, (x) => x * x) / 2,
    mean: (weights) => sum(reach(weights), (x, i) => x * data[i]),
    variance: (weights) =>
      sum(cross(last, last), ([a, b]) => weights[a.w] * weights[b.w] * covariance(a, b)) -
      sum(reach(weights), (x) => x * x)
  };
}

const {line} = madeUpLine(6, {growth: 1.3});
const gappy = withCells(line, (cell, w, d, kind) =>
  w === 1 && d === 2 ? null : w === 3 && d === 0 && kind === "paid" ? 0 : cell
);

describe.each([
  ["paid, incurred and premium", line, false],
  ["a tail that closes the case reserves", line, true],
  ["missing and zero cells", gappy, true],
  ["paid alone", without(line, "incurred"), false],
  ["no premium", without(line, "premium"), false]
])("with %s, the filter agrees with one dense normal", (_, given, closing) => {
  const design = designOf(credibilityData(given), STRUCTURE, closing);
  const theta = Float64Array.from(THETA.slice(0, design.hasIncurred ? 11 : 7));
  const hasPremium = "premium" in given;
  const weights = [0, 1, 2, 0.5, 3, 4].map((weight, w) => (closing && w === 0 ? 1 : weight));

  test("in its likelihood", () => {
    for (const shift of [0, 0.4]) {
      const moved = theta.map((value, i) => value + shift * Math.sin(i + 1));
      expect(new Regression(design).fit(moved)).toBeCloseTo(dense(design, [...moved], hasPremium).logLikelihood, 4);
    }
  });

  test("in the variance that is left after each diagonal", () => {
    for (const years of [0, 1, 3]) {
      const regression = new Regression(design, years);
      regression.fit(theta);
      const expected = dense(design, [...theta], hasPremium, years).variance(weights);
      expect(regression.varianceOf(weights) / expected).toBeCloseTo(1, 3);
    }
  });

  test("in the mean and the spread of its simulated paths", () => {
    const regression = new Regression(design);
    regression.fit(theta);
    const [paths, ages, random] = [new Paths(regression), design.patterns.gap.length, seededRandom(1)];
    const responses = new Float64Array(6 * ages);
    const total = () => sum(weights, (weight, w) => weight * responses[(w + 1) * ages - 1]);
    const expected = dense(design, [...theta], hasPremium);
    paths.centre(responses);
    expect(total()).toBeCloseTo(expected.mean(weights), 5);
    const totals = range(8000).map(() => {
      paths.depart(responses, random);
      return total();
    });
    expect(Math.abs(deviation(totals) / Math.sqrt(expected.variance(weights)) - 1)).toBeLessThan(0.03);
  });
});

test("an amount comes back from its response, zero included", () => {
  const data = credibilityData(gappy);
  for (const [w, {paid, scale, shift, length}] of designOf(data, STRUCTURE, false).origins.entries()) {
    for (const d of range(length).filter((age) => data.origins[w].paid[age] !== null)) {
      expect(scale[d] * Math.exp(paid[d] / 1.5) - shift[d]).toBeCloseTo(data.origins[w].paid[d], 6);
    }
  }
});
