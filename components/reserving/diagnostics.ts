import type {Triangle} from "../triangles/triangle.ts";

/** What a fit shows of itself, as plain data, so that pages and reports can draw it without knowing the model. */
export interface Diagnostics {
  readonly posterior?: PosteriorSummary;
  /** Without these, the link ratios' residuals are shown. */
  readonly residuals?: readonly ResidualSet[];
}

export interface PosteriorSummary {
  readonly chains: number;
  /** The draws kept from all the chains, on which `parameters` rests. */
  readonly draws: number;
  readonly parameters: readonly ParameterSummary[];
}

export interface ParameterSummary {
  /** Such as `gamma` or `alpha[10]`. A table shows the name of a Greek letter as that letter. */
  readonly name: string;
  /** The origin or age that it belongs to, or what it means. */
  readonly label: string;
  readonly mean: number;
  readonly standardDeviation: number;
  readonly rHat: number;
  readonly effectiveDraws: number;
}

export interface ResidualSet {
  /** Starts the ids of its charts, so it differs among one model's sets. */
  readonly id: string;
  /** What a residual is, in a sentence. */
  readonly description: string;
  /** As the model read it, after any regrouping. */
  readonly triangle: Triangle;
  readonly cells: readonly Residual[];
}

/** A standardised residual, at the cell whose amount it measures. */
export interface Residual {
  readonly origin: string;
  /** In months. */
  readonly age: number;
  readonly residual: number;
}
