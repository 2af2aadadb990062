import type {Parameter, Settings} from "../../parameter.ts";
import type {Reading} from "../../reading/reading.ts";
import {isTypedModel} from "../../reserving/registry.ts";
import type {Line} from "../../triangles/triangle.ts";
import type {Assumptions, ValuationSettings} from "../../valuation/assumptions.ts";
import type {InputRecord} from "../../valuation/saved-work.ts";
import {TYPED_LINE} from "../../valuation/simulate.ts";
import {chosenMethod} from "../comparison/choices.ts";
import type {Sources} from "../files/workspace.ts";
import {pageAssumptions, pageParameters} from "../inputs/page-parameters.ts";

/** The lines, and what they were read from. */
export interface LoadedData {
  /** Tells one reading from another, in storage and between tabs. */
  readonly id: string;
  readonly reading: Reading;
  readonly inputs: readonly InputRecord[];
  /** No files, for saved work. */
  readonly sources: Sources;
}

/** The assumptions that name lines, and so never go into an address. */
export type ByLine = Required<Omit<Assumptions, "settings">>;

/** The reader's one piece of work, which every page shares. */
export interface Work extends ByLine {
  readonly data?: LoadedData;
  /** A value for each of `workParameters`. */
  readonly settings: Settings;
  /** What has been typed for the report, such as its commentary, by the name of its box. */
  readonly words?: Readonly<Record<string, string>>;
}

export const NOTHING_BY_LINE: ByLine = {judgments: {}, lineSettings: {}, correlations: []};
export const NO_SOURCES: Sources = {files: [], options: {}};

/** The inputs that belong to the work and not to a page. */
export function workParameters(): Parameter[] {
  return [...pageParameters(), chosenMethod];
}

export function newWork(): Work {
  return {...NOTHING_BY_LINE, settings: {...pageAssumptions().settings, method: chosenMethod.default}};
}

export function byLineOf({judgments, lineSettings = {}, correlations = []}: Omit<Assumptions, "settings">): ByLine {
  return {judgments, lineSettings, correlations};
}

/** What is said of these lines, without what is said of others. */
export function onlyFor(names: readonly string[], {judgments, lineSettings, correlations}: ByLine): ByLine {
  const own = <Value>(all: Readonly<Record<string, Value>>): Record<string, Value> =>
    Object.fromEntries(Object.entries(all).filter(([name]) => names.includes(name)));
  return {
    judgments: own(judgments),
    lineSettings: own(lineSettings),
    correlations: correlations.filter(({lines}) => lines.every((name) => names.includes(name)))
  };
}

/** `all` with one line's entry replaced. An empty one is left out, so that nothing is recorded where nothing was said. */
export function withLine<Value extends object>(
  all: Readonly<Record<string, Value>>,
  line: string,
  value: Value
): Record<string, Value> {
  return Object.fromEntries(Object.entries({...all, [line]: value}).filter(([, own]) => Object.keys(own).length > 0));
}

/** What a simulator is asked for. A typed pattern stands in for triangles, but work saved from one brings its own line. */
export function toValue(
  data: ByLine & {readonly lines: readonly Line[]},
  {method: _, ...settings}: Settings
): {lines: readonly Line[]; assumptions: Required<Assumptions>; typed: boolean} {
  const hasOwnPattern = ({name}: Line): boolean =>
    Object.hasOwn(data.lineSettings, name) && data.lineSettings[name].patternPayments !== undefined;
  const typed = isTypedModel(settings.model) && data.lines.every((line) => hasTriangle(line) && !hasOwnPattern(line));
  return {
    lines: typed ? TYPED_LINES : data.lines,
    assumptions: {...(typed ? NOTHING_BY_LINE : byLineOf(data)), settings: settings as ValuationSettings},
    typed
  };
}

export function hasTriangle({paid, incurred}: Line): boolean {
  return paid !== undefined || incurred !== undefined;
}

const TYPED_LINES = [TYPED_LINE];
