import {InputError} from "../../errors.ts";
import {isSame} from "../../settings.ts";
import type {WorkStorage} from "./browser-storage.ts";
import {isCurrent, recordsOf, timelineOf} from "./stored-work.ts";
import {afterChange, redone, startingAt, type Timeline, undone} from "./timeline.ts";
import {newWork, type Work} from "./work.ts";

/** The work, kept in storage and in step with other tabs. Every change raises `change`, and a new `trouble`, `status`. */
export interface WorkStore extends EventTarget {
  readonly timeline: Timeline;
  /** False until there is something to lose. */
  readonly isStored: boolean;
  /** Why the work is not being kept, if it is not. */
  readonly trouble: string;
  /** `label` names the change to the reader, as in "Undo: Risk-free rate". */
  change(label: string, parts: Partial<Work>): void;
  /** Begins from these parts and stores nothing yet. Only for a store that holds nothing. */
  startFrom(parts: Partial<Work>): void;
  undo(): void;
  redo(): void;
  /** Removes everything, the steps that undo leads to included. */
  forget(): Promise<void>;
}

/** Changes of one name that come faster than this, as a slider's do, are undone together. */
const ONE_GESTURE_MS = 700;
const REFUSED = "This browser will not keep your work, so the other pages cannot use it. Save it before you leave.";

export async function workStore(storage: WorkStorage, now: () => number = Date.now): Promise<WorkStore> {
  const store = Object.assign(new EventTarget(), {
    timeline: startingAt(newWork()),
    isStored: false,
    trouble: "",
    change,
    startFrom: (parts: Partial<Work>) => show(startingAt({...store.timeline.present, ...parts})),
    undo: () => keep(undone(store.timeline)),
    redo: () => keep(redone(store.timeline)),
    forget
  });
  let written: Timeline | undefined;
  /** Storage holds work that this release cannot open, which must not be written over. */
  let isLocked = false;
  let gesture: {readonly label: string; readonly time: number} | undefined;
  let edits = 0;

  function show(timeline: Timeline): void {
    gesture = undefined;
    store.timeline = timeline;
    store.dispatchEvent(new Event("change"));
  }

  function report(trouble: string): void {
    if (trouble === store.trouble) return;
    store.trouble = trouble;
    store.dispatchEvent(new Event("status"));
  }

  function keep(timeline: Timeline): void {
    edits++;
    if (!isLocked) {
      const {changed, keys} = recordsOf(timeline, written);
      [written, store.isStored] = [timeline, true];
      storage.write(changed, keys).then(
        () => written && report(""),
        () => {
          [written, store.isStored] = [undefined, false];
          report(REFUSED);
        }
      );
    }
    show(timeline);
  }

  function change(label: string, parts: Partial<Work>): void {
    const {timeline} = store;
    const work = {...timeline.present, ...parts};
    const isNew = (key: keyof Work): boolean =>
      key === "data" ? work.data !== timeline.present.data : !isSame(work[key], timeline.present[key]);
    if (!(Object.keys(parts) as (keyof Work)[]).some(isNew)) return;
    const continues = !("data" in parts) && gesture?.label === label && now() - gesture.time < ONE_GESTURE_MS;
    keep(continues ? {...timeline, present: work} : afterChange(timeline, label, work));
    gesture = {label, time: now()};
  }

  async function forget(): Promise<void> {
    edits++;
    [written, store.isStored, isLocked] = [undefined, false, false];
    show(startingAt(newWork()));
    await storage.write(new Map(), []).then(
      () => report(""),
      () => report("This browser would not remove your work. Clear the site's data in the browser's settings.")
    );
  }

  async function load(): Promise<void> {
    const before = edits;
    const records = await storage.read().catch(() => undefined);
    // An edit made here in the meantime is the later one, and is on its way to storage.
    if (!records || edits !== before) return;
    try {
      const timeline = timelineOf(records, store.timeline);
      if (!timeline && !store.isStored) return;
      [written, store.isStored] = [isCurrent(records) ? timeline : undefined, timeline !== undefined];
      show(timeline ?? startingAt(newWork()));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      isLocked = true;
      report(`${error.message} It is left as it is, and nothing new is kept until you choose Forget my data.`);
    }
  }

  storage.watch(load);
  await load();
  return store;
}
