import {openRows, type Projection} from "../chain-ladder/projection.ts";
import {cellsByYear} from "../chain-ladder/schedule.ts";
import {volumesBehind} from "../chain-ladder/timed-projection.ts";

export interface ReReserver {
  readonly years: number;
  /** Writes how far the estimate of the ultimate moves in each year of one future, given that future's increments. */
  reReserve(increments: Float64Array, moves: Float64Array): void;
}

/** Repeats the chain ladder at the end of each future year, with the new cells averaged into the factors in use. */
export function reReserver(projection: Projection, scales: readonly number[] = []): ReReserver {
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
  const toUltimate = new Float64Array(width + 1).fill(1);

  function estimate(): number {
    for (let j = width - 1; j >= 0; j--) toUltimate[j] = toUltimate[j + 1] * (factors[j] + surprises[j] / volumes[j]);
    let total = 0;
    for (const row of rows) total += weights[row] * amounts[row] * toUltimate[columns[row]];
    return total;
  }

  const openingEstimate = estimate();

  function reReserve(increments: Float64Array, moves: Float64Array): void {
    volumes.set(openingVolumes);
    amounts.set(openingAmounts);
    columns.set(openingColumns);
    surprises.fill(0);
    let before = openingEstimate;
    for (let year = 0; year < years.length; year++) {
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
