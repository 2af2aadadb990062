import * as z from "zod";
import {toDotPath} from "zod/v4/core";
import {FAMILIES, type Method} from "../../margins/method.ts";
import {methods} from "../../margins/registry.ts";
import type {Parameter} from "../../parameter.ts";
import {type Model, seed, simulations} from "../../reserving/model.ts";
import {models} from "../../reserving/registry.ts";
import {valuationParameters} from "../assumptions.ts";
import {calibrationParameterOf} from "../calibration-parameter.ts";
import {guardMethod, guardModel} from "./guard.ts";
import {BLAME, type PluginFile} from "./in-use.ts";

/** A module whose exported methods and models are to join the registries. */
export interface Plugin {
  readonly name: string;
  readonly exports: object;
  /** Its source files, for a report to record. */
  readonly files?: readonly PluginFile[];
  /** What it threw as it loaded. */
  readonly failure?: string;
}

export interface Admitted {
  readonly methods: Method[];
  readonly models: Model[];
  /** The new ones only. */
  readonly parameters: Parameter[];
  readonly faults: string[];
}

const text = z.string("must be text");
const DECLARED = "must be made by numberParameter or the like";
const modelSchema = z.object({
  id: text.regex(/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/, "must be in lower case, with hyphens between words"),
  title: text.min(1, "must not be empty"),
  source: text,
  summary: text,
  parameters: z.array(
    z.object(
      {key: text.regex(/^[a-z]\w*$/i, "must be one word"), label: text, schema: z.object({}, DECLARED)},
      DECLARED
    ),
    "must be a list"
  )
});
const methodSchema = modelSchema.extend({
  family: z.literal(FAMILIES, `must be one of ${FAMILIES.map((family) => `"${family}"`).join(", ")}`),
  formula: text
});

/** What these plug-ins would add to the registries, each guarded, and why the rest is left out. It changes no registry. */
export function admit(plugins: readonly Plugin[]): Admitted {
  const admitted: Admitted = {methods: [], models: [], parameters: [], faults: []};
  for (const {name, exports, failure} of plugins) {
    const entries = [...new Set(Object.values(exports).flat())].filter((each) => isModel(each) || isMethod(each));
    if (failure !== undefined)
      admitted.faults.push(`${BLAME} ${name} failed as it loaded, and is left out: ${failure}`);
    else if (entries.length === 0) admitted.faults.push(`${BLAME} ${name} exports no method or model.`);
    for (const entry of entries) {
      const known = [...valuationParameters, ...admitted.parameters];
      const fault = faultOf(entry, [...methods, ...models, ...admitted.methods, ...admitted.models], known);
      if (fault) {
        admitted.faults.push(`${BLAME} ${name} has "${entry.id}" left out: ${fault}.`);
        continue;
      }
      const parameters = entry.parameters.map((own) => known.find(({key}) => key === own.key) ?? own);
      admitted.parameters.push(...parameters.filter((parameter) => !known.includes(parameter)));
      if (isModel(entry)) {
        admitted.models.push(
          guardModel({...entry, parameters: [...new Set([seed, simulations, ...parameters])]}, name)
        );
      } else admitted.methods.push(guardMethod({...entry, parameters}, name));
    }
  }
  return admitted;
}

function isModel(exported: unknown): exported is Model {
  return typeof Object(exported).fit === "function";
}

function isMethod(exported: unknown): exported is Method {
  return typeof Object(exported).value === "function";
}

function faultOf(
  entry: Method | Model,
  others: readonly (Method | Model)[],
  known: readonly Parameter[]
): string | undefined {
  const [issue] = (isModel(entry) ? modelSchema : methodSchema).safeParse(entry).error?.issues ?? [];
  if (issue) return `its ${toDotPath(issue.path)} ${issue.message}`;
  const taken = others.find(({id}) => id === entry.id);
  if (taken) return `that id is taken by ${taken.title}${taken.plugin ? `, from ${taken.plugin}` : ""}. Choose another`;
  if (entry.id in Object.prototype) return "that id is reserved. Choose another";

  const declaration = ({schema: _, ...declared}: Parameter): string => JSON.stringify(declared);
  for (const parameter of entry.parameters) {
    const {key, schema, simulated} = parameter;
    const first = [...known, ...entry.parameters].find((other) => other.key === key) ?? parameter;
    if (declaration(first) !== declaration(parameter)) {
      return `the key "${key}" is taken by "${first.label}". Choose another, or share that one with parameterOf("${key}")`;
    }
    const [refused] = schema.safeParse(parameter.default).error?.issues ?? [];
    if (refused) return `the default of "${key}" ${refused.message}`;
    // A page would otherwise go on showing the old fit after the parameter had moved.
    if (isModel(entry) && !simulated) return `its parameter "${key}" needs a new fit, so it must have simulated: true`;
  }
  if (isModel(entry) || (entry.calibrationParameter ?? entry.dial) === undefined) return undefined;
  const parameter = calibrationParameterOf(entry);
  return parameter && !parameter.simulated
    ? undefined
    : "its calibrationParameter must be the key of one of its number parameters, and not a simulated one";
}
