import {max, median, min, range} from "d3";
import {convergenceOf} from "../components/math/convergence.ts";
import type {Posterior} from "../components/reserving/csr/posterior.ts";
import {exampleLines} from "../data/examples.ts";
import {fitExample} from "./example.ts";
import {fitAndMargin, MARGIN_COLUMNS, marginCells} from "./fit-and-margin.ts";
import {type Benchmark, cpuSeconds, figure, markdownTable} from "./measure.ts";
import {fitInStan, type RResult, versionInR} from "./reference/run-r.ts";

const [CHAINS, DRAWS] = [4, 10_000];
/** For each model's fit and exact margin: the most of one Stan fit that it may take, and the aim. */
const TARGETS = {csr: [0.2, 0.1], credibility: [1, 0.3]};

export const benchmark: Benchmark = {
  title: "The fit and the exact margin, against Stan",
  run() {
    const {state, details} = fitExample();
    // Node compiles our code during the first fits, and Stan's compiling is not counted.
    const seconds = median(range(5).map(() => cpuSeconds(fitExample).seconds)) ?? 0;
    const parameters = details?.parameters ?? [];
    const ours = min(parameters, ({effectiveDraws}) => effectiveDraws) ?? 0;
    const version = versionInR("rstan");
    const stan = version ? stanFitOf(state as Posterior) : undefined;

    const margins = markdownTable(
      ["Fit and exact margin, with Node's compiling", ...MARGIN_COLUMNS, "Stan fits", "Target", "Aim"],
      Object.entries(TARGETS).map(([model, targets]) => {
        const timed = fitAndMargin(model, exampleLines[0]);
        return [`\`${model}\``, ...marginCells(timed), stan ? figure(timed.seconds / stan.seconds, 2) : "", ...targets];
      })
    );
    const header = ["CSR's fit", "CPU seconds", "Effective draws, worst parameter", "Effective draws a second"];
    const ourRow = samplerRow("Ours (median of five)", seconds, ours);
    if (!stan)
      return [markdownTable(header, [ourRow]), margins, "Install R and rstan for the comparison."].join("\n\n");

    // Stan's draws come in the order of our parameters, and go through the same estimator.
    const theirs = parameters.map((_, k) => convergenceOf(stan.values.subarray(k * DRAWS, (k + 1) * DRAWS), CHAINS));
    const worst = min(theirs, ({effectiveDraws}) => effectiveDraws) ?? 0;
    const gap = max(theirs, ({mean, standardDeviation}, k) => Math.abs(mean - parameters[k].mean) / standardDeviation);
    return [
      markdownTable(header, [samplerRow(`Stan's (rstan ${version})`, stan.seconds, worst), ourRow]),
      `Our fit gives ${figure(ours / seconds / (worst / stan.seconds))} times Stan's effective draws a second (target: 30 or more). The ${parameters.length} posterior means agree with Stan's within ${figure(gap ?? 0, 2)} of a standard deviation.`,
      margins
    ].join("\n\n");
  }
};

function samplerRow(work: string, seconds: number, draws: number): string[] {
  return [work, figure(seconds, 2), figure(draws), figure(draws / seconds)];
}

function stanFitOf({data}: Posterior): RResult {
  const cells = data.origins.flatMap(({cells}, w) => cells.map((cell) => ({w, ...cell})));
  return fitInStan({
    origin: cells.map(({w}) => w + 1),
    age: cells.map(({age}) => age + 1),
    log_ratio: cells.map(({logRatio}) => logRatio)
  });
}
