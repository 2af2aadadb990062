import type {ChartExhibit} from "../../exhibits/exhibit.ts";
import {svgElement} from "../pages/element.ts";
import {FONT_SIZE, wrap} from "./axis.ts";
import {drawChart} from "./chart.ts";

const WIDTH = 720;
const PADDING = 16;
const TITLE_SIZE = 16;

/** A chart as an SVG file that stands alone: title, caption, legend and notes, in dark ink on white. */
export function chartSvg(chart: ChartExhibit, document: Document): string {
  let y = PADDING;
  const paragraph = (text: string, size: number, style: Record<string, string | number>): SVGElement[] =>
    wrap(text, (0.95 * WIDTH * FONT_SIZE) / size).map((line) => {
      y += size + 4;
      return svgElement(document, "text", {x: PADDING, y: y - 4, "font-size": size, ...style}, line);
    });
  const small = (text: string): SVGElement[] => paragraph(text, FONT_SIZE, {fill: "#585f69"});

  const above = [paragraph(chart.title, TITLE_SIZE, {"font-weight": "bold"}), chart.caption && small(chart.caption)];
  const drawing = drawChart(chart, {document, width: WIDTH});
  // Plot's style sheet serves a page, and Office cannot read its variables.
  drawing.querySelector("style")?.remove();
  for (const halo of drawing.querySelectorAll('[stroke^="var("]')) halo.setAttribute("stroke", "#fff");
  const placed = svgElement(
    document,
    "g",
    {transform: `translate(${PADDING},${y + 10})`, "font-size": FONT_SIZE, "text-anchor": "middle"},
    [...drawing.childNodes]
  );
  y += Number(drawing.getAttribute("height")) + 16;
  const below = [...(chart.warnings ?? []).map((warning) => `Warning. ${warning}`), ...(chart.notes ?? [])].map(small);

  const [width, height] = [WIDTH + 2 * PADDING, y + PADDING];
  const look = {color: "#1d2127", fill: "currentColor", "font-family": "Segoe UI, Helvetica, Arial, sans-serif"};
  const svg = svgElement(
    document,
    "svg",
    {xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}`, role: "img", ...look},
    svgElement(document, "title", {}, chart.title),
    svgElement(document, "rect", {width, height, fill: "#fff"}),
    [above, placed, below]
  );
  // The one entity of HTML's serialiser that XML lacks.
  return `<?xml version="1.0" encoding="UTF-8"?>\n${svg.outerHTML.replaceAll("&nbsp;", "&#160;")}\n`;
}
