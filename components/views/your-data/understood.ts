import type {Parameter} from "../../parameter.ts";
import {fileParameters, readingParameters, sheetOptions, withSheetOption} from "../../reading/read-options.ts";
import type {Understood} from "../../reading/reading.ts";
import {readingSession} from "../files/reading-session.ts";
import {element} from "../pages/element.ts";
import {privateForm} from "./private-form.ts";
import type {WorkState} from "./work-state.ts";

/** Each thing that is understood of a triangle, by the key of its override. */
const FINDINGS: Readonly<Record<string, (understood: Understood) => string>> = {
  layout: ({layout}) => layout,
  originPeriod: ({origins}) => origins,
  development: ({ages}) => ages,
  valuationDate: ({valuationDate}) => valuationDate,
  amounts: ({amounts}) => amounts,
  measure: ({measure}) => measure,
  premiumColumn: ({premiumColumn}) => premiumColumn ?? "none"
};
const HINTS = {valuationDate: "Detect, or type YYYY-MM-DD", premiumColumn: "Detect, or type a heading or none"};
const CAS_KEYS = ["group", "valuationDate"];

export interface UnderstoodPanel {
  readonly element: HTMLElement;
  /** Shows how the sheets that hold this line were read. */
  show(line: string): void;
}

export function understoodPanels(state: WorkState): UnderstoodPanel {
  const host = element("div");
  const panels = new Map<string, UnderstoodPanel>();
  return {
    element: host,
    show(line) {
      const own = state.workspace?.reading.understood.filter((entry) => entry.line === line) ?? [];
      const wanted = [...new Map(own.map(({sheet, layout}) => [`${layout === "CAS"} ${sheet}`, {sheet, layout}]))].map(
        ([key, {sheet, layout}]) => {
          const panel = panels.get(key) ?? sheetPanel(state, sheet, layout === "CAS");
          panels.set(key, panel);
          panel.show(line);
          return panel.element;
        }
      );
      // Moving a panel would take the focus from the field that the reader has just changed.
      const unchanged =
        wanted.length === host.children.length && wanted.every((panel, i) => host.children[i] === panel);
      if (!unchanged) host.replaceChildren(...wanted);
    }
  };
}

function sheetPanel(state: WorkState, sheet: string, isCas: boolean): UnderstoodPanel {
  async function override(key: string, value: unknown): Promise<void> {
    const {files, options} = state.sources;
    const isForFile = fileParameters.some((parameter) => parameter.key === key);
    await readingSession(state).read({
      files,
      options: isForFile ? {...options, [key]: value} : withSheetOption(options, sheet, key, value)
    });
  }

  const all: readonly Parameter[] = readingParameters;
  const mainKeys = isCas ? CAS_KEYS : Object.keys(FINDINGS);
  const main = privateForm(
    mainKeys.flatMap((key) => all.filter((parameter) => parameter.key === key)),
    override
  );
  const more = privateForm(
    all.filter(({key}) => !mainKeys.includes(key) && key !== "group"),
    override
  );
  for (const [key, hint] of Object.entries(HINTS))
    main.element.querySelector(`[name="${key}"]`)?.setAttribute("placeholder", hint);
  const summary = element("p", {class: "understood-title"});
  return {
    element: element(
      "div",
      {class: "inputs understood", "data-sheet": sheet},
      summary,
      main.element,
      !isCas && element("details", {}, element("summary", {}, "More ways to read it"), more.element)
    ),
    show(line) {
      const {options} = state.sources;
      const own =
        state.workspace?.reading.understood.filter((entry) => entry.sheet === sheet && entry.line === line) ?? [];
      const found = (key: string): string => [...new Set(own.map(FINDINGS[key]))].join(" and ");
      for (const form of [main, more]) form.show({...options, ...sheetOptions(options, sheet)});
      summary.replaceChildren(
        element("strong", {}, sheet),
        isCas ? `: ${found("originPeriod")}; ${found("development")}.` : ""
      );
      for (const key of mainKeys.filter((name) => name in FINDINGS)) {
        main.element
          .querySelector(`[data-key="${key}"] .field-description`)
          ?.replaceChildren("Read as ", element("strong", {}, found(key)));
      }
    }
  };
}
