// Lines with a handful of outcomes, and methods that are one expression, so that a valuation can be worked by hand.
import {equalCorrelations} from "../../components/math/correlation.ts";
import {assumptionsOf, simulationKey} from "../../components/valuation/assumptions.ts";
import {singlePayment} from "./margins.ts";

export const undiscounted = assumptionsOf({riskFreeRate: 0}).settings;

/** One payment in a year's time, equally likely to be each of `outcomes`. */
export function stubLine(name, outcomes, more = {}) {
  return {name, lines: [name], shown: true, simulated: {}, liability: singlePayment(outcomes).liability, ...more};
}

/** Lines of two outcomes each, which rise together unless the correlation is negative. `own` is by line. */
export function stubBook(lines, correlation = 0, own = []) {
  const ranksOf = (k) => (k > 0 && correlation < 0 ? Uint32Array.of(1, 0) : Uint32Array.of(0, 1));
  return {
    name: "Book",
    lines: lines.map(({name}) => name),
    simulated: {},
    parts: lines.map((portfolio, k) => ({portfolio, own: own[k] ?? {}, ranks: ranksOf(k)})),
    correlations: equalCorrelations(lines.length, correlation)
  };
}

/** `compute` gives the margin, or the whole result. */
export function stubMethod(compute, more = {}) {
  const value = (...given) => {
    const result = compute(...given);
    return {workings: [], ...(typeof result === "number" ? {margin: result} : result)};
  };
  return {id: "stub", parameters: [], value, ...more};
}

/** The worst outcome, less the best estimate. */
export function worstExcess({outcomes, bestEstimate}) {
  return outcomes.sorted.at(-1) - bestEstimate;
}

/** `sets` holds the lines of each portfolio of several, by its name. */
export function stubSimulation(assumptions, lines, sets = {}) {
  const portfolios = [...lines.map(({name}) => [name, [name]]), ...Object.entries(sets)];
  return {
    key: simulationKey(assumptions),
    methods: ["percentage-load"],
    lines: lines.map((line) => ({model: "csr", valuationDate: null, warnings: [], ...line})),
    portfolios: portfolios.map(([name, lines]) => ({name, lines, shown: true, simulated: {}}))
  };
}

/** The gross, net and ceded views of a line, certain to pay these amounts in a year's time. */
export function stubViews(of, gross, net) {
  return Object.entries({gross, net, ceded: gross - net}).map(([kind, amount]) => ({
    name: `${of} ${kind}`,
    view: {of, kind},
    models: {csr: {...singlePayment([amount, amount]).liability, origins: [{origin: "2024", payments: [amount]}]}}
  }));
}
