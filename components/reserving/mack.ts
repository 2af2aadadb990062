import {range, sum} from "d3";
import {formatNumber} from "../format.ts";
import {withEveryShape} from "../math/gamma-draw.ts";
import {type Random, seededRandom} from "../math/random.ts";
import {choiceParameter} from "../parameter.ts";
import {noProgress} from "../progress.ts";
import type {LossKind} from "./chain-ladder/projection.ts";
import {narrowedScatterWarnings} from "./chain-ladder/remarks.ts";
import {expectedPayments, originPayments, payByOrigin} from "./chain-ladder/schedule.ts";
import {midPeriodFlows, throughLastPayment, timedProjection} from "./chain-ladder/timed-projection.ts";
import {EVERY_JUDGMENT} from "./judgment.ts";
import {covariancesWithTotal, type ErrorParts, mackError, oneYearErrors} from "./mack/errors.ts";
import {type MackState, reestimateMack} from "./mack/reestimate.ts";
import {simulateMack} from "./mack/simulate.ts";
import {variancesOf, variancesOfAll} from "./mack/variances.ts";
import {defineModel, type ModelFit, seed, simulations} from "./model.ts";
import {matchMoments, sharesOf} from "./moments.ts";

/** Amounts here are before any selection. */
export interface MackDetails extends ErrorParts {
  readonly basis: LossKind;
  readonly links: readonly {readonly age: number; readonly factor: number; readonly sigma: number}[];
  readonly tailFactor: number;
  readonly origins: readonly ErrorParts[];
}

export const mackLastSigma = choiceParameter({
  key: "mackLastSigma",
  label: "Mack's last sigma",
  description: "How sigma is carried to ages that have too few link ratios to estimate it.",
  options: [
    {value: "mack", label: "Mack's rule"},
    {value: "log-linear", label: "Log-linear fit"}
  ],
  default: "mack",
  simulated: true
});

const SIMULATION_NOTE =
  "Mack's model gives two moments only. Payments are simulated by drawing each factor, then each next cumulative amount, from a gamma distribution with his mean and variance; the draws are then shifted and stretched to his mean and standard error exactly.";

export const mack = defineModel({
  id: "mack",
  title: "Mack chain ladder",
  source: "Mack (1993); one-year errors by Merz and Wüthrich (2008, 2014)",
  summary: "The chain ladder, with a standard error from the scatter of the link ratios and no assumed distribution.",
  parameters: [seed, simulations, mackLastSigma],
  reads: ["paid"],
  judgments: EVERY_JUDGMENT,
  reestimate: reestimateMack,
  fit(line, settings, {judgment = {}, progress = noProgress, asFirstReleased} = {}): ModelFit<MackDetails, MackState> {
    const timed = timedProjection(line, judgment, settings.simulations);
    const {projection, schedule} = timed;
    const variances = variancesOf(projection, settings.mackLastSigma, !asFirstReleased);
    const rows = range(projection.origins.length);
    const total = mackError(projection, variances, rows);
    const {process} = variancesOfAll(projection, settings.mackLastSigma);
    const scatterKept = total.standardError / mackError(projection, {...variances, process}, rows).standardError;
    const byOrigin = rows.map((row) => mackError(projection, variances, [row]));
    const payments = expectedPayments(projection, schedule);
    const paymentsByOrigin = originPayments(projection, schedule);
    const varianceShares = sharesOf(covariancesWithTotal(projection, variances));

    const stream = (): Random => seededRandom(settings.seed, "mack");
    const random = (): Random => (asFirstReleased ? withEveryShape(stream()) : stream());
    const simulated = simulateMack(timed, variances, random(), progress);
    const stretch = matchMoments(simulated, payments, total.standardError);
    const strained = total.standardError > 0 && Math.abs(stretch - 1) > 0.25;
    const strain = `The simulations had to be stretched by ${formatNumber(stretch, {unit: "factor", decimals: 2})} to meet Mack's standard error, a sign of very erratic link ratios. Percentiles are rough: look for ratios to exclude.`;

    return {
      model: "mack",
      ultimate: sum(schedule.paid) + sum(payments),
      unpaid: sum(payments),
      standardError: total.standardError,
      payments: midPeriodFlows(payments, schedule),
      simulations: simulated,
      oneYearErrors: throughLastPayment(oneYearErrors(projection, variances), schedule),
      origins: projection.origins.map(({label, ultimate}, row) => ({
        origin: label,
        paid: schedule.paid[row],
        ultimate,
        standardError: byOrigin[row].standardError,
        payments: paymentsByOrigin[row],
        varianceShare: varianceShares[row]
      })),
      simulateOrigins(visit) {
        const paid = new Float64Array(rows.length * schedule.periods);
        simulateMack(timed, variances, random(), noProgress, (cells) =>
          visit(payByOrigin(projection, schedule, cells, paid))
        );
      },
      scaledErrors: (scales) => ({
        standardError: mackError(projection, variances, rows, scales).standardError,
        oneYearErrors: throughLastPayment(oneYearErrors(projection, variances, scales), schedule)
      }),
      state: {timed, variances},
      details: {
        ...total,
        basis: timed.kind,
        links: projection.links.map(({age}, j) => ({
          age,
          factor: projection.factors[j],
          sigma: Math.sqrt(variances.process[j])
        })),
        tailFactor: projection.tail?.factor ?? 1,
        origins: byOrigin
      },
      notes: [...timed.notes, ...variances.notes, SIMULATION_NOTE],
      warnings: [
        ...timed.warnings,
        ...variances.warnings,
        ...narrowedScatterWarnings(scatterKept),
        ...(strained ? [strain] : [])
      ]
    };
  }
});
