import {range} from "d3";
import {seededRandom} from "../../math/random.ts";
import {noProgress, type Progress, progressOfStep} from "../../progress.ts";
import {Chain} from "./chain.ts";
import type {CsrData} from "./data.ts";
import type {CsrDetails} from "./details.ts";
import {likelihoodOf} from "./gapless-likelihood.ts";
import {Draw, type Posterior} from "./posterior.ts";
import {Regression} from "./regression.ts";
import {summarise} from "./summary.ts";

const CHAINS = 4;
/** Iterations between each fitting of the proposals. */
const WARM_UP = [30, 60, 200];
/** Shorter chains could not show that they had converged. */
const SHORTEST_CHAIN = 1000;
/** The thresholds of Vehtari and others (2021). */
export const GREATEST_R_HAT = 1.01;
export const LEAST_EFFECTIVE_DRAWS = 400;

export interface SamplerOptions {
  readonly withDelta: boolean;
  readonly seed: number;
  /** At least this many are kept. */
  readonly draws: number;
  /** Iterations between kept draws, for each attempt in turn. */
  readonly thinnings?: readonly number[];
  readonly progress?: Progress;
}

export type Sampled = {readonly posterior: Posterior} & Omit<CsrDetails, "residuals" | "leftOut">;

/** Samples the posterior, running the chains on for longer if they have not converged. */
export function samplePosterior(data: CsrData, options: SamplerOptions): Sampled {
  const {withDelta, seed, thinnings = [1, 4, 12], progress = noProgress} = options;
  const length = Math.max(SHORTEST_CHAIN, Math.ceil(options.draws / CHAINS));
  const likelihood = likelihoodOf(data);
  const chains = range(CHAINS).map(
    (k) => new Chain(data, likelihood, withDelta, seededRandom(seed, "csr", "chain", k))
  );
  const random = seededRandom(seed, "csr", "linear terms");
  const draw = new Draw(data);
  const regression = new Regression(data);
  const normals = new Float64Array(regression.size);
  const count = CHAINS * length;
  const posterior: Posterior = {data, count, rows: new Float64Array(count * draw.row.length)};

  function keep(chain: Chain, index: number): void {
    regression.setSpeeds(chain.speeds);
    regression.fit(chain.variances);
    for (let i = 0; i < normals.length; i++) normals[i] = random.normal();
    regression.solve(normals, draw.levels, draw.betas);
    draw.row[0] = chain.gamma;
    draw.row[1] = chain.delta;
    draw.variances.set(chain.variances);
    posterior.rows.set(draw.row, index * draw.row.length);
  }

  for (let attempt = 0; ; attempt++) {
    const thinning = thinnings[attempt];
    // Whether another attempt will be needed is not known, so each takes most of what is left of the bar.
    const report = progressOfStep(progress, 1 - 0.2 ** attempt, 1 - 0.2 ** (attempt + 1));
    for (const [k, chain] of chains.entries()) {
      for (const iterations of WARM_UP) chain.tune(iterations * (1 + 3 * attempt));
      for (let index = k * length; index < (k + 1) * length; index++) {
        for (let step = 0; step < thinning; step++) chain.advance();
        keep(chain, index);
        if (index % 250 === 0) report(index / count);
      }
    }
    const parameters = summarise(posterior, CHAINS, withDelta);
    const converged = parameters.every(
      ({rHat, effectiveDraws}) => rHat <= GREATEST_R_HAT && effectiveDraws >= LEAST_EFFECTIVE_DRAWS
    );
    if (converged || attempt === thinnings.length - 1) {
      return {posterior, chains: CHAINS, draws: count, thinning, converged, parameters};
    }
  }
}
