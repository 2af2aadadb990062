import type {Method} from "../../margins/method.ts";
import {methods} from "../../margins/registry.ts";
import {choiceParameter, type Parameter} from "../../parameter.ts";
import type {Model} from "../../reserving/model.ts";
import {models} from "../../reserving/registry.ts";
import {model, valuationParameters} from "../assumptions.ts";
import {admit, type Plugin} from "./admit.ts";
import {pluginsInUse} from "./in-use.ts";

/**
 * Adds the plug-ins' methods and models to the registries, and returns why any was left out. This is the one place that
 * changes a registry, and it is called at the start of a process, thread, page or worker, before anything reads them.
 */
export function usePlugins(plugins: readonly Plugin[]): string[] {
  const admitted = admit(plugins);
  (methods as Method[]).push(...admitted.methods);
  (models as Model[]).push(...admitted.models);
  (valuationParameters as Parameter[]).push(...admitted.parameters);
  const options = models.map(({id, title}) => ({value: id, label: title}));
  Object.assign(model, choiceParameter({...model, options}));
  pluginsInUse.files.push(...plugins.flatMap(({files = []}) => files));
  pluginsInUse.faults.push(...admitted.faults);
  return admitted.faults;
}
