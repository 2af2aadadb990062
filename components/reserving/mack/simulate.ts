import {gammaDraw} from "../../math/gamma-draw.ts";
import type {Random} from "../../math/random.ts";
import type {Progress} from "../../progress.ts";
import {openRows} from "../chain-ladder/projection.ts";
import {paySlots} from "../chain-ladder/schedule.ts";
import type {TimedProjection} from "../chain-ladder/timed-projection.ts";
import type {Variances} from "./variances.ts";

/**
 * Draws each factor, then each next cumulative amount, from a gamma distribution with Mack's mean and variance.
 * `visit` sees each simulation's increments.
 */
export function simulateMack(
  {projection, schedule, count}: TimedProjection,
  {process, volumes}: Variances,
  random: Random,
  progress: Progress,
  visit?: (increments: Float64Array) => void
): Float64Array {
  const {origins, factors} = projection;
  const {slotOf, opening, periods} = schedule;
  const width = factors.length;
  const rows = openRows(projection);
  const simulations = new Float64Array(count * periods);
  const drawn = new Float64Array(width);
  const increments = new Float64Array(origins.length * width);
  const slots = new Float64Array(opening.length);
  for (let draw = 0; draw < count; draw++) {
    if (draw % 200 === 0) progress(draw / count);
    for (let j = 0; j < width; j++) drawn[j] = gammaDraw(random, factors[j], process[j] / volumes[j]);
    slots.set(opening);
    for (const row of rows) {
      let amount = origins[row].toDate;
      for (let j = origins[row].column; j < width; j++) {
        const next = gammaDraw(random, drawn[j] * amount, process[j] * Math.abs(amount));
        increments[row * width + j] = next - amount;
        slots[slotOf[row * width + j]] += next - amount;
        amount = next;
      }
    }
    paySlots(schedule, slots, simulations, draw * periods);
    visit?.(increments);
  }
  return simulations;
}
