import type {Line} from "../../triangles/triangle.ts";
import {type Assumptions, servedBy} from "../../valuation/assumptions.ts";
import type {Simulation} from "../../valuation/simulate.ts";
import {decodeJson} from "../../valuation/transport.ts";
import {element} from "../pages/element.ts";
import {runnerOfWork} from "./job-runner.ts";
import {type SimulationWorkers, simulateInWorkers} from "./simulate-in-workers.ts";
import {type Precomputed, requestKey, type Scope, type SimulationRequest} from "./simulation-request.ts";

/** A simulation with the lines and assumptions that it serves. The three always agree. */
export interface Simulated {
  readonly lines: readonly Line[];
  readonly assumptions: Assumptions;
  readonly simulation: Simulation;
  /** False while some of its steps are still running. */
  readonly complete: boolean;
}

export interface SimulatorOptions {
  /** The text of a loader that calls `precompute`. */
  readonly precomputed?: string;
  /** Passes on partial simulations too. */
  readonly partials?: boolean;
  /** For small simulations that must not wait: one worker, and no pause for a slider. */
  readonly prompt?: boolean;
}

export type Simulator = HTMLElement & {
  value: Simulated | undefined;
  /** The loader's lines and assumptions, for a page that has no other source of them. */
  readonly precomputed: Pick<SimulationRequest, "lines" | "assumptions"> | undefined;
  /** The scope defaults to the loader's. */
  request(lines: readonly Line[], assumptions: Assumptions, scope?: Scope): void;
  readonly rehearse: SimulationWorkers["rehearse"];
  /** Stops, and forgets every line that it was given. */
  clear(): void;
};

const REMEMBERED = 4;

/**
 * A status element for Framework's `view`. A request is answered at once if the loader's simulation or a recent one
 * serves it, and otherwise from workers.
 */
export function simulator({precomputed, partials = false, prompt = false}: SimulatorOptions = {}): Simulator {
  const loaded = precomputed === undefined ? undefined : decodeJson<Precomputed>(precomputed);
  const loadedKey = loaded && requestKey(loaded.request);
  const recent = new Map<string, Simulation>();
  const workers = simulateInWorkers(prompt ? 1 : undefined);
  const runner = runnerOfWork(workers.simulate, prompt ? 0 : undefined);
  const status: Simulator = Object.assign(element("div", {}, runner), {
    value: undefined,
    precomputed: loaded?.request,
    request,
    rehearse: workers.rehearse,
    clear
  });
  let wanted: {readonly key: string; readonly assumptions: Assumptions} | undefined;

  function request(lines: readonly Line[], assumptions: Assumptions, scope = loaded?.request.scope ?? {}): void {
    const asked = {lines, assumptions, scope, partials};
    const key = requestKey(asked);
    const isNew = key !== wanted?.key;
    wanted = {key, assumptions};
    const known = key === loadedKey ? loaded?.simulation : recent.get(key);
    if (known) runner.settle(asked, known);
    else if (isNew) runner.run(asked);
    else publish();
  }

  function clear(): void {
    runner.cancel();
    workers.forget();
    recent.clear();
    wanted = runner.value = status.value = undefined;
  }

  /** Until a new simulation arrives, inputs that need none go on moving the figures of the old one. */
  function publish(): void {
    if (!runner.value || !wanted) return;
    const {input, result: simulation, complete} = runner.value;
    const assumptions = servedBy(input.assumptions, wanted.assumptions);
    status.value = {lines: input.lines, assumptions, simulation, complete};
    status.dispatchEvent(new Event("input", {bubbles: true}));
  }

  runner.addEventListener("input", (event) => {
    event.stopPropagation();
    if (runner.value?.complete && wanted) {
      recent.set(wanted.key, runner.value.result);
      if (recent.size > REMEMBERED) recent.delete([...recent.keys()][0]);
    }
    publish();
  });
  return status;
}
