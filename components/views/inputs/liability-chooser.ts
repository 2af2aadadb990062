import type {Unavailable} from "../../errors.ts";
import type {Liability} from "../../reserving/liability.ts";
import {seed} from "../../reserving/model.ts";
import {assumptionsOf, judgmentFor, model} from "../../valuation/assumptions.ts";
import {chosenLiability} from "../../valuation/simulation.ts";
import {liabilityWarnings} from "../../valuation/warnings.ts";
import {lineParameter} from "../comparison/choices.ts";
import type {ChosenData} from "../files/workspace.ts";
import {element} from "../pages/element.ts";
import {warningList} from "../pages/warning-list.ts";
import {simulator} from "../workers/simulator.ts";
import {inputs} from "./inputs.ts";

/** For Framework's `view`: picks a line and a reserving model, and gives that model's liability, fitted in a worker. */
export function liabilityChooser({lines, judgments}: ChosenData): HTMLElement & {value?: Liability | Unavailable} {
  const form = inputs([
    {...lineParameter(lines.map(({name}) => name)), description: "The line whose unpaid claims are used."},
    {...model, description: "The model that gives their payments and outcomes."},
    seed
  ]);
  const runner = simulator();
  const warnings = element("div");
  const chooser: ReturnType<typeof liabilityChooser> = element("div", {}, form, runner, warnings);

  function request(): void {
    const {line: position, ...settings} = form.value;
    const line = lines[Number(position) - 1] ?? lines[lines.length - 1];
    const judgment = judgmentFor(assumptionsOf({}, judgments), line.name);
    runner.request([line], assumptionsOf(settings, judgment ? {[line.name]: judgment} : {}), {models: [], methods: []});
  }

  form.addEventListener("input", (event) => {
    event.stopPropagation();
    request();
  });
  runner.addEventListener("input", () => {
    if (!runner.value) return;
    const {simulation, assumptions} = runner.value;
    chooser.value = chosenLiability(simulation.lines[0]);
    warnings.replaceChildren(warningList(liabilityWarnings(simulation, assumptions, simulation.portfolios[0])));
  });
  request();
  return chooser;
}
