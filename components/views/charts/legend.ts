import {group} from "d3";
import {svgElement} from "../pages/element.ts";
import {textWidth, wrap} from "./axis.ts";
import {LINE} from "./layout.ts";
import {DASHES} from "./marks.ts";
import type {PlacedLayer} from "./points.ts";

const SWATCH = 24;

/** The legend is part of the drawing, so that it goes wherever the chart is saved or printed. */
export function drawLegend(
  layers: readonly PlacedLayer[],
  width: number,
  document: Document
): {legend: SVGElement; height: number} {
  const named = layers.filter(({layer}) => layer.name !== undefined && layer.points.length > 0);
  let [x, y, height] = [0, 0, 0];
  const entries = Array.from(
    group(named, ({layer}) => layer.name ?? ""),
    ([name, sharing]) => {
      if (x > 0 && x + SWATCH + textWidth(name) > width) [x, y] = [0, height];
      const lines = wrap(name, width - SWATCH);
      const entry = svgElement(
        document,
        "g",
        {transform: `translate(${Math.round(x)},${y + 8})`},
        sharing.map((layer) => swatch(layer, document)),
        lines.map((line, index) => svgElement(document, "text", {x: SWATCH, y: 4 + index * LINE}, line))
      );
      x += SWATCH + textWidth(name) + 14;
      height = y + lines.length * LINE + 4;
      return entry;
    }
  );
  return {
    legend: svgElement(document, "g", {"data-mark": "legend", "text-anchor": "start"}, entries),
    height: height && height + 6
  };
}

function swatch({layer: {mark, style}, color}: PlacedLayer, document: Document): SVGElement {
  const opacity = style === "faint" || mark === "area" ? 0.4 : undefined;
  if (mark === "dot") return svgElement(document, "circle", {cx: 10, r: 4, fill: color, opacity});
  if (mark === "bar" || mark === "area") {
    return svgElement(document, "rect", {x: 4, y: -6, width: 12, height: 12, fill: color, opacity});
  }
  const dashes = style === "dashed" && DASHES;
  return svgElement(document, "line", {x2: 19, stroke: color, "stroke-width": 2, "stroke-dasharray": dashes, opacity});
}
