import {numberParameter, type Parameter, type Settings} from "../parameter.ts";
import type {Progress} from "../progress.ts";
import type {Line} from "../triangles/triangle.ts";
import type {Diagnostics} from "./diagnostics.ts";
import {fitLine} from "./fit-line.ts";
import type {Judgment} from "./judgment.ts";
import type {Liability} from "./liability.ts";
import type {Reestimation, ReestimationOptions} from "./reestimation.ts";

export interface FitOptions {
  readonly judgment?: Judgment;
  readonly progress?: Progress;
  /** For `verify` alone: fit as release 0.1 did, whose scatter came only from the link ratios that were averaged. */
  readonly asFirstReleased?: boolean;
}

/** What a model returns. The two functions are called only if origins are rescaled, and are then dropped. */
export interface ModelFit<Details = unknown, State = unknown> extends Liability<Details, State> {
  /**
   * Runs the simulations again, calling `visit` with each one's payments by origin, at `origin * payments.length +
   * period`. The array may be reused, so nothing the size of origins × periods × simulations is ever held. Only the
   * departures from the mean are read. Without it, origins are taken to move together.
   */
  readonly simulateOrigins?: (visit: (payments: Float64Array) => void) => void;
  /** The errors when each origin's outcome is multiplied as given. Without it, they are estimated from the simulations. */
  readonly scaledErrors?: (scales: readonly number[]) => ScaledErrors;
}

export interface ScaledErrors {
  readonly standardError?: number;
  readonly oneYearErrors?: readonly number[];
}

/** A reserving model. Its figures depend on the line's amounts and the settings, never on its name or its neighbours. */
export interface Model<
  Parameters extends readonly Parameter[] = readonly Parameter[],
  Details = unknown,
  State = unknown
> {
  readonly id: string;
  readonly title: string;
  readonly source: string;
  readonly summary: string;
  /** The file that added it, where it is not one of ours. Set as it joins the registry. */
  readonly plugin?: string;
  readonly parameters: Parameters;
  /** The triangles that its figures depend on, unless a judgment chooses another. Absent means both. */
  readonly reads?: readonly ("paid" | "incurred")[];
  /** The judgments that it applies itself. Selections and the selected reserve are applied to every model for it. */
  readonly judgments?: readonly (keyof Judgment)[];
  /** Throws UnavailableError where the data cannot support the model. */
  fit(line: Line, settings: Settings<Parameters>, options?: FitOptions): Liability<Details, State>;
  /** Follows a fit through simulated futures, for the cost-of-capital margin. `state` is the fit's own. */
  reestimate?(state: State, options: ReestimationOptions): Reestimation;
  /** The same by Meyers' reweighting of fixed posterior draws, for `cost-of-capital-reweighted`. */
  reweight?(state: State, options: ReestimationOptions): Reestimation;
  /** Quick, and reads `details` but not `state`, since it runs in the page. */
  diagnostics?(liability: Liability<Details>, line: Line): Diagnostics;
}

export interface ModelDefinition<
  Parameters extends readonly Parameter[] = readonly Parameter[],
  Details = unknown,
  State = unknown
> extends Model<Parameters, Details, State> {
  fit(line: Line, settings: Settings<Parameters>, options?: FitOptions): ModelFit<Details, State>;
}

/** The model, with every fit passed through `fitLine`. Defining a model a second time changes nothing. */
export function defineModel<const Parameters extends readonly Parameter[], Details, State = unknown>(
  model: ModelDefinition<Parameters, Details, State>
): Model<Parameters, Details, State> {
  if ("definition" in model.fit) return model;
  const fit: Model<Parameters, Details, State>["fit"] = (line, settings, options) =>
    fitLine(model, line, settings, options);
  return {...model, fit: Object.assign(fit, {definition: model})};
}

export const seed = numberParameter({
  key: "seed",
  label: "Seed",
  description: "Starts the random numbers. The same seed gives the same figures.",
  unit: "count",
  default: 1,
  min: 0,
  max: 2 ** 32 - 1,
  simulated: true
});

export const simulations = numberParameter({
  key: "simulations",
  label: "Simulations",
  description: "Simulated outcomes of each model, and posterior draws of the CSR model.",
  unit: "count",
  default: 10_000,
  min: 200,
  max: 200_000,
  simulated: true
});

export const correlation = numberParameter({
  key: "correlation",
  label: "Correlation between lines",
  description: "The parameter of the normal copula that joins every pair of lines. Zero is independence.",
  unit: "factor",
  default: 0,
  min: -1,
  max: 1,
  step: 0.05,
  simulated: true
});
