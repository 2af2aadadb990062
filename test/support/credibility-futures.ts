import {range, sum} from "d3";
import {seededRandom} from "../../components/math/random.ts";
import {Regression} from "../../components/reserving/credibility/regression.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";

/**
 * The line as it may stand after some years, paid and incurred, in futures drawn from the fitted model before its
 * stretch. The states are moved on by the equations of docs/credibility.md, not by the model's own simulation.
 */
export function futureLines(line, {design, draws}, years, count) {
  const {patterns, origins, terms, knownAges, structure} = design;
  const {normal} = seededRandom(7, "futures");
  const regression = new Regression(design);
  return range(count).map((future) => {
    regression.fit(draws[Math.floor(((future + 0.5) * draws.length) / count)]);
    const [means, departures] = [new Float64Array(terms.length), new Float64Array(terms.length)];
    regression.termMeans(means);
    regression.termDepartures(departures, normal);
    const {lagKept, timingKept, caseKept, news, timing, caseNoise} = regression.dynamics;
    const rows = regression.filters.map(({origin, states, covariance}, w) => {
      const {columns, paidRows, incurredRows, scale, shift, length, noisiness} = origin;
      const values = [...columns].map((term) => (term < 0 ? 0 : means[term] + departures[term]));
      const noise = drawFrom(covariance, normal);
      let [level, lag, late, adequacy] = range(4).map(
        (i) => states[i] - sum(values, (value, j) => value * states[4 * j + i]) + noise[i]
      );
      const [paid, incurred] = [[...line.paid.values[w]], [...(line.incurred?.values[w] ?? [])]];
      for (const d of range(length, Math.min(knownAges, length + years))) {
        const shock = (spreads) => Math.sqrt(noisiness) * spreads[d] * normal();
        const shared = (effects) => sum(values, (value, j) => value * effects[d * columns.length + j]);
        const amount = (response) => scale[d] * Math.exp(response / (1 + structure.softness)) - shift[d];
        const learnt = shock(news);
        [level, lag] = [level + learnt, lagKept[d] * (lag + learnt)];
        [late, adequacy] = [timingKept[d] * late + shock(timing), caseKept[d] * adequacy + shock(caseNoise)];
        paid.push(amount(shared(paidRows) + level - lag + late));
        incurred.push(amount(shared(incurredRows) + level + adequacy) * Math.exp(patterns.gap[d]));
      }
      return {paid, incurred};
    });
    const later = (kind) => ({
      ...annualTriangle(rows.map((row) => row[kind])),
      valuation: 12 * (2001 + origins.length + years)
    });
    return {...line, paid: later("paid"), ...(line.incurred && {incurred: later("incurred")})};
  });
}

/** One draw of a normal in four dimensions, each given those before it. */
function drawFrom(given, normal) {
  const covariance = [...given];
  const drawn = [0, 0, 0, 0];
  for (const i of range(4).filter((each) => given[5 * each] > 0)) {
    const spread = Math.sqrt(Math.max(1e-18, covariance[5 * i]));
    const [column, score] = [range(4).map((j) => covariance[4 * j + i] / spread), normal()];
    for (const j of range(4)) {
      drawn[j] += column[j] * score;
      for (const k of range(4)) covariance[4 * j + k] -= column[j] * column[k];
    }
  }
  return drawn;
}
