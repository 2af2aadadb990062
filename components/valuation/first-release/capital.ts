import {max, mean, median, min, range, sum} from "d3";
import {UnavailableError} from "../../errors.ts";
import type {CapitalPaths} from "../../margins/meyers/capital-paths.ts";
import {type CapitalRule, requiredCapital} from "../../margins/meyers/capital-rule.ts";
import {lowestCorrelation, matchRanks} from "../../math/copula.ts";
import {type Random, seededRandom} from "../../math/random.ts";
import {simulateFutures} from "../../reserving/csr/futures.ts";
import {type CsrState, Draw, type Posterior, thinned} from "../../reserving/csr/posterior.ts";
import {Reweighting} from "../../reserving/csr/reweighting.ts";
import type {Liability} from "../../reserving/liability.ts";
import {BATCHES, batchSpan, type Forecast} from "../../reserving/reestimation.ts";
import {modelOf} from "../../reserving/registry.ts";
import {equicorrelatedNormals, slicedCopula} from "./copula.ts";
import {type Batch, exactBatch, particleCount} from "./particles.ts";

export interface CapitalRequest extends CapitalRule {
  readonly seed: number;
  readonly correlation: number;
  readonly futures: number;
  readonly exact: boolean;
}

interface FollowedLine {
  readonly posterior: Posterior;
  readonly draws: number;
  /** Where today's forecast is that of all the draws, and not of a batch's. */
  readonly today?: Forecast;
  batch(index: number, count: number, random: Random): Batch;
  readonly scale: number;
  /** The estimate of the ultimate is this plus `scale` times a forecast's mean. */
  readonly offset: number;
}

interface Figures {
  readonly capital: number;
  readonly estimate: number;
  readonly effectiveDraws: number;
}

/** Meyers' capital for each portfolio, as release 0.1 simulated it. It knew the CSR model alone. */
export function firstCapital(
  liabilities: readonly Liability[],
  portfolios: readonly (readonly number[])[],
  request: CapitalRequest
): CapitalPaths[] {
  const {seed, correlation, futures} = request;
  const joint = portfolios.some((members) => members.length > 1);
  if (joint && correlation < lowestCorrelation(liabilities.length)) throw new UnavailableError("No such correlation.");
  const lines = liabilities.map((liability) => followed(liability, request));
  const datesOf = (members: readonly number[]): number =>
    1 + (max(members, (k) => lines[k].posterior.data.diagonals.length) ?? 0);
  const dates = datesOf(range(lines.length));
  const estimates = lines.map(() => 0);

  const batches = range(BATCHES).map((index) => {
    const count = Math.floor(((index + 1) * futures) / BATCHES) - Math.floor((index * futures) / BATCHES);
    const own = lines.map((line) => line.batch(index, count, seededRandom(seed, "futures", index)));
    const random = seededRandom(seed, "capital copula", index);
    const copula = joint ? slicedCopula(lines.length, correlation, request, random) : undefined;
    const figuresAt = (forecasts: readonly (Forecast | undefined)[]): Figures[] => {
      const each = lines.map(({scale, offset}, k): Figures => {
        const forecast = forecasts[k];
        copula?.set(k, forecast, scale);
        if (forecast) estimates[k] = offset + scale * forecast.mean;
        const capital = forecast ? scale * requiredCapital(forecast, request) : 0;
        return {capital, estimate: estimates[k], effectiveDraws: forecast?.effectiveDraws ?? Infinity};
      });
      return portfolios.map((members) => ({
        capital: copula && members.length > 1 ? copula.capitalOf(members) : each[members[0]].capital,
        estimate: sum(members, (k) => each[k].estimate),
        effectiveDraws: min(members, (k) => each[k].effectiveDraws) ?? 0
      }));
    };
    const opening = figuresAt(own.map(({today}) => today));
    const today = figuresAt(own.map((batch, k) => lines[k].today ?? batch.today));
    const scores = joint ? equicorrelatedNormals(lines.length, count, correlation, random) : [range(count)];
    const paths = own.map((batch, k) => {
      const draw = new Draw(lines[k].posterior.data);
      const truths = batch.futures.map((future) => draw.load(lines[k].posterior, future.draw).expectedUltimate());
      const order = matchRanks(truths, scores[k] ?? scores[0]);
      return batch.follow(Array.from(order, (at) => batch.futures[at]))[Symbol.iterator]();
    });
    const later = range(count).map(() => {
      const forecasts = paths.map((path): readonly Forecast[] => path.next().value ?? []);
      return range(1, dates).map((date) => figuresAt(forecasts.map((years) => years[date - 1])));
    });
    return {opening, today, later};
  });

  return portfolios.map((members, p) => {
    const years = range(datesOf(members) - 1);
    const all = batches.flatMap(({later}) => later);
    const over = (key: keyof Figures, centre: typeof median = mean): number[] => [
      mean(batches, ({today}) => today[p][key]) ?? 0,
      ...years.map((year) => centre(all, (path) => path[year][p][key]) ?? 0)
    ];
    const capital = over("capital");
    const offCentre = (mean(batches, ({opening}) => opening[p].capital) ?? 0) - capital[0];
    return {
      futures,
      draws: min(members, (k) => lines[k].draws) ?? 0,
      capital,
      estimate: over("estimate"),
      effectiveDraws: over("effectiveDraws", median),
      batches: batches.map(({opening, later}) => [
        opening[p].capital - offCentre,
        ...years.map((year) => mean(later, (path) => path[year][p].capital) ?? 0)
      ]),
      capitalPaths: [],
      estimatePaths: [],
      contributions: [],
      warnings: []
    };
  });
}

function followed(liability: Liability, {exact, capitalLevel}: CapitalRequest): FollowedLine {
  if (!modelOf(liability)?.reweight) throw new UnavailableError("It needed the CSR model.");
  const state = liability.state as CsrState;
  const {open, origins} = state.data;
  const {scale = 1} = liability;
  const placed = {scale, offset: liability.ultimate - liability.unpaid - scale * sum(open, (w) => origins[w].paid)};
  if (exact) {
    const batch: FollowedLine["batch"] = (...rest) => exactBatch(state, capitalLevel, ...rest);
    return {...placed, posterior: state, draws: particleCount(state), batch};
  }
  const posterior = thinned(state, state.simulations);
  const reweighting = new Reweighting(posterior);
  return {
    ...placed,
    posterior,
    draws: posterior.count,
    today: reweighting.today,
    batch: (index, count, random) => ({
      futures: simulateFutures(posterior, range(...batchSpan(index, posterior.count)), count, random),
      today: reweighting.batch(index, 0, random).today,
      follow: (futures) => reweighting.followEach(futures)
    })
  };
}
