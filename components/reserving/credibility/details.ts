import type {PosteriorSummary} from "../diagnostics.ts";
import type {Residuals} from "./residuals.ts";

/** What a page or a report may show of a fit. */
export interface CredibilityDetails extends PosteriorSummary {
  readonly converged: boolean;
  /** The weight of the triangle, against the prior, in setting the spread. */
  readonly credibility: number;
  /** In months. */
  readonly lastAge: number;
  /** The part of the model's unpaid amount that is paid after the last age. */
  readonly tail: number;
  readonly residuals: Residuals;
}
