import {sort} from "d3";
import {InputError} from "../errors.ts";
import {discountParameters} from "../finance/rates.ts";
import {methods} from "../margins/registry.ts";
import {choiceParameter, flagParameter, type Parameter, type Settings} from "../parameter.ts";
import type {Judgment} from "../reserving/judgment.ts";
import {correlation, seed, simulations} from "../reserving/model.ts";
import {models} from "../reserving/registry.ts";
import {readSettings} from "../settings.ts";
import {type PairCorrelation, readCorrelations} from "./correlations.ts";
import {moneyParameters} from "./money-parameters.ts";

export const model = choiceParameter({
  key: "model",
  label: "Reserving model",
  description: "The model whose liability every method values.",
  options: models.map(({id, title}) => ({value: id, label: title})),
  default: "csr",
  simulated: true
});

export const independenceChosen = flagParameter({
  key: "independenceChosen",
  label: "The lines are meant to be independent",
  description:
    "Says that a correlation of zero is a choice, which ends the warning that none has been made. Setting the correlation in a call or a file says so too.",
  default: false
});

export const allocation = choiceParameter({
  key: "allocation",
  label: "Allocation to lines",
  description: "How the margin of several lines together is shared among them.",
  options: [
    {value: "euler", label: "Euler: by contribution to the risk"},
    {value: "proportional", label: "In proportion to the margins alone"},
    {value: "marginal", label: "In proportion to the marginal margins"}
  ],
  default: "marginal"
});

/** The parameters that matter only where there are several lines. */
export const combiningParameters = [correlation, independenceChosen, allocation] as const;

/** The parameters that belong to no one model or method. */
export const generalParameters = [
  model,
  seed,
  simulations,
  ...combiningParameters,
  ...discountParameters,
  ...moneyParameters
] as const;

/** Every parameter of a valuation, once each. */
export const valuationParameters: readonly Parameter[] = [
  ...new Set([...generalParameters, ...[...models, ...methods].flatMap(({parameters}) => parameters)])
];

export type ValuationSettings = Settings<typeof generalParameters> & Settings;

/** The settings in which one line departs from the book. */
export type LineSettings = Partial<ValuationSettings>;

/** All that a valuation needs besides the triangles. */
export interface Assumptions {
  readonly settings: ValuationSettings;
  /** By the line's name. */
  readonly lineSettings?: Readonly<Record<string, LineSettings>>;
  /** Any other pair of lines takes the setting `correlation`. */
  readonly correlations?: readonly PairCorrelation[];
  /** By the line's name. */
  readonly judgments: Readonly<Record<string, Judgment>>;
}

type Given = Readonly<Record<string, unknown>>;

/** What only a book of several lines needs, not yet checked. */
export interface BookAssumptions {
  readonly lineSettings?: Readonly<Record<string, Given>>;
  readonly correlations?: readonly unknown[];
}

/** The defaults overlaid with `settings`, each checked. */
export function assumptionsOf(
  settings: Given = {},
  judgments: Assumptions["judgments"] = {},
  {lineSettings = {}, correlations = []}: BookAssumptions = {}
): Required<Assumptions> {
  const byLine = Object.entries(lineSettings).map(([line, own]) => [line, readLineSettings(line, own)] as const);
  return {
    settings: readSettings(valuationParameters, withChoiceOfIndependence(settings)) as ValuationSettings,
    lineSettings: Object.fromEntries(byLine.filter(([, own]) => Object.keys(own).length > 0)),
    correlations: readCorrelations(correlations),
    judgments
  };
}

/** The same assumptions with some of the book's settings changed, each checked. */
export function withSettings(assumptions: Assumptions, changes: Given): Required<Assumptions> {
  const settings = {...assumptions.settings, ...withChoiceOfIndependence(changes)};
  return assumptionsOf(settings, assumptions.judgments, assumptions);
}

function withChoiceOfIndependence(given: Given): Given {
  const isZero = given.correlation !== undefined && Number.parseFloat(String(given.correlation)) === 0;
  return isZero ? {independenceChosen: true, ...given} : given;
}

/** Whether a line may have its own value. Lines meet draw by draw and future by future, so those must agree. */
export function canDifferByLine(parameter: Parameter): boolean {
  const shared: readonly Parameter[] = [seed, simulations, ...combiningParameters];
  const ofSlowStep = parameter.simulated && methods.some(({parameters}) => parameters.includes(parameter));
  return !shared.includes(parameter) && !ofSlowStep;
}

function readLineSettings(line: string, given: Given): LineSettings {
  try {
    const read = readSettings(valuationParameters, given);
    const own = valuationParameters.filter(({key}) => given[key] !== undefined);
    const shared = own.find((parameter) => !canDifferByLine(parameter));
    if (shared) throw new InputError(`${shared.key} is the same for every line. Move it to "settings".`, shared.key);
    return Object.fromEntries(own.map(({key}) => [key, read[key]]));
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`In the settings for "${line}": ${error.message}`, error.key)
      : error;
  }
}

/** The settings in which a line departs from the book. A flat rate of its own replaces the book's curve. */
export function ownSettings({lineSettings = {}}: Assumptions, line: string): LineSettings {
  const own = Object.hasOwn(lineSettings, line) ? lineSettings[line] : {};
  return own.riskFreeRate === undefined ? own : {riskFreeCurve: [], ...own};
}

/** The book's settings, overridden by the line's. */
export function settingsFor(assumptions: Assumptions, line: string): ValuationSettings {
  return {...assumptions.settings, ...ownSettings(assumptions, line)};
}

export function judgmentFor({judgments}: Assumptions, line: string): Judgment | undefined {
  return Object.hasOwn(judgments, line) ? judgments[line] : undefined;
}

/** Those of `settings` whose change needs a new simulation. */
export function simulatedSettings(settings: LineSettings): LineSettings {
  const keys = valuationParameters.filter(({key, simulated}) => simulated && settings[key] !== undefined);
  return Object.fromEntries(keys.map(({key}) => [key, settings[key]]));
}

/** `wanted`, but with all that a simulation depends on taken from `simulated`, so that its simulation serves them. */
export function servedBy(simulated: Assumptions, wanted: Assumptions): Assumptions {
  const stored = ({lineSettings = {}}: Assumptions, line: string): LineSettings =>
    Object.hasOwn(lineSettings, line) ? lineSettings[line] : {};
  const lines = new Set([simulated, wanted].flatMap(({lineSettings = {}}) => Object.keys(lineSettings)));
  const byLine = [...lines].map((line) => {
    const asked = Object.entries(stored(wanted, line));
    const instant = asked.filter(([key]) => !(key in simulatedSettings(wanted.settings)));
    return [line, {...Object.fromEntries(instant), ...simulatedSettings(stored(simulated, line))}];
  });
  return {
    ...simulated,
    settings: {...wanted.settings, ...simulatedSettings(simulated.settings)},
    lineSettings: Object.fromEntries(byLine)
  };
}

/** Text that is the same for two sets of assumptions exactly when one simulation serves both. */
export function simulationKey({settings, lineSettings = {}, correlations = [], judgments}: Assumptions): string {
  const byLine = Object.entries(lineSettings).map(([line, own]) => [line, simulatedSettings(own)] as const);
  const isMade = ([, made]: readonly [string, object]): boolean => Object.keys(made).length > 0;
  return JSON.stringify([
    Object.values(simulatedSettings(settings)),
    sort(byLine.filter(isMade), ([line]) => line),
    correlations,
    Object.entries(judgments).filter(isMade)
  ]);
}
