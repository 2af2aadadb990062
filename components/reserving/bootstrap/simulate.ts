import {UnavailableError} from "../../errors.ts";
import {gammaDraw} from "../../math/gamma-draw.ts";
import type {Random} from "../../math/random.ts";
import {noProgress, type Progress} from "../../progress.ts";
import {openRows} from "../chain-ladder/projection.ts";
import {reReserver} from "../chain-ladder/re-reserve.ts";
import {paySlots} from "../chain-ladder/schedule.ts";
import type {TimedProjection} from "../chain-ladder/timed-projection.ts";
import {RunningMoments} from "../moments.ts";
import {resampler} from "./resampler.ts";
import type {PoissonFit} from "./residuals.ts";

export interface Bootstrapped {
  readonly simulations: Float64Array;
  /** The mean of each future cell. */
  readonly increments: Float64Array;
  /** Of each origin's future development. */
  readonly origins: RunningMoments;
  /** Of each future year's claims development result. */
  readonly years: RunningMoments;
  /** Of the total that each pseudo-triangle expects, and of the process error added to it. */
  readonly parts: RunningMoments;
  /** Pseudo-triangles that were thrown away and drawn again. */
  readonly degenerate: number;
}

export interface BootstrapOptions {
  readonly progress?: Progress;
  /** Multiply the origins, by row, in the claims development results. */
  readonly scales?: readonly number[];
  /** Sees each simulation's increments. */
  readonly visit?: (increments: Float64Array) => void;
}

export function simulateBootstrap(
  {projection, schedule, count}: TimedProjection,
  fit: PoissonFit,
  random: Random,
  {progress = noProgress, scales, visit}: BootstrapOptions = {}
): Bootstrapped {
  const {origins} = projection;
  const {slotOf, opening, periods} = schedule;
  const width = projection.factors.length;
  const rows = openRows(projection);
  const pseudo = resampler(projection, fit, random);
  const {years, reReserve} = reReserver(projection, scales);

  const simulations = new Float64Array(count * periods);
  const increments = new Float64Array(origins.length * width);
  const means = increments.slice();
  const slots = new Float64Array(opening.length);
  const [developed, moves, parts] = [new Float64Array(origins.length), new Float64Array(years), new Float64Array(2)];
  const moments = {
    origins: new RunningMoments(origins.length),
    years: new RunningMoments(years),
    parts: new RunningMoments(2)
  };
  let degenerate = 0;

  for (let draw = 0; draw < count; draw++) {
    if (draw % 200 === 0) progress(draw / count);
    while (!pseudo.draw()) if (++degenerate > 500 + 4 * draw) throw mostlyDegenerate();
    slots.set(opening);
    developed.fill(0);
    parts.fill(0);
    for (const row of rows) {
      let amount = pseudo.amounts[row];
      for (let j = origins[row].column; j < width; j++) {
        const mean = amount * (pseudo.factors[j] - 1);
        const increment = gammaDraw(random, mean, fit.dispersion * Math.abs(mean));
        increments[row * width + j] = increment;
        means[row * width + j] += increment / count;
        slots[slotOf[row * width + j]] += increment;
        developed[row] += increment;
        parts[0] += mean;
        parts[1] += increment - mean;
        amount += mean;
      }
    }
    paySlots(schedule, slots, simulations, draw * periods);
    visit?.(increments);
    reReserve(increments, moves);
    moments.origins.add(developed);
    moments.years.add(moves);
    moments.parts.add(parts);
  }
  return {simulations, increments: means, ...moments, degenerate};
}

function mostlyDegenerate(): UnavailableError {
  return new UnavailableError(
    "More than four in five resampled triangles are degenerate, because the residuals are large beside the amounts. Exclude the erratic link ratios, or use another model."
  );
}
