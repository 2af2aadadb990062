import {sum} from "d3";
import {type Pair, withRatios} from "../chain-ladder/links.ts";
import type {Projection} from "../chain-ladder/projection.ts";

/** Exclusions that leave less than this share of the scatter leave only rounding error. */
const NO_SCATTER = 1e-6;

export interface Residual {
  readonly row: number;
  readonly column: number;
  /** Pearson's, scaled up for the degrees of freedom that the fit uses. */
  readonly value: number;
}

/** The over-dispersed Poisson model behind a chain ladder. */
export interface PoissonFit {
  /** Fitted increments, a row an origin, up to its latest amount. */
  readonly increments: readonly Float64Array[];
  /** Those that are resampled. None if the triangle has no more cells than the model has parameters. */
  readonly residuals: readonly Residual[];
  /** φ: the variance of an increment, for each unit of its mean. */
  readonly dispersion: number;
  /** Where the residuals come from a fit to more than the factors average. */
  readonly takenFrom?: "all years" | "all link ratios";
  /** The scatter as a share of what it would be with no link ratio excluded. */
  readonly scatterKept?: number;
}

/**
 * Factors from a few years fit those years closely, and from one year exactly, which says nothing of the future. So
 * the residuals are those of the fit to all years, unless those of the latest years are larger.
 */
export function poissonFit(projection: Projection): PoissonFit {
  const own = fitToAveraged(projection);
  const widened = (status: Pair["status"], ...others: Pair["status"][]): PoissonFit | undefined =>
    projection.links.some(({pairs}) => pairs.some((pair) => pair.status === status))
      ? {
          ...fitToAveraged({
            ...projection,
            links: projection.links.map((link) => withRatios(link, [status, ...others]))
          }),
          increments: own.increments
        }
      : undefined;
  const allYears = widened("older");
  const kept: PoissonFit =
    allYears && allYears.dispersion > own.dispersion ? {...allYears, takenFrom: "all years"} : own;
  const everything = widened("excluded", "older");
  if (!everything) return kept;
  const scatterKept = Math.sqrt(kept.dispersion / everything.dispersion);
  return scatterKept < NO_SCATTER ? {...everything, takenFrom: "all link ratios"} : {...kept, scatterKept};
}

function isLeftOut(status: Pair["status"]): boolean {
  return status === "excluded" || status === "estimated";
}

export function fitToAveraged(projection: Projection): PoissonFit {
  const {triangle, links, origins} = projection;
  const pairs = links.map((link) => new Map(link.pairs.map((pair) => [pair.row, pair])));

  const increments = origins.map(({latestColumn, expected}, row) => {
    const fitted = expected.slice(0, latestColumn + 1);
    for (let j = latestColumn - 1; j >= 0; j--) {
      const pair = pairs[j].get(row);
      // Going back through an excluded link by its own ratio keeps it from distorting the origin's other residuals.
      const own = pair && isLeftOut(pair.status) && pair.from > 0 && pair.to > 0 ? pair.to / pair.from : undefined;
      fitted[j] = fitted[j + 1] / (own ?? links[j].average ?? links[j].selected ?? 1);
    }
    return fitted.map((amount, j) => amount - (fitted[j - 1] ?? 0));
  });

  const cells = increments.flatMap((fitted, row) =>
    [...fitted].flatMap((mean, column) => {
      const [before, after] = [column === 0 ? 0 : triangle.values[row][column - 1], triangle.values[row][column]];
      const status = pairs[Math.max(0, column - 1)].get(row)?.status ?? "used";
      if (before === null || after === null || mean === 0 || (isLeftOut(status) && column > 0)) return [];
      return [{row, column, value: (after - before - mean) / Math.sqrt(Math.abs(mean)), older: status === "older"}];
    })
  );
  const parameters = new Set(cells.map(({row}) => row)).size + new Set(cells.map(({column}) => column)).size - 1;
  if (cells.length <= parameters) return {increments, residuals: [], dispersion: 0};

  const adjustment = Math.sqrt(cells.length / (cells.length - parameters));
  const residuals = cells
    .filter(({older}) => !older)
    .map(({row, column, value}) => ({row, column, value: adjustment * value}));
  return {increments, residuals, dispersion: sum(residuals, ({value}) => value ** 2) / Math.max(1, residuals.length)};
}
