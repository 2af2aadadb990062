import * as Plot from "@observablehq/plot";
import type {ChartExhibit} from "../../exhibits/exhibit.ts";
import {svgElement} from "../pages/element.ts";
import {FONT_SIZE, type Ticks, wrap} from "./axis.ts";
import {type Layout, LINE, layOut, PANEL_GAP} from "./layout.ts";
import {drawLegend} from "./legend.ts";
import {inPanel, layerMark, ruleLabels, tipMark} from "./marks.ts";
import {type PlacedChart, placeChart} from "./points.ts";

export interface ChartOptions {
  readonly document: Document;
  /** In pixels. */
  readonly width: number;
  /** Tips follow the pointer, which needs a live page. */
  readonly tips?: boolean;
}

/** A chart as one SVG element, with its legend and axis labels but not its title. Text takes the current colour. */
export function drawChart(chart: ChartExhibit, {document, width, tips = false}: ChartOptions): SVGSVGElement {
  const placed = placeChart(chart);
  const layout = layOut(chart, placed, width);
  const {columns, rows, panelWidth, panelHeight, marginLeft, marginRight, tickHeight} = layout;
  const {legend, height: legendHeight} = drawLegend(placed.layers, width, document);
  const [xLabel, yLabel] = [chart.x, chart.y].map(({label}) => (label ? wrap(label, width) : []));
  const marginTop = legendHeight + yLabel.length * LINE + (placed.panels.length > 0 ? 30 : 12);
  const marginBottom = tickHeight + 14 + xLabel.length * LINE;
  const height = marginTop + rows * (panelHeight + PANEL_GAP.y) - PANEL_GAP.y + marginBottom;
  const clip = chart.x.domain !== undefined || chart.y.domain !== undefined;
  const panelScale = (count: number, gap: number, size: number): Plot.ScaleOptions => ({
    axis: null,
    round: false,
    paddingInner: count === 1 ? 0 : gap / (gap + size),
    paddingOuter: 0
  });

  const svg = Plot.plot({
    document,
    className: "chart",
    ...{width, height, marginTop, marginRight, marginBottom, marginLeft},
    x: {type: layout.x.type, domain: layout.x.domain},
    y: {type: layout.y.type, domain: layout.y.domain, reverse: placed.y.categories !== undefined},
    ...(columns * rows > 1 && {
      fx: panelScale(columns, PANEL_GAP.x, panelWidth),
      fy: panelScale(rows, PANEL_GAP.y, panelHeight)
    }),
    marks: [
      axisMarks(placed, layout),
      placed.layers.map((layer) => layerMark(layer, layout, clip)),
      ruleLabels(placed, layout),
      tips ? tipMark(chart, placed, layout) : null
    ]
  }) as SVGSVGElement;

  const label = (lines: readonly string[], x: number, y: number, anchor: string): SVGElement[] =>
    lines.map((line, k) =>
      svgElement(document, "text", {x, y: y + k * LINE, "text-anchor": anchor, "fill-opacity": 0.78}, line)
    );
  svg.prepend(legend, ...label(yLabel, 0, legendHeight + FONT_SIZE, "start"));
  svg.append(...label(xLabel, width - 2, height - 4 - (xLabel.length - 1) * LINE, "end"));
  svg.setAttribute("font-size", String(FONT_SIZE));
  nameForReaders(svg, chart);
  nameClipPaths(svg, chart);
  return svg;
}

function axisMarks({x, y, panels}: PlacedChart, layout: Layout): Plot.Markish {
  const axis = ({values, labels}: Ticks): Plot.AxisXOptions & Plot.AxisYOptions => ({
    label: null,
    fontVariant: "tabular-nums",
    text: (value: number) => labels[values.indexOf(value)]
  });
  const spansZero = ({domain: [low, high]}: Ticks): boolean => low <= 0 && high >= 0;
  const zero = {strokeOpacity: 0.55};
  const titles = panels.map((title, panel) => ({panel, title: wrap(title, layout.panelWidth + 12).join("\n")}));
  return [
    y.categories
      ? [Plot.gridX(layout.x.values), !x.categories && spansZero(layout.x) ? Plot.ruleX([0], zero) : null]
      : [Plot.gridY(layout.y.values), spansZero(layout.y) ? Plot.ruleY([0], zero) : null],
    Plot.axisX(layout.x.values, {...axis(layout.x), tickSize: 4, tickRotate: layout.x.rotate}),
    Plot.axisY(layout.y.values, {...axis(layout.y), tickSize: 0, tickPadding: 8}),
    Plot.text(titles, {
      ...inPanel(layout),
      text: "title",
      frameAnchor: "top-left",
      lineAnchor: "bottom",
      dy: -7,
      fontWeight: 600
    })
  ];
}

/** To a screen reader the chart is one image. Plot's labels on its groups are not valid there. */
function nameForReaders(svg: SVGSVGElement, {title, x, y, layers}: ChartExhibit): void {
  for (const group of svg.querySelectorAll("[aria-label]")) {
    group.setAttribute("data-mark", group.getAttribute("aria-label") ?? "");
    group.removeAttribute("aria-label");
  }
  const series = [...new Set(layers.flatMap(({name}) => name ?? []))].join(", ");
  const axes = [y.label, x.label].filter(Boolean).join(" against ");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", `Chart: ${title}. ${axes}${series && `, for ${series}`}.`);
}

/** Plot numbers them from a counter, which would make the same chart differ from one drawing to the next. */
function nameClipPaths(svg: SVGSVGElement, {id}: ChartExhibit): void {
  for (const [index, clipPath] of [...svg.querySelectorAll("[id]")].entries()) {
    const name = `clip-${id}-${index}`;
    for (const clipped of svg.querySelectorAll(`[clip-path="url(#${clipPath.id})"]`)) {
      clipped.setAttribute("clip-path", `url(#${name})`);
    }
    clipPath.id = name;
  }
}
