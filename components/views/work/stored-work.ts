// The work as records in a browser's storage. Each is written only when it changes, since one holds the reader's files.
import {InputError} from "../../errors.ts";
import {readSetting} from "../../settings.ts";
import {assumptionsOf} from "../../valuation/assumptions.ts";
import {restoreAssumptions, type StoredAssumptions, storeAssumptions} from "../../valuation/assumptions-file.ts";
import {chosenMethod} from "../comparison/choices.ts";
import type {Sources, Workspace} from "../files/workspace.ts";
import {type Step, startingAt, type Timeline} from "./timeline.ts";
import {type LoadedData, NO_SOURCES, type Work} from "./work.ts";

const FORMAT = 2;
const SOURCE = "The work kept in this browser";

export type Records = ReadonlyMap<string, {readonly format: number; readonly content: unknown}>;

interface StoredState {
  /** The id of its LoadedData. */
  readonly data?: string;
  readonly assumptions: StoredAssumptions;
  readonly method: unknown;
  readonly words?: Work["words"];
}

type StoredSteps = readonly {readonly label: string; readonly work: StoredState}[];

/** The records that `timeline` needs and `earlier` did not write, and the keys of all that it needs. */
export function recordsOf(timeline: Timeline, earlier?: Timeline): {changed: Records; keys: string[]} {
  const stored = (steps: readonly Step[]): StoredSteps => steps.map(({label, work}) => ({label, work: stateOf(work)}));
  const [data, written] = [dataIn(timeline), dataIn(earlier)];
  const contents = new Map<string, unknown>([...data].filter(([key]) => !written.has(key)));
  contents.set("workspace", stateOf(timeline.present));
  if (timeline.past !== earlier?.past) contents.set("past", stored(timeline.past));
  if (timeline.future !== earlier?.future) contents.set("future", stored(timeline.future));
  return {
    changed: new Map([...contents].map(([key, content]) => [key, {format: FORMAT, content}])),
    keys: ["workspace", "past", "future", ...data.keys()]
  };
}

/** Undefined if nothing is stored. Throws InputError if this release cannot open it. `known` lends its lines. */
export function timelineOf(records: Records, known?: Timeline): Timeline | undefined {
  const main = records.get("workspace");
  if (!main) return undefined;
  if (main.format === 1) return startingAt(fromFormat1(main.content as Workspace, records));
  if (main.format !== FORMAT) {
    throw new InputError(`${SOURCE} is in format ${main.format}, and this release reads up to ${FORMAT}.`);
  }
  const lent = dataIn(known);
  const workOf = ({data: id, assumptions, method, words}: StoredState): Work => {
    const {settings, ...byLine} = restoreAssumptions(assumptions, SOURCE);
    const data = lent.get(`data ${id}`) ?? (records.get(`data ${id}`)?.content as LoadedData | undefined);
    if (id !== undefined && !data) throw new InputError(`${SOURCE} has lost its lines.`);
    return {...byLine, data, words, settings: {...settings, method: readSetting(chosenMethod, method)}};
  };
  const steps = (key: string): Step[] => {
    try {
      return ((records.get(key)?.content ?? []) as StoredSteps).map(({label, work}) => ({label, work: workOf(work)}));
    } catch (error) {
      // An old step that no longer opens is no reason to withhold the present.
      if (error instanceof InputError) return [];
      throw error;
    }
  };
  return {present: workOf(main.content as StoredState), past: steps("past"), future: steps("future")};
}

/** Format 1 held no settings, so its pages valued it on the defaults of a call that names none. */
function fromFormat1({reading, inputs, judgments}: Workspace, records: Records): Work {
  const sources = (records.get("sources")?.content as Sources | undefined) ?? NO_SOURCES;
  const {settings, ...byLine} = assumptionsOf({}, judgments);
  return {
    ...byLine,
    data: {id: "format-1", reading, inputs, sources},
    settings: {...settings, method: chosenMethod.default}
  };
}

export function isCurrent(records: Records): boolean {
  return records.get("workspace")?.format === FORMAT;
}

function stateOf({data, words, settings: {method, ...settings}, ...byLine}: Work): StoredState {
  return {data: data?.id, assumptions: storeAssumptions({...byLine, settings} as StoredAssumptions), method, words};
}

function dataIn(timeline: Timeline | undefined): Map<string, LoadedData> {
  const all = timeline ? [timeline.present, ...[...timeline.past, ...timeline.future].map(({work}) => work)] : [];
  return new Map(all.flatMap(({data}) => (data ? [[`data ${data.id}`, data] as const] : [])));
}
