import {InputError} from "../../errors.ts";
import type {Report, ReportRequest} from "../../exhibits/report/report.ts";
import type {Reading} from "../../reading/reading.ts";
import {inputFileOf} from "../files/file-reader.ts";
import {button, element} from "../pages/element.ts";
import type {Simulated} from "../workers/simulator.ts";
import {type ReportForm, saveReport} from "./save.ts";

/** What a page holds at the moment when a report is asked for. */
export interface Reportable extends Pick<ReportRequest, "method" | "inputs" | "compared"> {
  readonly simulated: Simulated | undefined;
  /** What was said of the user's files as they were read. */
  readonly reading?: Pick<Reading, "notes" | "warnings">;
}

/** The report's length, title, signatories, commentary and prior valuation, with a button for each form of it. */
export function reportPanel(current: () => Reportable): HTMLElement {
  // Plain boxes, since none of this belongs in the page's address. Some browsers check spelling by sending text away.
  const typed = {spellcheck: "false", autocomplete: "off"};
  const title = element("input", {type: "text", name: "reportTitle", placeholder: "Risk margin report", ...typed});
  const author = element("input", {type: "text", name: "reportAuthor", ...typed});
  const reviewer = element("input", {type: "text", name: "reportReviewer", ...typed});
  const [short, full] = ["short", "full"].map((value) =>
    element("input", {type: "radio", name: "reportLength", value, checked: value === "short"})
  );
  const commentary = element("textarea", {name: "reportCommentary", style: "min-height: 6em", ...typed});
  const prior = element("input", {
    type: "file",
    name: "reportPrior",
    accept: ".html,.htm,.json",
    style: "max-width: 100%"
  });
  const status = element("p", {role: "status"});
  const failure = element("p", {class: "field-message", role: "alert"});

  async function compose(): Promise<Report> {
    const {makeReport} = await import("../../exhibits/report/report.ts");
    const [file] = prior.files ?? [];
    const opening = file && (await inputFileOf(file));
    const {simulated, reading, method, inputs, compared} = current();
    if (!simulated?.complete || document.querySelector(".job[data-stale]")) {
      throw new InputError("The simulation has not finished. Make the report once it has.");
    }
    const {lines, assumptions, simulation} = simulated;
    const words = {title: title.value, author: author.value, reviewer: reviewer.value, commentary: commentary.value};
    const {notes = [], warnings = []} = reading ?? {};
    return makeReport({
      reading: {lines, notes, warnings},
      assumptions,
      simulation,
      method,
      inputs,
      compared,
      short: short.checked,
      prior: opening,
      ...words
    });
  }

  const offer = (label: string, form: ReportForm): HTMLElement =>
    button(label, async () => {
      if (panel.hasAttribute("aria-busy")) return;
      panel.setAttribute("aria-busy", "true");
      status.textContent = "Making the report…";
      failure.textContent = "";
      try {
        const report = await compose();
        await saveReport(report, form);
        status.textContent = `The report is made. Warnings in it: ${report.warnings.length}.`;
      } catch (error) {
        status.textContent = "";
        failure.textContent = `No report was made. ${(error as Error).message}`;
      }
      panel.removeAttribute("aria-busy");
    });

  const panel = element(
    "div",
    {class: "inputs report-panel", role: "group", "aria-label": "Report"},
    element(
      "div",
      {
        role: "radiogroup",
        "aria-label": "Length of the report",
        style: "display: grid; gap: 0.3em; margin-bottom: 0.8em"
      },
      element("label", {}, short, " Short, for signing: a few pages, with the lines side by side"),
      element("label", {}, full, " Full: every triangle, diagnostic and method")
    ),
    element(
      "div",
      {class: "fields"},
      field("Title", title),
      field("Author", author),
      field("Reviewer", reviewer),
      field("Prior valuation", prior, "An earlier HTML report, to roll forward from. Optional."),
      field("Commentary", commentary, "In Markdown. It follows the summary.")
    ),
    element(
      "div",
      {class: "grid-tools", style: "flex-wrap: wrap"},
      offer("Save report", "html"),
      offer("Save as Word", "docx"),
      offer("Save workbook", "xlsx"),
      offer("Print or save as PDF", "print")
    ),
    status,
    failure
  );
  return panel;
}

function field(label: string, control: HTMLElement, description?: string): HTMLElement {
  return element(
    "div",
    {class: control.localName === "textarea" ? "field field-table" : "field"},
    element("label", {}, element("span", {class: "field-head field-label"}, label), control),
    description && element("p", {class: "field-description"}, description)
  );
}
