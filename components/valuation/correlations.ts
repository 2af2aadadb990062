import * as z from "zod";
import {InputError} from "../errors.ts";
import {type CorrelationMatrix, contradictingVariables, lowestCorrelation} from "../math/correlation.ts";
import {listOf} from "../reserving/describe.ts";

/** The correlation of two lines, by their names. */
export interface PairCorrelation {
  readonly lines: readonly [string, string];
  readonly value: number;
}

/** The part of Assumptions that says how lines move together. */
export interface Dependence {
  readonly settings: {readonly correlation: number};
  readonly correlations?: readonly PairCorrelation[];
}

const pairSchema = z.strictObject({lines: z.tuple([z.string(), z.string()]), value: z.number()});

/** Checks each pair on its own. Whether they agree with each other depends on the lines: see `checkCorrelations`. */
export function readCorrelations(given: readonly unknown[]): PairCorrelation[] {
  const pairs: PairCorrelation[] = [];
  for (const [index, entry] of given.entries()) {
    const pair = pairSchema.safeParse(entry).data;
    if (!pair) {
      throw refusal(
        `Entry ${index + 1} of the correlations must be written as {"lines": ["Motor", "Liability"], "value": 0.5}.`
      );
    }
    const [a, b] = pair.lines;
    const named = `The correlation of "${a}" and "${b}"`;
    const earlier = statedCorrelation(pairs, a, b);
    if (a === b) throw refusal(`The correlation of "${a}" with itself is always 1. Leave it out.`);
    if (Math.abs(pair.value) > 1) throw refusal(`${named} must be from -1 to 1, but is ${pair.value}.`);
    if (earlier === undefined) pairs.push(pair);
    else if (earlier !== pair.value) throw refusal(`${named} is given both as ${earlier} and as ${pair.value}.`);
  }
  return pairs;
}

/** The correlation given for this very pair, in either order. */
export function statedCorrelation(pairs: readonly PairCorrelation[], a: string, b: string): number | undefined {
  return pairs.find(({lines: [first, second]}) => (first === a && second === b) || (first === b && second === a))
    ?.value;
}

export function correlationMatrix({settings, correlations = []}: Dependence, lines: readonly string[]): number[][] {
  return lines.map((a) =>
    lines.map((b) => (a === b ? 1 : (statedCorrelation(correlations, a, b) ?? settings.correlation)))
  );
}

/** Every pair of a matrix, once each. */
export function pairsOf(lines: readonly string[], matrix: CorrelationMatrix): PairCorrelation[] {
  return lines.flatMap((a, i) =>
    lines.slice(i + 1).map((b, j) => ({lines: [a, b] as const, value: matrix[i][i + 1 + j]}))
  );
}

/** Refuses correlations that no lines could have together, naming the pairs at fault. */
export function checkCorrelations(dependence: Dependence, lines: readonly string[]): void {
  const atFault = contradictingVariables(correlationMatrix(dependence, lines)).map((k) => lines[k]);
  if (atFault.length === 0) return;
  const {settings, correlations = []} = dependence;
  if (correlations.length === 0) {
    throw new InputError(
      `${lines.length} lines cannot all have a correlation of ${settings.correlation} with each other. The lowest possible is ${lowestCorrelation(lines.length).toFixed(3)}.`,
      "correlation"
    );
  }
  const pairs = pairsOf(atFault, correlationMatrix(dependence, atFault)).map(({lines: [a, b], value}) => {
    const source = statedCorrelation(correlations, a, b) === undefined ? ", from the setting correlation" : "";
    return `"${a}" with "${b}" (${value}${source})`;
  });
  throw refusal(
    `The correlation matrix is not positive semi-definite: no lines could have these correlations together. The pairs at fault are ${listOf(pairs, 15)}. Bring the largest nearer to zero, or the others into line with them.`
  );
}

function refusal(message: string): InputError {
  return new InputError(message, "correlations");
}
