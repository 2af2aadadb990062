import type {Exhibit} from "../../exhibits/exhibit.ts";
import {button, element} from "../pages/element.ts";
import {saveFile} from "./save-file.ts";

/** A button for each format. The code that writes one is loaded when it is first asked for. */
export function downloadButtons(exhibit: Exhibit): HTMLElement {
  const {id, title} = exhibit;
  const failure = element("span", {role: "alert"});
  const offer = (format: string, save: () => Promise<void>): HTMLElement =>
    button(
      format,
      () =>
        save().then(
          () => failure.replaceChildren(),
          (error) => failure.replaceChildren(`Not saved: ${error.message}`)
        ),
      {"aria-label": `Download ${title} as ${format}`, "data-control": format}
    );
  return element(
    "span",
    {class: "exhibit-downloads"},
    failure,
    offer("CSV", async () => {
      const {exhibitCsv} = await import("./csv.ts");
      // The byte order mark tells Excel that the file is UTF-8.
      saveFile(`${id}.csv`, `\uFEFF${exhibitCsv(exhibit)}`, "text/csv");
    }),
    offer("xlsx", async () => {
      const {workbook, XLSX_TYPE} = await import("./workbook.ts");
      saveFile(`${id}.xlsx`, await workbook([exhibit]), XLSX_TYPE);
    }),
    exhibit.kind === "chart" &&
      offer("SVG", async () => {
        const {chartSvg} = await import("../charts/svg.ts");
        saveFile(`${id}.svg`, chartSvg(exhibit, document), "image/svg+xml");
      })
  );
}
