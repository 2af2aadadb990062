import {max, mean, range, sum} from "d3";
import {matchRanks} from "../../math/copula.ts";
import type {CorrelationMatrix} from "../../math/correlation.ts";
import type {Random} from "../../math/random.ts";
import type {Copula} from "./copula.ts";
import type {CapitalBatch, LineCapital} from "./line-capital.ts";

/** One portfolio in one batch. Lists are by date, from now. */
export interface JointBatch {
  /** By future. */
  readonly capitalPaths: number[][];
  readonly estimatePaths: number[][];
  /** Today's capital from the lines' best forecasts of today. That in the paths is from the batch's own. */
  opening: number;
  /** By date, then by line: the mean over futures of a line's excess where the portfolio's capital is set. */
  readonly shares: Float64Array[];
}

/** Sets of two lines or more, with the lines that they are drawn from. */
export interface Book {
  readonly lines: readonly LineCapital[];
  readonly portfolios: readonly (readonly number[])[];
  readonly correlations: CorrelationMatrix;
  readonly copula: Copula;
}

export function isAligned(members: readonly number[], correlations: CorrelationMatrix): boolean {
  return members.every((i) => members.every((j) => correlations[i][j] >= 0));
}

/** Pairs the lines' futures in one batch by the copula, and finds each portfolio's capital at each date of each. */
export function jointFutures(book: Book, index: number, random: Random): JointBatch[] {
  const {lines, portfolios, copula} = book;
  const {count: width} = copula.slices;
  const batches = lines.map((line) => line.batches[index]);
  const futures = max(batches, ({capital, capitalPaths}) => capitalPaths.length / capital.length) ?? 0;
  copula.shuffle(random);
  const followed = copula.scores(futures, random).map((scores, k) => pairedFutures(batches[k], scores));
  const dates = portfolios.map((members) => max(members, (k) => batches[k].capital.length) ?? 0);
  const joint = dates.map((length) => ({
    capitalPaths: range(futures).map((): number[] => []),
    estimatePaths: range(futures).map((): number[] => []),
    opening: 0,
    shares: range(length).map(() => new Float64Array(lines.length))
  }));
  const own = new Float64Array(lines.length);
  const capitalAt = capitalOfPortfolios(book, own);

  for (let date = 0; date < Math.max(...dates); date++) {
    const shares = joint.map((each) => each.shares[date]);
    let capital: number[] = [];
    for (let future = 0; future < futures; future++) {
      const entries = batches.map(
        ({capital: {length}}, k) => followed[k].rows[future] * length + Math.min(date, length - 1)
      );
      // Today is the same in every future.
      if (date > 0 || future === 0) {
        for (const [k, {capitalPaths, slices}] of batches.entries()) {
          const scale = followed[k].scales[date] ?? 0;
          own[k] = scale * capitalPaths[entries[k]];
          copula.set(k, slices, entries[k] * width, scale);
        }
        capital = capitalAt(shares);
      }
      for (const [p, members] of portfolios.entries()) {
        if (date >= dates[p]) continue;
        joint[p].capitalPaths[future].push(capital[p]);
        joint[p].estimatePaths[future].push(sum(members, (k) => batches[k].estimatePaths[entries[k]]));
      }
    }
    if (date > 0) for (const each of shares) each?.set(each.map((total) => total / futures));
  }

  for (const [k, {openingSlices, opening}] of lines.entries()) {
    own[k] = openingSlices ? opening : batches[k].capital[0];
    copula.set(k, openingSlices ?? batches[k].slices, 0, 1);
  }
  for (const [p, capital] of capitalAt(joint.map(({shares}) => shares[0].fill(0))).entries())
    joint[p].opening = capital;
  return joint;
}

/** A line's kept futures, ordered by how they turn out, and what brings their mean capital to that of all its futures. */
function pairedFutures(batch: CapitalBatch, scores: Float64Array): {rows: Uint32Array; scales: number[]} {
  const {capital, capitalPaths, estimatePaths} = batch;
  const dates = capital.length;
  const outcomes = estimatePaths.filter((_, at) => at % dates === dates - 1);
  const rows = matchRanks(outcomes, scores);
  const scales = capital.map((held, date) => {
    const kept = mean(rows, (row) => capitalPaths[row * dates + date]) ?? 0;
    return kept > 0 ? held / kept : 1;
  });
  return {rows, scales};
}

/**
 * Gives each portfolio's capital from the forecasts that the copula holds, whose own capitals are in `own`. Lines that
 * do not offset each other need no less than any part of them, which sampling alone could miss beside a tiny line.
 */
function capitalOfPortfolios(
  {portfolios, correlations, copula}: Book,
  own: Float64Array
): (shares: readonly (Float64Array | undefined)[]) => number[] {
  const smallestFirst = range(portfolios.length).sort((p, q) => portfolios[p].length - portfolios[q].length);
  const parts = portfolios.map((members) =>
    isAligned(members, correlations)
      ? smallestFirst.filter(
          (q) => portfolios[q].length < members.length && portfolios[q].every((k) => members.includes(k))
        )
      : undefined
  );
  return (shares) => {
    const capital = portfolios.map(() => 0);
    for (const p of smallestFirst) {
      if (!shares[p]) continue;
      capital[p] = copula.requiredCapital(portfolios[p], shares[p]);
      const smaller = parts[p];
      if (!smaller) continue;
      for (const k of portfolios[p]) capital[p] = Math.max(capital[p], own[k]);
      for (const q of smaller) capital[p] = Math.max(capital[p], capital[q]);
    }
    return capital;
  };
}
