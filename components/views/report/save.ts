import type {Report} from "../../exhibits/report/report.ts";
import {saveFile} from "../files/save-file.ts";
import {element} from "../pages/element.ts";

export type ReportForm = "html" | "docx" | "xlsx" | "print";

/** Hands a report to the reader of a page. Each form's writer is loaded only when it is asked for. */
export async function saveReport(report: Report, form: ReportForm): Promise<void> {
  if (form === "docx") {
    const {reportDocx, DOCX_TYPE} = await import("./word/document.ts");
    saveFile("report.docx", await reportDocx(report), DOCX_TYPE);
  } else if (form === "xlsx") {
    const [{reportWorkbook}, {XLSX_TYPE}] = await Promise.all([
      import("./workbook.ts"),
      import("../files/workbook.ts")
    ]);
    saveFile("report.xlsx", await reportWorkbook(report), XLSX_TYPE);
  } else {
    const html = (await import("./html.ts")).reportHtml(report, document);
    if (form === "print") await printPage(html);
    else saveFile("report.html", html, "text/html");
  }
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
