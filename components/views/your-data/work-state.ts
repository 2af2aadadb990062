import {someOf} from "../../reading/cells/sheet.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import {isSame} from "../../settings.ts";
import {savedWorkAmong} from "../../valuation/saved-work.ts";
import {fileReader} from "../files/file-reader.ts";
import {
  forgetWorkspace,
  keepWorkspace,
  loadSources,
  loadWorkspace,
  type Sources,
  type Workspace
} from "../files/workspace.ts";
import {setInputs} from "../inputs/input-store.ts";

/** The reader's work, and the few things that can happen to it. Each change raises `change`. */
export interface WorkState extends EventTarget {
  readonly workspace: Workspace | undefined;
  /** No files, for saved work. */
  readonly sources: Sources;
  /** What the reader should know of the latest change. */
  readonly remark: string;
  readonly busy: boolean;
  /** Throws InputError, and changes nothing, if the files cannot be read. False if it was cancelled or overtaken. */
  read(sources: Sources): Promise<boolean>;
  judge(line: string, judgment: Judgment): void;
  cancel(): void;
  forget(): Promise<void>;
}

const NO_SOURCES: Sources = {files: [], options: {}};

export async function workState(): Promise<WorkState> {
  const reader = fileReader();
  let pending = 0;
  const state = Object.assign(new EventTarget(), {
    workspace: await loadWorkspace(),
    sources: (await loadSources()) ?? NO_SOURCES,
    remark: "",
    busy: false,
    read,
    judge,
    cancel: reader.cancel,
    forget
  });

  async function adopt(workspace: Workspace | undefined, sources?: Sources, remark = ""): Promise<void> {
    Object.assign(state, {workspace, sources: sources ?? state.sources, remark});
    state.dispatchEvent(new Event("change"));
    if (!workspace || (await keepWorkspace(workspace, sources))) return;
    state.remark =
      "This browser will not keep your data, so the other pages cannot use it. Save your work before you leave.";
    state.dispatchEvent(new Event("status"));
  }

  function count(change: number): void {
    pending += change;
    state.busy = pending > 0;
    state.dispatchEvent(new Event("status"));
  }

  async function read(sources: Sources): Promise<boolean> {
    const saved = savedWorkAmong(sources.files);
    if (saved) {
      const {reading, assumptions, inputs} = saved;
      reader.cancel();
      setInputs(assumptions.settings);
      await adopt({reading, judgments: assumptions.judgments, inputs}, NO_SOURCES, `Opened ${saved.name}.`);
      return true;
    }
    count(1);
    try {
      const result = await reader.read("lines", sources);
      if (!result) return false;
      // A judgment is about particular figures, so it stays only while they do.
      const lineIn = (workspace: Pick<Workspace, "reading"> | undefined, name: string): unknown => {
        const {paid, incurred} = workspace?.reading.lines.find((line) => line.name === name) ?? {};
        return [paid, incurred];
      };
      const made = Object.entries(state.workspace?.judgments ?? {});
      const kept = made.filter(([name]) => isSame(lineIn(result, name), lineIn(state.workspace, name)));
      const dropped = made.filter((entry) => !kept.includes(entry)).map(([name]) => name);
      const remark =
        dropped.length > 0 ? `Your judgments for ${someOf(dropped)} were cleared, since the figures changed.` : "";
      await adopt({...result, judgments: Object.fromEntries(kept)}, sources, remark);
      return true;
    } finally {
      count(-1);
    }
  }

  function judge(line: string, judgment: Judgment): void {
    if (!state.workspace) return;
    const all = Object.entries({...state.workspace.judgments, [line]: judgment});
    adopt({...state.workspace, judgments: Object.fromEntries(all.filter(([, made]) => Object.keys(made).length > 0))});
  }

  async function forget(): Promise<void> {
    reader.cancel();
    await forgetWorkspace();
    await adopt(undefined, NO_SOURCES, "Your data has been removed from this browser.");
  }

  return state;
}
