import {InputError, isUnavailable, type Unavailable, UnavailableError} from "../../errors.ts";
import {methods} from "../../margins/registry.ts";
import {progressOfStep} from "../../progress.ts";
import {simulationKey} from "../../valuation/assumptions.ts";
import {type Comparison, compare} from "../../valuation/comparison.ts";
import {latestOnly} from "../../valuation/latest-only.ts";
import {portfolioWith, type Simulation} from "../../valuation/simulation.ts";
import {caseOf, type ValuationCase} from "../../valuation/valuation-case.ts";
import {element} from "../pages/element.ts";
import {runnerOfWork} from "../workers/job-runner.ts";
import {simulateInWorkers} from "../workers/simulate-in-workers.ts";
import {requestKey, type SimulationRequest} from "../workers/simulation-request.ts";
import type {Simulated} from "../workers/simulator.ts";

/** Values the page's liability on assumptions other than the page's, simulating in workers where they need it. */
export interface SideSimulations {
  /** Progress, with a Cancel button. */
  readonly status: HTMLElement;
  /** Each case by the methods `ids`, or undefined while any has yet to be simulated. All must be of one liability. */
  compare(
    page: Simulated,
    cases: readonly ValuationCase[],
    ids: readonly string[]
  ): (Comparison | Unavailable)[] | undefined;
  /** Simulates what the last `compare` lacked. */
  start(): void;
}

/** Beyond those in use, so that going back to an earlier choice is instant. */
const SPARE = 4;

export function sideSimulations(onDone: () => void): SideSimulations {
  const known = new Map<string, Simulation | Unavailable>();
  const {simulate} = simulateInWorkers();
  let missing = new Map<string, SimulationRequest>();
  let started = "";

  // Its result says whether there is anything new to draw.
  const runner = runnerOfWork<undefined, boolean>(async (_, {progress}, signal) => {
    const requests = [...missing].filter(([key]) => !known.has(key));
    for (const [k, [key, request]] of requests.entries()) {
      const ofStep = progressOfStep(progress, k / requests.length, (k + 1) / requests.length);
      known.set(key, await simulate(request, {progress: ofStep, partial() {}}, signal).catch(refusal));
    }
    return true;
  });
  runner.addEventListener("input", (event) => {
    event.stopPropagation();
    started = "";
    if (runner.value?.result) onDone();
  });

  return {
    status: element("div", {class: "side-job"}, runner),
    compare(page, cases, ids) {
      const own = caseOf(page.lines, page.assumptions, cases[0].name);
      const servesPage = ({assumptions}: ValuationCase): boolean =>
        simulationKey(assumptions) === simulationKey(own.assumptions);
      // Every quick method is in the scope, so that ticking one needs no new simulation.
      const scope = {
        models: [],
        methods: methods.filter((each) => !each.simulate || ids.includes(each.id)).map(({id}) => id)
      };
      const wanted = new Map<string, SimulationRequest>();
      const simulations = cases.map((each) => {
        if (servesPage(each)) return own.lines === page.lines ? page.simulation : alone(page.simulation, own.name);
        const request = {lines: each.lines, assumptions: each.assumptions, scope};
        const key = requestKey(request);
        wanted.set(key, request);
        return known.get(key);
      });
      missing = new Map([...wanted].filter(([key]) => !known.has(key)));
      for (const key of [...known.keys()].filter((key) => !wanted.has(key)).slice(0, -SPARE)) known.delete(key);
      if (missing.size > 0) return undefined;
      if (started) runner.settle(undefined, false);
      return (simulations as (Simulation | Unavailable)[]).map((simulation, k) =>
        isUnavailable(simulation) ? simulation : compare(simulation, cases[k].assumptions, cases[k].name, ids)
      );
    },
    start() {
      const keys = [...missing.keys()];
      if (keys.every((key) => started.includes(key))) return;
      started = keys.join("\n");
      runner.run(undefined);
    }
  };
}

const keptAlone = latestOnly<Simulation, Simulation>();

/** One line's part of a book's simulation. Its streams are its own, so it is what simulating the line alone would give. */
function alone(simulation: Simulation, name: string): Simulation {
  return keptAlone(simulation, name, () => ({
    ...simulation,
    lines: simulation.lines.filter((line) => line.name === name),
    portfolios: [portfolioWith(simulation.portfolios, [name]) ?? []].flat()
  }));
}

function refusal(error: Error): Unavailable {
  if (error instanceof InputError || error instanceof UnavailableError) return {unavailable: error.message};
  throw error;
}
