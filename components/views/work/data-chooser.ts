import {someOf} from "../../reading/cells/sheet.ts";
import type {Reading} from "../../reading/reading.ts";
import {isSame} from "../../settings.ts";
import type {Line} from "../../triangles/triangle.ts";
import type {Assumptions} from "../../valuation/assumptions.ts";
import {checkLines} from "../../valuation/check-lines.ts";
import type {InputRecord} from "../../valuation/saved-work.ts";
import {setInputs} from "../inputs/input-store.ts";
import {button, element} from "../pages/element.ts";
import {type PageWorkOptions, pageWork} from "./page-work.ts";
import {type ByLine, byLineOf, NOTHING_BY_LINE, toValue} from "./work.ts";
import {undoButtons, workNotice} from "./work-controls.ts";

/** The lines that a page shows, and what is assumed of them by name. The settings are the page's inputs. */
export interface ChosenData extends ByLine {
  readonly lines: readonly Line[];
  readonly inputs: readonly InputRecord[];
  /** What was said of the files as they were read. */
  readonly reading?: Reading;
  /** False for the example. */
  readonly own: boolean;
}

export interface DataChooserOptions extends Pick<PageWorkOptions, "local"> {
  /** Until the reader has lines, the example is valued on the work's settings too. A paper's example keeps its own. */
  readonly shareSettings?: boolean;
}

export type DataChooser = HTMLElement & {
  value: ChosenData;
  /** Takes all of an assumptions file. Throws InputError, and changes nothing, if it does not fit the lines. */
  assume(assumptions: Assumptions, label: string): void;
};

/**
 * For Framework's `view`: the reader's data if any is kept, else the example. While it shows the reader's, the page's
 * inputs are the work's. A change of setting is no change of its value, so forms that depend on it stay in place.
 */
export async function dataChooser(
  example: readonly Line[],
  {local, shareSettings = false}: DataChooserOptions = {}
): Promise<DataChooser> {
  const page = await pageWork({local, joins: ({timeline}) => shareSettings || timeline.present.data !== undefined});
  const {store} = page;
  let exampleData: ChosenData = {...NOTHING_BY_LINE, lines: example, inputs: [], own: false};
  let wantsExample = false;
  const sentence = element("span", {role: "status"});
  const toggle = button("", () => {
    wantsExample = !wantsExample;
    refresh();
  });
  const forget = button("Forget my data", store.forget);
  const undo = undoButtons(page);
  const bar = element("p", {class: "message data-chooser"}, sentence, " ", toggle, " ", forget, " ", undo);
  const chooser = Object.assign(element("div", {}, bar, workNotice(page)), {value: exampleData, assume});

  function assume(assumptions: Assumptions, label: string): void {
    const {lines, own} = chooser.value;
    const byLine = byLineOf(assumptions);
    checkLines(toValue({...byLine, lines}, assumptions.settings).lines, assumptions);
    if (own) {
      store.change(label, {...byLine, settings: {...store.timeline.present.settings, ...assumptions.settings}});
      page.join();
    } else {
      exampleData = {...exampleData, ...byLine};
      setInputs(assumptions.settings);
      refresh();
    }
  }

  function refresh(): void {
    const {data} = store.timeline.present;
    const byLine = byLineOf(store.timeline.present);
    wantsExample &&= data !== undefined;
    const shown = data && !wantsExample;
    const joins = data ? !wantsExample : shareSettings;
    if (joins && page.standing === "apart") page.join();
    if (!joins && page.standing !== "apart") page.leave();

    const {value: before} = chooser;
    const next = shown
      ? {...byLine, lines: data.reading.lines, inputs: data.inputs, reading: data.reading, own: true}
      : exampleData;
    const names = someOf(next.lines.map(({name}) => name));
    const link = element("a", {href: "./your-data.html"}, data ? "Your data" : "Load your own triangles");
    const lead = shown
      ? `Showing ${names}, with your assumptions, kept in this browser from `
      : `Showing the example: ${names}. `;
    if (!sentence.textContent?.startsWith(lead) || toggle.hidden !== !data)
      sentence.replaceChildren(lead, ...(wantsExample ? [] : [link, "."]));
    toggle.textContent = shown ? "Show the example" : "Show my data";
    toggle.hidden = !data;
    forget.hidden = !store.isStored && !data && !store.trouble;
    if (next.lines === before.lines && isSame(byLineOf(next), byLineOf(before))) return;
    chooser.value = next;
    chooser.dispatchEvent(new Event("input", {bubbles: true}));
  }

  store.addEventListener("change", refresh);
  refresh();
  return chooser;
}
