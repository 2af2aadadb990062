import type {Unavailable} from "../../errors.ts";
import type {Liability} from "../../reserving/liability.ts";
import {seed} from "../../reserving/model.ts";
import {chosenLiability} from "../../valuation/simulation.ts";
import {liabilityWarnings} from "../../valuation/warnings.ts";
import {lineParameter} from "../comparison/choices.ts";
import {element} from "../pages/element.ts";
import {warningList} from "../pages/warning-list.ts";
import type {ChosenData} from "../work/data-chooser.ts";
import {pageSettings} from "../work/page-work.ts";
import {onlyFor, toValue} from "../work/work.ts";
import {simulator} from "../workers/simulator.ts";
import {inputs} from "./inputs.ts";
import {pageModel} from "./page-parameters.ts";

/** For Framework's `view`: picks a line and a reserving model, and gives that model's liability, fitted in a worker. */
export function liabilityChooser(data: ChosenData): HTMLElement & {value?: Liability | Unavailable} {
  const {lines} = data;
  const form = inputs([
    {...lineParameter(lines.map(({name}) => name)), description: "The line whose unpaid claims are used."},
    {...pageModel, description: "The model that gives their payments and outcomes."},
    seed
  ]);
  const settings = pageSettings();
  const runner = simulator();
  const warnings = element("div");
  const chooser: ReturnType<typeof liabilityChooser> = element("div", {}, form, settings, runner, warnings);

  function request(): void {
    const line = lines[Number(form.value.line) - 1] ?? lines[lines.length - 1];
    const asked = toValue({...onlyFor([line.name], data), lines: [line]}, settings.value);
    runner.request(asked.lines, asked.assumptions, {models: [], methods: []});
  }

  for (const source of [form, settings]) {
    source.addEventListener("input", (event) => {
      event.stopPropagation();
      request();
    });
  }
  runner.addEventListener("input", () => {
    if (!runner.value) return;
    const {simulation, assumptions} = runner.value;
    chooser.value = chosenLiability(simulation.lines[0]);
    warnings.replaceChildren(warningList(liabilityWarnings(simulation, assumptions, simulation.portfolios[0])));
  });
  request();
  return chooser;
}
