import {openRows, type Projection} from "./projection.ts";
import {cellsByYear} from "./schedule.ts";
import {volumesBehind} from "./timed-projection.ts";

/** The variance of the next amount for each unit of the one at `column`, where the factor from there is `factor`. */
export type LinkVariance = (column: number, factor: number) => number;

export interface ReReserver {
  readonly years: number;
  /**
   * Writes how far the estimate of the ultimate moves in each year of one future, given that future's increments, and
   * into `errors` its standard error at the start of each year.
   */
  reReserve(increments: Float64Array, moves: Float64Array, errors?: Float64Array): void;
}

/** Repeats the chain ladder at the end of each future year, with the new cells averaged into the factors in use. */
export function reReserver(
  projection: Projection,
  scales: readonly number[] = [],
  linkVariance: LinkVariance = () => 0
): ReReserver {
  const {origins, factors} = projection;
  const width = factors.length;
  const rows = openRows(projection);
  const years = cellsByYear(projection).map((cells) => ({
    rows: Int32Array.from(cells, ({row}) => row),
    columns: Int32Array.from(cells, ({column}) => column)
  }));
  const openingVolumes = Float64Array.from(volumesBehind(projection));
  const openingAmounts = Float64Array.from(origins, ({toDate}) => toDate);
  const openingColumns = Int32Array.from(origins, ({column}) => column);
  const [volumes, amounts, columns] = [openingVolumes.slice(), openingAmounts.slice(), openingColumns.slice()];
  const weights = Float64Array.from(origins, (_, row) => scales[row] ?? 1);
  const surprises = new Float64Array(width);
  const entering = new Float64Array(2 * width + 2);
  const toUltimate = new Float64Array(width + 1).fill(1);

  function estimate(): number {
    for (let j = width - 1; j >= 0; j--) toUltimate[j] = toUltimate[j + 1] * (factors[j] + surprises[j] / volumes[j]);
    let total = 0;
    for (const row of rows) total += weights[row] * amounts[row] * toUltimate[columns[row]];
    return total;
  }

  /** Mack's formula, as a recursion over the ages. `net` and `gross` are the exposures of mack/errors.ts. */
  function standardError(): number {
    entering.fill(0);
    for (const row of rows) {
      entering[2 * columns[row]] += weights[row] * amounts[row];
      entering[2 * columns[row] + 1] += weights[row] * weights[row] * Math.abs(amounts[row]);
    }
    let variance = 0;
    for (let j = 0, net = 0, gross = 0; j < width; j++) {
      const factor = factors[j] + surprises[j] / volumes[j];
      net += entering[2 * j];
      gross += entering[2 * j + 1];
      variance = variance * factor * factor + linkVariance(j, factor) * (gross + (net * net) / volumes[j]);
      net *= factor;
      gross *= Math.abs(factor);
    }
    return Math.sqrt(variance);
  }

  const openingEstimate = estimate();

  function reReserve(increments: Float64Array, moves: Float64Array, errors?: Float64Array): void {
    volumes.set(openingVolumes);
    amounts.set(openingAmounts);
    columns.set(openingColumns);
    surprises.fill(0);
    let before = openingEstimate;
    for (let year = 0; year < years.length; year++) {
      if (errors) errors[year] = standardError();
      const cells = years[year];
      for (let cell = 0; cell < cells.rows.length; cell++) {
        const row = cells.rows[cell];
        const j = cells.columns[cell];
        const increment = increments[row * width + j];
        surprises[j] += increment - (factors[j] - 1) * amounts[row];
        volumes[j] += Math.abs(amounts[row]);
        amounts[row] += increment;
        columns[row] = j + 1;
      }
      const after = estimate();
      moves[year] = after - before;
      before = after;
    }
  }

  return {years: years.length, reReserve};
}
