import {methods} from "../../margins/registry.ts";
import {someOf} from "../../reading/cells/sheet.ts";
import type {Reading} from "../../reading/reading.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import {isSame} from "../../settings.ts";
import type {Line} from "../../triangles/triangle.ts";
import {missingViews} from "../../triangles/views.ts";
import type {Work} from "../../valuation/saved-work.ts";
import type {Sources, Workspace} from "../files/workspace.ts";
import {type PageWork, pageWork} from "../work/page-work.ts";
import {type LoadedData, NO_SOURCES, onlyFor, withLine} from "../work/work.ts";

type SavedWork = Work & {readonly name: string};
type Read = Omit<Workspace, "judgments">;

/** The reader's lines. Each change of the lines or of what is said of them raises `change`. */
export interface WorkState extends EventTarget {
  readonly page: PageWork;
  readonly workspace: Workspace | undefined;
  /** No files, for saved work. */
  readonly sources: Sources;
  /** What the reader should know of the latest change. */
  readonly remark: string;
  open(saved: SavedWork): void;
  /** Puts what was read from `sources` in place of the lines. */
  take(result: Read, sources: Sources): void;
  judge(line: string, judgment: Judgment, label?: string): void;
  forget(): Promise<void>;
}

export async function workState(): Promise<WorkState> {
  const page = await pageWork();
  const {store} = page;
  let seen = store.timeline.present;
  let nextRemark = "";
  const state = Object.assign(new EventTarget(), {
    page,
    ...dataPart(),
    remark: "",
    open,
    take,
    judge,
    forget
  });

  function dataPart(): Pick<WorkState, "workspace" | "sources"> {
    const {data, judgments} = store.timeline.present;
    return {
      workspace: data && {reading: data.reading, inputs: data.inputs, judgments},
      sources: data?.sources ?? NO_SOURCES
    };
  }

  store.addEventListener("change", () => {
    const [before, now] = [seen, store.timeline.present];
    seen = now;
    const isKept = (key: "judgments" | "lineSettings" | "correlations"): boolean => isSame(before[key], now[key]);
    if (before.data === now.data && isKept("judgments") && isKept("lineSettings") && isKept("correlations")) return;
    Object.assign(state, dataPart(), {remark: nextRemark});
    nextRemark = "";
    state.dispatchEvent(new Event("change"));
  });

  function open(saved: SavedWork): void {
    const {settings, judgments, lineSettings = {}, correlations = []} = saved.assumptions;
    const isOffered = methods.some(({id}) => id === saved.method);
    nextRemark = `Opened ${saved.name}.`;
    store.change(`Open ${saved.name}`, {
      data: loaded(saved, NO_SOURCES),
      settings: {...page.settings(), ...settings, ...(isOffered && {method: saved.method})},
      judgments,
      lineSettings,
      correlations
    });
    page.join();
  }

  /** Settings and correlations go on applying to a line of the same name. A judgment is about particular figures. */
  function take(result: Read, sources: Sources): void {
    const work = store.timeline.present;
    const names = linesOf(result.reading).map(({name}) => name);
    const isUnchanged = (name: string): boolean =>
      isSame(figuresOf(result.reading, name), figuresOf(work.data?.reading, name));
    const dropped = Object.keys(work.judgments).filter((name) => !isUnchanged(name));
    const kept = onlyFor(names, work);
    const carried = [...new Set([...Object.keys(kept.lineSettings), ...kept.correlations.flatMap(({lines}) => lines)])];
    nextRemark = [
      dropped.length > 0 &&
        `Your judgments for ${someOf(dropped)} were cleared, since the figures changed. Undo brings both back.`,
      !carried.every(isUnchanged) && `Your settings and correlations for ${someOf(carried)} still apply.`
    ]
      .filter(Boolean)
      .join(" ");
    store.change(`Read ${someOf(sources.files.map(({name}) => name))}`, {
      ...kept,
      judgments: onlyFor(names.filter(isUnchanged), work).judgments,
      data: loaded(result, sources)
    });
  }

  function judge(line: string, judgment: Judgment, label = "Judgment"): void {
    store.change(`${label}, ${line}`, {judgments: withLine(store.timeline.present.judgments, line, judgment)});
  }

  async function forget(): Promise<void> {
    nextRemark = "Your data has been removed from this browser.";
    await store.forget();
    page.join();
  }

  return state;
}

function loaded({reading, inputs}: Read, sources: Sources): LoadedData {
  return {id: crypto.getRandomValues(new Uint32Array(2)).join("-"), reading, inputs, sources};
}

/** With each view that follows from two others, since it too can have judgments and settings. */
function linesOf(reading: Reading | undefined): Line[] {
  return reading ? [...reading.lines, ...missingViews(reading.lines)] : [];
}

function figuresOf(reading: Reading | undefined, name: string): unknown {
  const {paid, incurred} = linesOf(reading).find((line) => line.name === name) ?? {};
  return [paid, incurred];
}
