import type {Line} from "../../triangles/triangle.ts";
import {type Assumptions, simulationKey} from "../../valuation/assumptions.ts";
import type {Scope} from "../../valuation/plan.ts";
import type {Simulation} from "../../valuation/simulation.ts";

export type {Scope};

export interface SimulationRequest {
  readonly lines: readonly Line[];
  readonly assumptions: Assumptions;
  readonly scope: Scope;
  readonly partials?: boolean;
}

/** What a loader writes for a page's simulator. */
export interface Precomputed {
  readonly request: SimulationRequest;
  readonly simulation: Simulation;
}

/** Text that is the same for two requests exactly when one simulation answers both. */
export function requestKey({lines, assumptions, scope}: SimulationRequest): string {
  return JSON.stringify([lines, simulationKey(assumptions), scope.models, scope.methods]);
}
