import {convergenceOf} from "../../math/convergence.ts";
import type {ParameterSummary, Residual} from "../diagnostics.ts";
import {Draw, type Posterior} from "./posterior.ts";

/** Every free parameter's posterior mean, standard deviation and convergence, under Meyers' names. */
export function summarise({data, count, rows}: Posterior, chains: number, withDelta: boolean): ParameterSummary[] {
  const {row, levels, betas, variances} = new Draw(data);
  const series = new Float64Array(count);
  const summary = (name: string, label: string, valueAt: (start: number) => number): ParameterSummary => {
    for (let i = 0; i < count; i++) series[i] = valueAt(i * row.length);
    return {name, label, ...convergenceOf(series, chains)};
  };
  const [level, beta, variance] = [levels, betas, variances].map((part) => part.byteOffset / part.BYTES_PER_ELEMENT);
  const ages = data.ages.map((age) => `${age} months`);
  return [
    summary("logelr", "Log of the first origin's loss ratio", (at) => rows[at + level]),
    summary("gamma", "Yearly speed-up in settlement", (at) => rows[at]),
    ...(withDelta ? [summary("delta", "Yearly change in the speed-up", (at) => rows[at + 1])] : []),
    ...data.origins
      .slice(1)
      .map(({label}, i) =>
        summary(`alpha[${data.originYears[i + 1] + 1}]`, label, (at) => rows[at + level + i + 1] - rows[at + level])
      ),
    ...ages.slice(0, -1).map((label, d) => summary(`beta[${d + 1}]`, label, (at) => rows[at + beta + d])),
    ...ages.map((label, d) => summary(`sigma[${d + 1}]`, label, (at) => Math.sqrt(rows[at + variance + d])))
  ];
}

export function standardisedResiduals(posterior: Posterior): Residual[] {
  const {data, count} = posterior;
  const draw = new Draw(data);
  const cells = data.origins.flatMap(({cells}, origin) => cells.map(({age, logRatio}) => ({origin, age, logRatio})));
  const totals = new Float64Array(cells.length);
  for (let index = 0; index < count; index++) {
    draw.load(posterior, index);
    for (let i = 0; i < cells.length; i++) {
      const {origin, age, logRatio} = cells[i];
      totals[i] += (logRatio - draw.logMean(origin, age)) / Math.sqrt(draw.variances[age]);
    }
  }
  return cells.map(({origin, age}, i) => ({
    origin: data.origins[origin].label,
    age: data.ages[age],
    residual: totals[i] / count
  }));
}
