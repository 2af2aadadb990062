import {sum} from "d3";
import {UnavailableError} from "../../errors.ts";
import type {CashFlow} from "../../finance/cash-flows.ts";
import {formatNumber} from "../../format.ts";
import type {Line} from "../../triangles/triangle.ts";
import type {Judgment} from "../judgment.ts";
import {incurredSchedule} from "./incurred-schedule.ts";
import {chainLadder, type LossKind, openRows, type Projection, triangleToProject} from "./projection.ts";
import {projectionNotes, projectionWarnings} from "./remarks.ts";
import {paidSchedule, type Schedule} from "./schedule.ts";

/** These keep the largest triangle to seconds and to a few hundred megabytes. */
const MOST_CELLS_DRAWN = 8e7;
const MOST_PAYMENTS_KEPT = 1e7;
const FEWEST_SIMULATIONS = 200;

/** All that Mack's model and the bootstrap share: a line projected under the actuary's judgment, and timed. */
export interface TimedProjection {
  readonly kind: LossKind;
  readonly projection: Projection;
  readonly schedule: Schedule;
  /** The simulations to run: those asked for, unless the triangle is too large. */
  readonly count: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export function timedProjection(line: Line, judgment: Judgment, simulations: number): TimedProjection {
  const {kind, triangle} = triangleToProject(line, judgment);
  const projection = chainLadder(triangle, judgment);
  if (projection.links.length === 0)
    throw tooLittleData("The triangle has amounts at one age or none, so it shows no development.");
  const schedule = kind === "paid" ? paidSchedule(projection) : incurredSchedule(projection, line.paid, judgment);

  const cells = sum(openRows(projection), (row) => projection.factors.length - projection.origins[row].column);
  const affordable = Math.min(MOST_CELLS_DRAWN / cells, MOST_PAYMENTS_KEPT / schedule.periods);
  const count = Math.min(simulations, Math.max(FEWEST_SIMULATIONS, 100 * Math.floor(affordable / 100)));
  const fewer = `With ${formatNumber(cells)} future cells, ${formatNumber(count)} simulations are run in place of ${formatNumber(simulations)}. For more, use longer periods.`;
  return {
    kind,
    projection,
    schedule,
    count,
    notes: [...projectionNotes(projection, kind, judgment), ...schedule.notes],
    warnings: [
      ...projectionWarnings(projection, judgment),
      ...schedule.warnings,
      ...(count < simulations ? [fewer] : [])
    ]
  };
}

export function tooLittleData(cause: string): UnavailableError {
  return new UnavailableError(
    `${cause} A variance needs more origins, or fewer exclusions. Otherwise use the pattern model, which takes typed payments and a CV.`
  );
}

export function midPeriodFlows(amounts: ArrayLike<number>, {period}: Schedule): CashFlow[] {
  return Array.from(amounts, (amount, index) => ({time: ((index + 0.5) * period) / 12, amount}));
}

/** One-year errors for every year with a payment: an incurred estimate can settle before its last payment is made. */
export function throughLastPayment(errors: readonly number[], {period, periods}: Schedule): number[] {
  return Array.from(
    {length: Math.max(errors.length, Math.ceil((periods * period) / 12))},
    (_, year) => errors[year] ?? 0
  );
}

/** The volume that stands behind each factor. One with no data of its own, as in the tail, borrows its neighbour's. */
export function volumesBehind({links, factors}: Projection): number[] {
  const own = links.map(({used}) => sum(used, ({from}) => Math.abs(from)));
  let nearest = own.find((volume) => volume > 0) ?? 1;
  return factors.map((_, column) => {
    if (own[column] > 0) nearest = own[column];
    return nearest;
  });
}
