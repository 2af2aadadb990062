import {InputError} from "../../errors.ts";
import type {Report, ReportRequest} from "../../exhibits/report/report.ts";
import type {Reading} from "../../reading/reading.ts";
import {inputFileOf} from "../files/file-reader.ts";
import {saveFile} from "../files/save-file.ts";
import {button, element} from "../pages/element.ts";
import type {Simulated} from "../workers/simulator.ts";

/** What a page holds at the moment when a report is asked for. */
export interface Reportable extends Pick<ReportRequest, "method" | "inputs"> {
  readonly simulated: Simulated | undefined;
  /** What was said of the user's files as they were read. */
  readonly reading?: Pick<Reading, "notes" | "warnings">;
}

/** The report's title, author, commentary and prior valuation, with a button for each form of it. */
export function reportPanel(current: () => Reportable): HTMLElement {
  // Plain boxes, since none of this belongs in the page's address. Some browsers check spelling by sending text away.
  const typed = {spellcheck: "false", autocomplete: "off"};
  const title = element("input", {type: "text", name: "reportTitle", placeholder: "Risk margin report", ...typed});
  const author = element("input", {type: "text", name: "reportAuthor", ...typed});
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
    const {simulated, reading, method, inputs} = current();
    if (!simulated?.complete || document.querySelector(".job[data-stale]")) {
      throw new InputError("The simulation has not finished. Make the report once it has.");
    }
    const {lines, assumptions, simulation} = simulated;
    const words = {title: title.value, author: author.value, commentary: commentary.value};
    const {notes = [], warnings = []} = reading ?? {};
    return makeReport({
      reading: {lines, notes, warnings},
      assumptions,
      simulation,
      method,
      inputs,
      prior: opening,
      ...words
    });
  }

  const offer = (label: string, deliver: (report: Report) => Promise<void>): HTMLElement =>
    button(label, async () => {
      if (panel.hasAttribute("aria-busy")) return;
      panel.setAttribute("aria-busy", "true");
      status.textContent = "Making the report…";
      failure.textContent = "";
      try {
        const report = await compose();
        await deliver(report);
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
      {class: "fields"},
      field("Title", title),
      field("Author", author),
      field("Prior valuation", prior, "An earlier HTML report, to roll forward from. Optional."),
      field("Commentary", commentary, "In Markdown. It follows the summary.")
    ),
    element(
      "div",
      {class: "grid-tools", style: "flex-wrap: wrap"},
      offer("Save report", async (report) => saveFile("report.html", await htmlOf(report), "text/html")),
      offer("Save workbook", saveWorkbook),
      offer("Print or save as PDF", async (report) => printPage(await htmlOf(report)))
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

async function htmlOf(report: Report): Promise<string> {
  const {reportHtml} = await import("./html.ts");
  return reportHtml(report, document);
}

async function saveWorkbook(report: Report): Promise<void> {
  const [{reportWorkbook}, {XLSX_TYPE}] = await Promise.all([import("./workbook.ts"), import("../files/workbook.ts")]);
  saveFile("report.xlsx", await reportWorkbook(report), XLSX_TYPE);
}

/** Prints from an unseen frame, which no pop-up blocker stops. It stays until the next, as printing may outlast the call. */
async function printPage(html: string): Promise<void> {
  document.querySelector("iframe[data-report]")?.remove();
  const unseen = "position: fixed; width: 0; height: 0; border: 0; visibility: hidden";
  const frame = element("iframe", {
    "data-report": true,
    title: "The report, for printing",
    srcdoc: html,
    style: unseen
  });
  const loaded = new Promise((resolve) => frame.addEventListener("load", resolve));
  document.body.append(frame);
  await loaded;
  frame.contentWindow?.print();
}
