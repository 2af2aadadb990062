import type {Line} from "../../triangles/triangle.ts";
import {type Assumptions, assumptionsOf} from "../../valuation/assumptions.ts";
import {simulate} from "../../valuation/simulate.ts";
import {encodeJson} from "../../valuation/transport.ts";
import type {Precomputed, Scope} from "./simulation-request.ts";

/** The text that a loader writes, so that a page's simulator opens with results. */
export function precompute(
  lines: readonly Line[],
  assumptions: Assumptions = assumptionsOf(),
  scope: Scope = {}
): string {
  const simulation = simulate(lines, assumptions, scope);
  return encodeJson({request: {lines, assumptions, scope}, simulation} satisfies Precomputed);
}
