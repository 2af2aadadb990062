import type {Unavailable} from "../../errors.ts";
import type {Liability} from "../../reserving/liability.ts";
import {seed} from "../../reserving/model.ts";
import {models} from "../../reserving/registry.ts";
import {byId} from "../../settings.ts";
import {moneyOf} from "../../triangles/money.ts";
import type {Money} from "../../triangles/triangle.ts";
import type {ValuationSettings} from "../../valuation/assumptions.ts";
import {chosenLiability} from "../../valuation/simulation.ts";
import {acrossViews} from "../../valuation/views.ts";
import {liabilityWarnings} from "../../valuation/warnings.ts";
import {lineParameter} from "../comparison/choices.ts";
import {element} from "../pages/element.ts";
import {warningList} from "../pages/warning-list.ts";
import type {ChosenData} from "../work/data-chooser.ts";
import {ownSettingsOnPage} from "../work/own-settings.ts";
import {pageSettings} from "../work/page-work.ts";
import {onlyFor, toValue} from "../work/work.ts";
import {simulator} from "../workers/simulator.ts";
import {inputs} from "./inputs.ts";
import {pageModel} from "./page-parameters.ts";

/** A model's liability, with what its amounts are in. */
export type ChosenLiability = (Liability | Unavailable) & {readonly money: Money};

/** For Framework's `view`: picks a line and a reserving model, and gives that model's liability, fitted in a worker. */
export function liabilityChooser(data: ChosenData): HTMLElement & {value?: ChosenLiability} {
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
    const {judgments} = acrossViews({...data, settings: settings.value as ValuationSettings, correlations: []}, lines);
    const asked = toValue({...onlyFor([line.name], {...data, judgments}), lines: [line]}, settings.value);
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
    const [line] = simulation.lines;
    const {title} = byId(models, "model", line.model);
    chooser.value = {...chosenLiability(line), money: moneyOf(line)};
    warnings.replaceChildren(
      warningList([
        ...(line.model === assumptions.settings.model
          ? []
          : [`${line.name} has a model of its own, which is used in place of the one above: ${title}.`]),
        ...ownSettingsOnPage(assumptions.lineSettings ?? {}, ({simulated = false}) => simulated).leftOut,
        ...liabilityWarnings(simulation, assumptions, simulation.portfolios[0])
      ])
    );
  });
  request();
  return chooser;
}
