import {type Simulation, simulate} from "../../valuation/simulate.ts";
import {type JobContext, serveJobs} from "./serve-jobs.ts";
import type {SimulationRequest} from "./simulation-request.ts";

serveJobs({
  simulate(
    {lines, assumptions, scope, partials}: SimulationRequest,
    {progress, partial}: JobContext<Simulation>
  ): Simulation {
    return simulate(lines, assumptions, {...scope, progress, onPartial: partials ? partial : undefined});
  }
});
