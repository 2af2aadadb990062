import {deviation, sum} from "d3";
import {UnavailableError} from "../../errors.ts";
import {midYearFlows} from "../../finance/cash-flows.ts";
import {seededRandom} from "../../math/random.ts";
import type {Settings} from "../../parameter.ts";
import {noProgress} from "../../progress.ts";
import {toAnnual} from "../../triangles/to-annual.ts";
import type {Line} from "../../triangles/triangle.ts";
import {defineModel, type FitOptions, type Model, type ModelFit, seed, simulations} from "../model.ts";
import {paidToDate, prepareData} from "./data.ts";
import type {CsrDetails} from "./details.ts";
import {convergenceWarning, tailWarnings} from "./doubts.ts";
import {oneYearErrors, resolvedVariances} from "./one-year-errors.ts";
import {type CsrState, type Posterior, thinned} from "./posterior.ts";
import {predict} from "./predict.ts";
import {Reweighting} from "./reweighting.ts";
import {samplePosterior} from "./sampler.ts";
import {standardisedResiduals} from "./summary.ts";
import {Updating} from "./updating.ts";

const parameters = [seed, simulations] as const;

/** Enough draws for the residuals, and for sharing the variance among the years. */
const FEW_DRAWS = 500;

const shared: Omit<Model<typeof parameters, CsrDetails, CsrState>, "id" | "title" | "source" | "summary" | "fit"> = {
  parameters,
  reads: ["paid"],
  reestimate: (state, {scaleOf, level}) => new Updating(state, openScales(state, scaleOf), level),
  reweight: (state, {scaleOf}) => new Reweighting(thinned(state, state.simulations), openScales(state, scaleOf)),
  diagnostics({details}, line) {
    const triangle = toAnnual(line).line.paid;
    if (!details || !triangle) return {};
    const description = "The posterior mean of (log C − μ) / σ in each cell of the CSR model.";
    return {posterior: details, residuals: [{id: "residuals", description, triangle, cells: details.residuals}]};
  }
};

export const csr = defineModel({
  id: "csr",
  title: "Changing settlement rate (CSR)",
  source: "Meyers, Stochastic Loss Reserving Using Bayesian MCMC Models, second edition (CAS Monograph 8, 2019)",
  summary:
    "A Bayesian lognormal model of cumulative paid claims, in which settlement may speed up or slow down steadily from one origin year to the next.",
  ...shared,
  fit: (line, settings, options) => fitCsr("csr", line, settings, options)
});

export const csr2016 = defineModel({
  id: "csr-2016",
  title: "Changing settlement rate, 2016 version",
  source: "Meyers, Dependencies in Stochastic Loss Reserve Models (CAS E-Forum, Winter 2016)",
  summary:
    "The CSR model as Meyers' column uses it, with one more parameter that lets the change in settlement speed itself drift.",
  ...shared,
  fit: (line, settings, options) => fitCsr("csr-2016", line, settings, options)
});

function openScales({data}: Posterior, scaleOf: (origin: string) => number): number[] {
  return data.open.map((w) => scaleOf(data.origins[w].label));
}

/** The standard deviation of the simulated outcomes, with each origin's multiplied by its scale. */
function scaledError(posterior: Posterior, seed: number, scales: readonly number[]): number {
  const years = posterior.data.diagonals.length;
  const totals: number[] = [];
  predict(posterior, seededRandom(seed, "csr", "outcomes"), (cells) => {
    totals.push(cells.reduce((total, paid, at) => total + scales[Math.floor(at / years)] * paid, 0));
  });
  return deviation(totals) ?? 0;
}

function fitCsr(
  model: "csr" | "csr-2016",
  given: Line,
  settings: Settings<typeof parameters>,
  {progress = noProgress}: FitOptions = {}
): ModelFit<CsrDetails, CsrState> {
  const {line, notes} = toAnnual(given);
  const triangle = line.paid;
  if (!triangle) {
    throw new UnavailableError(
      "The CSR model describes paid claims, and this line has no paid triangle. Add one, or choose Mack or the bootstrap."
    );
  }
  const prepared = prepareData(triangle, line.premium);
  const {posterior: allDraws, ...sampling} = samplePosterior(prepared.data, {
    withDelta: model === "csr-2016",
    seed: settings.seed,
    draws: settings.simulations,
    progress
  });
  const posterior = thinned(allDraws, settings.simulations);
  const fewDraws = thinned(allDraws, FEW_DRAWS);
  const prediction = predict(posterior, seededRandom(settings.seed, "csr", "outcomes"));
  const doubts = tailWarnings(prediction.expected);
  const origins = triangle.origins.map(({label}, row) => {
    const paid = paidToDate(triangle.values[row]);
    const closed = {ultimate: paid, standardError: 0, varianceShare: 0, payments: []};
    return {origin: label, paid, ...(prediction.origins.get(label) ?? closed)};
  });
  progress(1);
  return {
    model,
    sampled: true,
    ultimate: sum(origins, ({ultimate}) => ultimate),
    unpaid: sum(prediction.payments),
    standardError: prediction.standardError,
    payments: midYearFlows(prediction.payments),
    simulations: prediction.simulations,
    oneYearErrors: oneYearErrors(resolvedVariances(fewDraws), prediction.standardError),
    origins,
    simulateOrigins(visit) {
      const years = prediction.payments.length;
      const rows = prepared.data.origins.map(({label}) => origins.findIndex(({origin}) => origin === label));
      const payments = new Float64Array(origins.length * years);
      predict(posterior, seededRandom(settings.seed, "csr", "outcomes"), (cells) => {
        for (const [w, row] of rows.entries()) payments.set(cells.subarray(w * years, (w + 1) * years), row * years);
        visit(payments);
      });
    },
    scaledErrors(scales) {
      const scaleOf = new Map(origins.map(({origin}, row) => [origin, scales[row]]));
      const resolved = resolvedVariances(
        fewDraws,
        openScales(fewDraws, (origin) => scaleOf.get(origin) ?? 1)
      );
      const standardError = scaledError(
        posterior,
        settings.seed,
        prepared.data.origins.map(({label}) => scaleOf.get(label) ?? 1)
      );
      return {standardError, oneYearErrors: oneYearErrors(resolved, standardError)};
    },
    details: {...sampling, residuals: standardisedResiduals(fewDraws), leftOut: prepared.leftOut},
    state: {...allDraws, simulations: settings.simulations},
    notes: [...notes, ...prepared.notes, "Each year's payments fall at the middle of that year."],
    warnings: [
      ...doubts,
      ...(sampling.converged ? [] : [convergenceWarning(sampling.parameters)]),
      ...prepared.warnings
    ]
  };
}
