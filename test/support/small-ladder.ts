import {timedProjection} from "../../components/reserving/chain-ladder/timed-projection.ts";
import {paidLine} from "./triangles.ts";

/** Factors of 2.5 and 1.1, each on a volume of 200. The open origins run 300, 330 and 200, 500, 550. */
export const THREE_YEARS = [[100, 200, 220], [100, 300], [200]];

export function timedRows(values, judgment = {}, simulations = 2) {
  return timedProjection(paidLine(values), judgment, simulations);
}

/** A generator that goes round the given uniform numbers, and whose normal scores are all zero. */
export function cycling(...uniforms) {
  let next = 0;
  return {uniform: () => uniforms[next++ % uniforms.length], normal: () => 0};
}

/** What Marsaglia and Tsang's method makes of a normal score of zero, for a shape of 1 or more. */
export function centralGamma(mean, variance) {
  return mean - variance / (3 * mean);
}
