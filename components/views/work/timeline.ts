import type {Work} from "./work.ts";

/** A state that can be returned to, and the name of the change between it and the present. */
export interface Step {
  readonly label: string;
  readonly work: Work;
}

/** The present, with the steps that undo and redo lead to. The nearest of each is first. */
export interface Timeline {
  readonly present: Work;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
}

const MOST_STEPS = 50;
/** Each holds the reader's files. */
const MOST_READINGS = 3;

export function startingAt(present: Work): Timeline {
  return {present, past: [], future: []};
}

export function afterChange({present, past}: Timeline, label: string, work: Work): Timeline {
  const steps = [{label, work: present}, ...past].slice(0, MOST_STEPS);
  const readings = new Set([work.data?.id]);
  const tooOld = steps.findIndex(({work: {data}}) => data && readings.add(data.id).size > MOST_READINGS);
  return {present: work, past: tooOld < 0 ? steps : steps.slice(0, tooOld), future: []};
}

export function undone(timeline: Timeline): Timeline {
  const [step, ...past] = timeline.past;
  if (!step) return timeline;
  return {present: step.work, past, future: [{label: step.label, work: timeline.present}, ...timeline.future]};
}

export function redone({present, past, future}: Timeline): Timeline {
  const mirrored = undone({present, past: future, future: past});
  return {present: mirrored.present, past: mirrored.future, future: mirrored.past};
}
