import type {Exhibit} from "../../exhibits/exhibit.ts";
import {type ChartOptions, drawChart} from "../charts/chart.ts";
import {drawTable, type TableOptions} from "../tables/table.ts";
import {elementsOf} from "./element.ts";

/** An exhibit with its title, warnings and notes. It needs no script, and takes its look from exhibit.css. */
export function drawExhibit(exhibit: Exhibit, options: TableOptions & ChartOptions): HTMLElement {
  const h = elementsOf(options.document);
  const {id, title, caption, warnings = [], notes = []} = exhibit;
  return h(
    "figure",
    {class: "exhibit", id: `exhibit-${id}`, "data-exhibit": id},
    h(
      "figcaption",
      {},
      h("span", {class: "exhibit-title"}, title),
      caption && [" ", h("span", {class: "exhibit-caption"}, caption)]
    ),
    exhibit.kind === "table"
      ? drawTable(exhibit, options)
      : h("div", {class: "exhibit-chart"}, drawChart(exhibit, options)),
    warnings.map((warning) => h("p", {class: "exhibit-warning"}, h("strong", {}, "Warning."), ` ${warning}`)),
    notes.map((note) => h("p", {class: "exhibit-note"}, note))
  );
}
