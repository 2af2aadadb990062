import {clear, createStore, get, setMany} from "idb-keyval";
import {someOf} from "../../reading/cells/sheet.ts";
import type {ReadOptions} from "../../reading/read-options.ts";
import type {InputFile, Reading} from "../../reading/reading.ts";
import type {Line} from "../../triangles/triangle.ts";
import type {Assumptions} from "../../valuation/assumptions.ts";
import type {InputRecord} from "../../valuation/saved-work.ts";
import {button, element} from "../pages/element.ts";

/** The reader's own data, kept in this browser so that every page can run on it. It never goes into an address. */
export interface Workspace {
  readonly reading: Reading;
  readonly judgments: Assumptions["judgments"];
  readonly inputs: readonly InputRecord[];
}

/** What a workspace was read from, kept so that it can be read again another way. */
export interface Sources {
  readonly files: readonly InputFile[];
  readonly options: ReadOptions;
}

export interface ChosenData {
  readonly lines: readonly Line[];
  readonly judgments: Assumptions["judgments"];
  readonly inputs: readonly InputRecord[];
  /** What was said of the files as they were read. */
  readonly reading?: Reading;
  /** False for the example. */
  readonly own: boolean;
}

const FORMAT = 1;
// A database for each site, since several may be served from one host.
const store = () => createStore(`reserve-margins ${new URL(".", location.href).pathname}`, "workspace");

export const loadWorkspace = (): Promise<Workspace | undefined> => load("workspace");
export const loadSources = (): Promise<Sources | undefined> => load("sources");

/** False if the browser refuses to keep it, as some do in a private window. */
export async function keepWorkspace(workspace: Workspace, sources?: Sources): Promise<boolean> {
  const entries = Object.entries({workspace, ...(sources && {sources})});
  try {
    await setMany(
      entries.map(([key, content]) => [key, {format: FORMAT, content}]),
      store()
    );
    return true;
  } catch {
    return false;
  }
}

export function forgetWorkspace(): Promise<void> {
  return clear(store());
}

/** For Framework's `view`: the reader's data if any is kept, else the example, with a switch and a way to forget. */
export async function dataChooser(example: readonly Line[]): Promise<HTMLElement & {value: ChosenData}> {
  const exampleData: ChosenData = {lines: example, judgments: {}, inputs: [], own: false};
  const kept = await loadWorkspace();
  let ownData = kept && {...kept, lines: kept.reading.lines, own: true};
  const sentence = element("span", {role: "status"});
  const toggle = button("", () => choose(chooser.value.own ? exampleData : (ownData ?? exampleData)));
  const forget = button("Forget my data", async () => {
    await forgetWorkspace();
    ownData = undefined;
    choose(exampleData);
  });
  const chooser = Object.assign(element("p", {class: "message data-chooser"}, sentence, " ", toggle, " ", forget), {
    value: exampleData
  });

  function choose(data: ChosenData): void {
    const names = someOf(data.lines.map(({name}) => name));
    const link = element("a", {href: "./your-data.html"}, ownData ? "Your data" : "Load your own triangles");
    const lead = data.own ? `Showing ${names}, kept in this browser from ` : `Showing the example: ${names}. `;
    sentence.replaceChildren(lead, ...(ownData && !data.own ? [] : [link, "."]));
    toggle.textContent = data.own ? "Show the example" : "Show my data";
    toggle.hidden = forget.hidden = !ownData;
    chooser.value = data;
    chooser.dispatchEvent(new Event("input", {bubbles: true}));
  }

  choose(ownData ?? exampleData);
  return chooser;
}

async function load<Content>(key: string): Promise<Content | undefined> {
  try {
    const stored = await get<{format: number; content: Content}>(key, store());
    return stored?.format === FORMAT ? stored.content : undefined;
  } catch {
    return undefined;
  }
}
