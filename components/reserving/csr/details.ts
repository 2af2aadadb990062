import type {PosteriorSummary, Residual} from "../diagnostics.ts";

/** What a fit of the CSR model shows of itself. Its parameters have Meyers' names, and count from 1 as he does. */
export interface CsrDetails extends PosteriorSummary {
  /** Iterations of the sampler between kept draws. More than one means that it had to run longer. */
  readonly thinning: number;
  readonly converged: boolean;
  /** The posterior mean of (log C − μ) / σ. */
  readonly residuals: readonly Residual[];
  /** Cells of zero or less, which have no logarithm. */
  readonly leftOut: readonly {readonly origin: string; readonly age: number; readonly amount: number}[];
}
