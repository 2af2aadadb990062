import {ascending, max, mean, min, range, sort, sum, transpose} from "d3";
import {UnavailableError} from "../../errors.ts";
import {type CorrelationMatrix, correlationFactor, equalCorrelations, submatrix} from "../../math/correlation.ts";
import {seededRandom} from "../../math/random.ts";
import {noProgress} from "../../progress.ts";
import {BATCHES} from "../../reserving/reestimation.ts";
import type {CombineRequest} from "../method.ts";
import type {CapitalPaths} from "./capital-paths.ts";
import {Copula} from "./copula.ts";
import {type Book, isAligned, type JointBatch, jointFutures} from "./joint-futures.ts";
import type {LineCapital} from "./line-capital.ts";

/** Long triangles show fewer paths, so that the result stays small enough for a page. */
const MOST_FIGURES_SHOWN = 30_000;
const MOST_ESTIMATE_PATHS = 100;

/** Each portfolio's capital, from its lines' futures. docs/cost-of-capital.md gives the method. */
export function combineCapital(
  request: CombineRequest<LineCapital>,
  {seed, correlation}: {readonly seed: number; readonly correlation: number}
): CapitalPaths[] {
  const {lines, portfolios, progress = noProgress} = request;
  const alone = lines.map(pathsOfLine);
  const joint = portfolios.filter((members) => members.length > 1);
  if (joint.length === 0) return portfolios.map(([k]) => alone[k]);

  const given = request.correlations ?? equalCorrelations(lines.length, correlation);
  const order = naturalOrder([...new Set(joint.flat())], alone, given);
  const placed = joint.map((members) => members.map((k) => order.indexOf(k)));
  const book = bookOf(
    order.map((k) => lines[k]),
    placed,
    submatrix(given, order)
  );
  const batches = range(BATCHES).map((index) => {
    progress(index / BATCHES);
    return jointFutures(book, index, seededRandom(seed, "capital copula", index));
  });
  progress(1);
  return portfolios.map((members) => {
    const p = joint.indexOf(members);
    if (p < 0) return alone[members[0]];
    const parts = members.map((k) => alone[k]);
    const own = batches.map((batch) => batch[p]);
    return pathsOfPortfolio(book, p, parts, own);
  });
}

/** Lines take their random numbers in order of capital, so that the order in which they are given changes nothing. */
function naturalOrder(lines: readonly number[], alone: readonly CapitalPaths[], given: CorrelationMatrix): number[] {
  const keys = alone.map(({capital}, k) => [capital[0], sum(capital), ...sort(given[k])]);
  return lines.toSorted((a, b) => keys[a].map((key, i) => ascending(keys[b][i], key)).find((sign) => sign !== 0) ?? 0);
}

function bookOf(lines: readonly LineCapital[], portfolios: Book["portfolios"], correlations: CorrelationMatrix): Book {
  const [first] = lines;
  if (lines.some((line) => line.capitalMeasure !== first.capitalMeasure || line.capitalLevel !== first.capitalLevel)) {
    throw new UnavailableError(
      "The lines hold capital by different measures or levels, so it cannot be added. Give them one capitalMeasure and one capitalLevel."
    );
  }
  if (!correlationFactor(correlations)) {
    throw new UnavailableError(
      `${lines.length} lines cannot have these correlations with each other all at once. Bring them nearer to zero.`
    );
  }
  return {lines, portfolios, correlations, copula: new Copula(correlations, first)};
}

function pathsOfLine({futures, draws, effectiveDraws, batches, opening}: LineCapital): CapitalPaths {
  const dates = batches[0].capital.length;
  const average = (key: "capital" | "estimate"): number[] =>
    range(dates).map((date) => mean(batches, (batch) => batch[key][date]) ?? 0);
  const rows = (key: "capitalPaths" | "estimatePaths"): number[][][] =>
    batches.map((batch) => range(0, batch[key].length, dates).map((at) => [...batch[key].subarray(at, at + dates)]));
  const capital = average("capital").with(0, opening);
  return {
    futures,
    draws,
    capital,
    estimate: average("estimate"),
    effectiveDraws,
    ...shown(rows("capitalPaths"), rows("estimatePaths"), opening),
    batches: centred(
      batches.map((batch) => batch.capital),
      opening
    ),
    contributions: [capital],
    warnings: []
  };
}

function pathsOfPortfolio(
  {portfolios, correlations}: Book,
  p: number,
  parts: readonly CapitalPaths[],
  batches: readonly JointBatch[]
): CapitalPaths {
  const members = portfolios[p];
  const average = (values: readonly number[]): number => mean(values) ?? 0;
  const means = batches.map(({capitalPaths}) => transpose<number>(capitalPaths).map(average));
  const opening = mean(batches, (batch) => batch.opening) ?? 0;
  const capital = transpose<number>(means).map(average).with(0, opening);
  const aligned = isAligned(members, correlations);
  const contributions = capital.map((held, date) =>
    reconciled(
      members.map((k) => average(batches.map(({shares}) => shares[date][k]))),
      parts.map((part) => part.capital[date] ?? 0),
      held,
      aligned
    )
  );
  const weighing = parts.filter(({draws}) => draws > 0);
  return {
    futures: min(parts, ({futures}) => futures) ?? 0,
    draws: min(weighing, ({draws}) => draws) ?? 0,
    capital,
    estimate: capital.map((_, date) => sum(parts, ({estimate}) => estimate[Math.min(date, estimate.length - 1)])),
    effectiveDraws: range(max(weighing, ({effectiveDraws}) => effectiveDraws.length) ?? 0).map(
      (date) => min(weighing, ({effectiveDraws}) => effectiveDraws[date]) ?? 0
    ),
    ...shown(
      batches.map(({capitalPaths}) => capitalPaths),
      batches.map(({estimatePaths}) => estimatePaths),
      opening
    ),
    batches: centred(means, opening),
    contributions: transpose<number>(contributions),
    warnings: []
  };
}

/** Takes the sampling noise out of Euler's shares: they add up, and stay between zero and a line's own where they must. */
function reconciled(shares: readonly number[], own: readonly number[], total: number, aligned: boolean): number[] {
  const bounded = shares.map((share, k) => Math.min(own[k], aligned ? Math.max(0, share) : share));
  const gap = total - sum(bounded);
  const room = bounded.map((share, k) => (gap > 0 ? own[k] - share : Math.abs(share)));
  const weights = [room, own].find((each) => sum(each) >= Math.abs(gap) && sum(each) > 0) ?? own.map(() => 1);
  return bounded.map((share, k) => share + (gap * weights[k]) / sum(weights));
}

/** Moves the batches' opening capitals to have the mean `opening`, and keeps their spread. */
function centred(batches: readonly (readonly number[])[], opening: number): number[][] {
  const offCentre = (mean(batches, ([own]) => own) ?? 0) - opening;
  return batches.map(([own, ...later]) => [own - offCentre, ...later]);
}

/** Takes a path from each batch in turn. */
function shown(
  capital: readonly (readonly number[][])[],
  estimate: readonly (readonly number[][])[],
  opening: number
): Pick<CapitalPaths, "capitalPaths" | "estimatePaths"> {
  const inTurn = (batches: readonly (readonly number[][])[]): number[][] =>
    range(max(batches, ({length}) => length) ?? 0).flatMap((row) =>
      batches.flatMap((paths) => paths.slice(row, row + 1))
    );
  return {
    capitalPaths: inTurn(capital)
      .slice(0, MOST_FIGURES_SHOWN / capital[0][0].length)
      .map((path) => path.with(0, opening).map((held) => Number(held.toPrecision(5)))),
    estimatePaths: inTurn(estimate).slice(0, MOST_ESTIMATE_PATHS)
  };
}
