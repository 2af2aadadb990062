import {max, range, sum} from "d3";
import type {Liability} from "../liability.ts";
import {simulationCount} from "../liability.ts";
import {matchMoments, RunningMoments, sharesOf, spreadOfTotals} from "../moments.ts";
import type {DetailedFit} from "./origin-detail.ts";
import {extendTimes, type Revision} from "./revision.ts";

/** Simulations for a line on which the model had nothing to simulate. They are all alike. */
const CERTAIN_DRAWS = 200;

/** The model's liability with its origins revised, and its simulations and errors made to follow them. */
export function restate<Details>(fit: DetailedFit<Details>, revision: Revision): Liability<Details> {
  const {origins} = revision;
  const times = extendTimes(revision.times, max(origins, ({payments}) => payments.findLastIndex(Boolean) + 1) ?? 0);
  const byOrigin = origins.map(({payments}) => times.map((_, period) => payments[period] ?? 0));
  const amounts = times.map((_, period) => sum(byOrigin, (payments) => payments[period]));
  const unpaid = sum(amounts);

  const scales = origins.map(({scale}) => scale);
  const drawn = scaledDraws(fit, revision, times.length);
  const exact = fit.scaledErrors?.(scales);
  const modelledError = exact?.standardError ?? drawn.standardError;
  // An amount that the model gives no spread moves with the rest of the line, at the CV of that rest or 100% if less.
  const unmodelled = sum(origins, (origin) => origin.unmodelled);
  const cv = modelledError > 0 ? modelledError / Math.max(Math.abs(unpaid) - unmodelled, modelledError) : 0;
  const standardError = modelledError + cv * unmodelled;
  const lineScale = modelledError > 0 ? standardError / modelledError : 1;
  matchMoments(drawn.simulations, amounts, standardError);

  const yearly = exact?.oneYearErrors ?? scaledYearlyErrors(fit, scales, modelledError);
  const years = Math.max(yearly?.length ?? 0, Math.ceil(times.at(-1) ?? 0));
  const shares = sharesOf(origins.map((origin, k) => drawn.varianceShares[k] * modelledError + cv * origin.unmodelled));
  return {
    ...fit,
    ultimate: sum(origins, ({paid}) => paid) + unpaid,
    unpaid,
    standardError,
    payments: times.map((time, period) => ({time, amount: amounts[period]})),
    simulations: drawn.simulations,
    ...(yearly && {oneYearErrors: range(years).map((year) => lineScale * (yearly[year] ?? 0))}),
    ...(lineScale !== 1 && {scale: lineScale * (fit.scale ?? 1)}),
    origins: origins.map(({origin, paid, scale, modelError, unmodelled, earned, selection}, k) => {
      const product = scale * (fit.origins[k].scale ?? 1);
      return {
        origin,
        paid,
        ultimate: paid + sum(byOrigin[k]),
        standardError: scale * modelError + cv * unmodelled,
        payments: byOrigin[k],
        varianceShare: shares[k],
        ...(product !== 1 && {scale: product}),
        ...(earned !== undefined && {earned}),
        ...(selection && {selection})
      };
    }),
    notes: [...fit.notes, ...revision.notes],
    warnings: [...fit.warnings, ...revision.warnings]
  };
}

interface ScaledDraws {
  /** Right up to a shift and a stretch. */
  readonly simulations: Float64Array;
  readonly standardError: number;
  readonly varianceShares: readonly number[];
}

/** Adds up the origins' simulated payments, each times its scale. */
function scaledDraws(fit: DetailedFit, {origins, periodOf}: Revision, periods: number): ScaledDraws {
  const count = simulationCount(fit) || CERTAIN_DRAWS;
  const width = fit.payments.length;
  const scales = Float64Array.from(origins, ({scale}) => scale);
  const simulations = new Float64Array(count * periods);
  const [unscaled, totals] = [new Float64Array(count), new Float64Array(origins.length)];
  const moments = new RunningMoments(origins.length);
  let draw = 0;
  (fit.simulateOrigins ?? movingTogether(fit))((cells) => {
    totals.fill(0);
    for (let row = 0, cell = 0; row < scales.length; row++) {
      for (let period = 0; period < width; period++, cell++) {
        simulations[draw * periods + periodOf[period]] += scales[row] * cells[cell];
        totals[row] += scales[row] * cells[cell];
        unscaled[draw] += cells[cell];
      }
    }
    moments.add(totals);
    draw++;
  });
  if (width > 0 && draw !== count) {
    throw new RangeError(`The model ${fit.model} has ${count} simulations, but simulateOrigins gave ${draw}.`);
  }
  const before = spreadOfTotals(unscaled, 1);
  const standardError = before > 0 ? (fit.standardError * spreadOfTotals(simulations, periods)) / before : 0;
  return {simulations, standardError, varianceShares: moments.varianceShares()};
}

/** For a model that does not simulate by origin: each period's departure is shared among the origins that pay in it. */
function movingTogether({origins, payments, simulations}: DetailedFit): NonNullable<DetailedFit["simulateOrigins"]> {
  const cvOf = ({standardError, payments}: DetailedFit["origins"][number]): number =>
    standardError / (sum(payments, Math.abs) || 1);
  const hasErrors = origins.some(({standardError}) => standardError > 0);
  const shares = payments.map((_, period) =>
    sharesOf(origins.map((origin) => Math.abs(origin.payments[period]) * (hasErrors ? cvOf(origin) : 1)))
  );
  return (visit) => {
    const cells = new Float64Array(origins.length * payments.length);
    for (let start = 0; start < simulations.length; start += payments.length) {
      for (let cell = 0; cell < cells.length; cell++) {
        const period = cell % payments.length;
        cells[cell] = shares[period][(cell - period) / payments.length] * simulations[start + period];
      }
      visit(cells);
    }
  };
}

/**
 * Each year's error is scaled as the origins that carry it are, an origin's weight being its variance share times the
 * part of its payments made that year. The errors together are then brought into step with the standard error.
 */
function scaledYearlyErrors(fit: DetailedFit, scales: readonly number[], standardError: number): number[] | undefined {
  const errors = fit.oneYearErrors?.map((error, year) => {
    const weights = fit.origins.map(({payments, varianceShare}) => {
      const inYear = sum(payments, (amount, k) =>
        Math.ceil(fit.payments[k].time) === year + 1 ? Math.abs(amount) : 0
      );
      return inYear && (Math.abs(varianceShare) * inYear) / sum(payments, Math.abs);
    });
    return sum(weights) > 0 ? error * sum(sharesOf(weights), (share, k) => share * scales[k]) : error;
  });
  const size = Math.hypot(...(errors ?? []));
  if (!errors || size === 0 || fit.standardError === 0) return errors;
  const target = (Math.hypot(...(fit.oneYearErrors ?? [])) * standardError) / fit.standardError;
  return errors.map((error) => (error * target) / size);
}
