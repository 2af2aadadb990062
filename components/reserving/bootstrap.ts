import {sum} from "d3";
import {formatNumber} from "../format.ts";
import {withEveryShape} from "../math/gamma-draw.ts";
import {seededRandom} from "../math/random.ts";
import {noProgress} from "../progress.ts";
import {type BootstrapState, reestimateBootstrap} from "./bootstrap/reestimate.ts";
import {LEAST_VOLUME} from "./bootstrap/resampler.ts";
import {fitToAveraged, poissonFit} from "./bootstrap/residuals.ts";
import {type BootstrapOptions, type Bootstrapped, simulateBootstrap} from "./bootstrap/simulate.ts";
import {nameLinks} from "./chain-ladder/links.ts";
import {type LossKind, openRows, type Projection} from "./chain-ladder/projection.ts";
import {narrowedScatterWarnings} from "./chain-ladder/remarks.ts";
import {expectedPayments, originPayments, payByOrigin} from "./chain-ladder/schedule.ts";
import {midPeriodFlows, throughLastPayment, timedProjection, tooLittleData} from "./chain-ladder/timed-projection.ts";
import {formatAmount} from "./describe.ts";
import {EVERY_JUDGMENT} from "./judgment.ts";
import {defineModel, type ModelFit, seed, simulations} from "./model.ts";
import {meanPayments, spreadOfTotals} from "./moments.ts";

/** Amounts here are before any selection. */
export interface BootstrapDetails {
  readonly basis: LossKind;
  readonly dispersion: number;
  /** The mean of the simulations, which is what the liability holds, lies a little above this as a rule. */
  readonly chainLadderUnpaid: number;
  readonly processError: number;
  readonly parameterError: number;
  readonly degenerateDraws: number;
}

export const bootstrap = defineModel({
  id: "bootstrap",
  title: "Over-dispersed Poisson bootstrap",
  source: "England and Verrall (1999); England (2002)",
  summary: "The chain ladder, refitted to triangles made by resampling its residuals, with gamma process error added.",
  parameters: [seed, simulations],
  reads: ["paid"],
  judgments: EVERY_JUDGMENT,
  reestimate: reestimateBootstrap,
  fit(
    line,
    settings,
    {judgment = {}, progress = noProgress, asFirstReleased} = {}
  ): ModelFit<BootstrapDetails, BootstrapState> {
    const timed = timedProjection(line, judgment, settings.simulations);
    const {projection, schedule, count} = timed;
    const fit = (asFirstReleased ? fitToAveraged : poissonFit)(projection);
    if (fit.residuals.length === 0 && openRows(projection).length > 0) {
      throw tooLittleData(
        "The triangle has no more increments than the model has parameters, so no residuals to resample."
      );
    }
    const run = (options: BootstrapOptions): Bootstrapped => {
      const random = seededRandom(settings.seed, "bootstrap");
      return simulateBootstrap(timed, fit, asFirstReleased ? withEveryShape(random) : random, options);
    };
    const drawn = run({progress});
    const payments = meanPayments(drawn.simulations, schedule.periods);
    const unpaid = sum(payments);
    const standardError = spreadOfTotals(drawn.simulations, schedule.periods);
    const [parameterError, processError] = sharesOfError(drawn.parts.standardDeviations(), standardError);
    const originErrors = drawn.origins.standardDeviations();
    const paymentsByOrigin = originPayments(projection, schedule, drawn.increments);
    const varianceShares = drawn.origins.varianceShares();
    const details: BootstrapDetails = {
      basis: timed.kind,
      dispersion: fit.dispersion,
      chainLadderUnpaid: sum(expectedPayments(projection, schedule)),
      processError,
      parameterError,
      degenerateDraws: drawn.degenerate
    };

    const degenerate = degenerateDraws(drawn.degenerate, count);
    return {
      model: "bootstrap",
      sampled: true,
      ultimate: sum(schedule.paid) + unpaid,
      unpaid,
      standardError,
      payments: midPeriodFlows(payments, schedule),
      simulations: drawn.simulations,
      oneYearErrors: throughLastPayment(drawn.years.standardDeviations(), schedule),
      origins: projection.origins.map(({label, toDate}, row) => ({
        origin: label,
        paid: schedule.paid[row],
        ultimate: toDate + drawn.origins.means[row],
        standardError: originErrors[row],
        payments: paymentsByOrigin[row],
        varianceShare: varianceShares[row]
      })),
      simulateOrigins(visit) {
        const paid = new Float64Array(projection.origins.length * schedule.periods);
        run({visit: (cells) => visit(payByOrigin(projection, schedule, cells, paid))});
      },
      scaledErrors: (scales) => ({
        oneYearErrors: throughLastPayment(run({scales}).years.standardDeviations(), schedule)
      }),
      details,
      state: {timed, fit},
      notes: [
        ...timed.notes,
        `Its ${formatNumber(fit.residuals.length)} Pearson residuals, adjusted for degrees of freedom, are resampled. Process error is gamma, with a dispersion of ${formatAmount(fit.dispersion)}.`,
        `The unpaid amount is the mean of the simulations; the chain ladder itself gives ${formatAmount(details.chainLadderUnpaid)}. One-year errors come from repeating the chain ladder after each simulated year.`,
        ...(fit.takenFrom
          ? [
              `The residuals are those of the fit to ${fit.takenFrom}, since the ratios that are averaged are fitted too closely to show the scatter.`
            ]
          : []),
        ...(projection.tail
          ? ["The tail has the same dispersion, and is taken to be known from as little data as the last link."]
          : []),
        ...degenerate.notes
      ],
      warnings: [
        ...timed.warnings,
        ...degenerate.warnings,
        ...narrowedScatterWarnings(fit.scatterKept ?? 1),
        ...fitWarnings(projection, unpaid, details)
      ]
    };
  }
});

/** The parts are independent, but their sampled squares miss the total by a little, which is shared between them. */
function sharesOfError(parts: readonly number[], standardError: number): number[] {
  const total = Math.hypot(...parts);
  return parts.map((part) => (total > 0 ? (part * standardError) / total : 0));
}

/** A few are worth a note; past one in two hundred they reach the percentiles that capital rests on. */
function degenerateDraws(degenerate: number, count: number): {notes: string[]; warnings: string[]} {
  const report = `${formatNumber(degenerate)} of ${formatNumber(count + degenerate)} resampled triangles were degenerate (a factor of zero or less, or a divisor below ${formatNumber(LEAST_VOLUME, {unit: "rate", decimals: 0})} of its fitted value) and were drawn again.`;
  if (degenerate <= count / 200) return {notes: degenerate > 0 ? [report] : [], warnings: []};
  return {
    notes: [],
    warnings: [`${report} The spread depends on that rule: exclude the erratic link ratios, or use another model.`]
  };
}

function fitWarnings({linksAhead}: Projection, unpaid: number, {chainLadderUnpaid}: BootstrapDetails): string[] {
  const falling = linksAhead.filter(({average = 1}) => average < 1);
  const flat = linksAhead.filter(({average, selected = 1}) => average === 1 && selected === 1);
  return [
    falling.length > 0 &&
      `Amounts fall on average at ${nameLinks(falling)}, which a Poisson model cannot describe. The factors are used as they are, with variances from the size of the fall. Mack's model suits such data better.`,
    flat.length > 0 &&
      `Nothing developed at ${nameLinks(flat)}, so those ages add no risk. If claims can still move that late, the standard error is too low.`,
    Math.abs(unpaid - chainLadderUnpaid) > 0.1 * Math.abs(chainLadderUnpaid) &&
      `The bootstrap's mean of ${formatAmount(unpaid)} is more than a tenth away from the chain ladder's ${formatAmount(chainLadderUnpaid)}, a sign of large residuals. Look for link ratios to exclude, or scale to a selected reserve.`
  ].filter((warning) => warning !== false);
}
