import {range, sum} from "d3";
import {midYearFlows} from "../../finance/cash-flows.ts";
import {momentsOf} from "../../math/multivariate-normal.ts";
import {sampleOf} from "../../math/sample.ts";
import type {Settings} from "../../parameter.ts";
import {noProgress, progressOfStep} from "../../progress.ts";
import {toAnnual} from "../../triangles/to-annual.ts";
import type {Line, Triangle} from "../../triangles/triangle.ts";
import {linksOf} from "../chain-ladder/links.ts";
import {tailOf} from "../chain-ladder/tail.ts";
import type {Diagnostics} from "../diagnostics.ts";
import type {Liability, OriginEstimate} from "../liability.ts";
import {defineModel, type FitOptions, type ModelFit, seed, simulations} from "../model.ts";
import {type CredibilityData, credibilityData} from "./data.ts";
import {designOf} from "./design.ts";
import type {CredibilityDetails} from "./details.ts";
import {convergenceWarning, extremeWarnings, priorRemarks, tailRemarks} from "./doubts.ts";
import {TYPED_TAIL_CV} from "./outcomes.ts";
import {type Prediction, predict, simulatePayments} from "./predict.ts";
import {credibilityOf, priorFor} from "./prior.ts";
import {type CredibilityState, reestimate} from "./reestimate.ts";
import {Regression} from "./regression.ts";
import {residualsOf} from "./residuals.ts";
import {exposureOf, oneYearErrors, sensitivityOf, spreadAfter} from "./run-off.ts";
import {CHAINS, samplePosterior} from "./sampler.ts";
import {STRUCTURE} from "./structure.ts";
import {VARIANCE_NAMES, VARIANCES} from "./variances.ts";

const parameters = [seed, simulations] as const;

/** The default of 10,000 simulations asks for 200 effective draws of the variances. */
const [SIMULATIONS_A_DRAW, FEWEST_DRAWS] = [50, 30];

export const credibility = defineModel({
  id: "credibility",
  title: "Credibility",
  source: "This project's own model, with a prior learnt from the CAS Loss Reserve Database, 1988-1997",
  summary:
    "A Bayesian model of paid claims, incurred claims and premium together. Its variances are a credibility blend of the triangle's own experience and that of many insurers.",
  parameters,
  judgments: ["tail", "excludedLinks"],
  fit: fitCredibility,
  reestimate,
  diagnostics: diagnosticsOf
});

function fitCredibility(
  line: Line,
  settings: Settings<typeof parameters>,
  {judgment = {}, progress = noProgress}: FitOptions = {}
): ModelFit<CredibilityDetails, CredibilityState> {
  const data = credibilityData(line, judgment);
  const tail = tailOf(linksOf(line.paid as Triangle, {excludedLinks: judgment.excludedLinks}), judgment);
  const closing = data.hasIncurred && !judgment.tail;
  const design = designOf(data, STRUCTURE, closing);
  const regression = new Regression(design);
  const prior = priorFor(data.hasIncurred);
  const {draws, convergence, converged} = samplePosterior(regression, prior, {
    seed: settings.seed,
    effectiveDraws: Math.max(FEWEST_DRAWS, Math.round(settings.simulations / SIMULATIONS_A_DRAW)),
    progress: progressOfStep(progress, 0, 0.8)
  });
  const posterior = momentsOf(
    draws,
    draws.map(() => 1)
  );
  const fitted = {design, draws, ...(tail && {tail: {factor: tail.factor, payout: tail.payout}})};
  const prediction = predict(fitted, settings);
  const {years} = prediction;
  const totals = sampleOf(
    range(settings.simulations).map((n) => sum(prediction.simulations.subarray(n * years, (n + 1) * years)))
  );
  const extremes = extremeWarnings(totals);

  const exposure = exposureOf(
    fitted,
    prediction.origins,
    design.origins.map(() => 1)
  );
  const {slopes} = sensitivityOf(spreadAfter(design, 0, exposure.weights), posterior);
  const details: CredibilityDetails = {
    chains: CHAINS,
    draws: draws.length,
    converged,
    parameters: convergence.map((each, i) => ({name: VARIANCE_NAMES[i], label: VARIANCES[VARIANCE_NAMES[i]], ...each})),
    credibility: credibilityOf(slopes, prior, posterior),
    lastAge: data.ages[data.ages.length - 1],
    tail: sum(prediction.origins, ({tailPayments}) => sum(tailPayments)),
    residuals: residualsOf(regression, posterior.mean, data.ages)
  };
  const origins = originsOf(data, prediction);
  const payments = range(years).map((year) => sum(prediction.origins, (origin) => origin.payments[year]));
  const remarks = [data, priorRemarks(details), ...(tail ? [tail] : []), tailRemarks(details, sum(payments), closing)];
  const errors = oneYearErrors(design, posterior.mean, exposure, totals.standardDeviation);
  progress(1);
  return {
    model: "credibility",
    sampled: true,
    ultimate: sum(origins, ({ultimate}) => ultimate),
    unpaid: sum(payments),
    standardError: totals.standardDeviation,
    payments: midYearFlows(payments),
    simulations: prediction.simulations,
    oneYearErrors: errors,
    origins,
    simulateOrigins(visit) {
      const byRow = new Float64Array(origins.length * years);
      simulatePayments(fitted, settings, (cells) => {
        for (const [w, {row}] of design.origins.entries())
          byRow.set(cells.subarray(w * years, (w + 1) * years), row * years);
        visit(byRow);
      });
    },
    details,
    state: {
      ...fitted,
      posterior,
      origins: prediction.origins,
      total: prediction.total,
      batchTotals: prediction.batchTotals
    },
    notes: [
      ...remarks.flatMap(({notes}) => notes),
      ...(tail ? [`The tail's amount is given a CV of ${TYPED_TAIL_CV}, in all origins together.`] : []),
      ...(prediction.origins.some(({elapsed}) => elapsed !== 0)
        ? ["The part of the tail that falls before the valuation date is taken as already paid."]
        : []),
      "Each year's payments fall at the middle of that year."
    ],
    warnings: [
      ...extremes,
      ...(converged ? [] : [convergenceWarning(details.parameters)]),
      ...remarks.flatMap(({warnings}) => warnings)
    ]
  };
}

/** One for every origin of the triangle, those with no business included. */
function originsOf({triangle, origins}: CredibilityData, prediction: Prediction): OriginEstimate[] {
  return triangle.origins.map(({label}, row) => {
    const predicted = prediction.origins[origins.findIndex((origin) => origin.row === row)];
    const nothing = {payments: range(prediction.years).map(() => 0), elapsed: 0, standardError: 0, varianceShare: 0};
    const {payments, elapsed, standardError, varianceShare} = predicted ?? nothing;
    const paid = (triangle.values[row].findLast((amount) => amount !== null) ?? 0) + elapsed;
    return {origin: label, paid, ultimate: paid + sum(payments), standardError, payments, varianceShare};
  });
}

function diagnosticsOf({details}: Liability<CredibilityDetails>, given: Line): Diagnostics {
  if (!details) return {};
  const {line} = toAnnual(given);
  const residuals = (["paid", "incurred"] as const).flatMap((kind) => {
    const [triangle, cells] = [line[kind], details.residuals[kind]];
    const description = `Each ${kind} amount's surprise in the credibility model, given the origin's earlier amounts, in standard deviations.`;
    return triangle && cells.length > 0 ? [{id: `${kind}-residuals`, description, triangle, cells}] : [];
  });
  return {posterior: details, residuals};
}
