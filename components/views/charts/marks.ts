import * as Plot from "@observablehq/plot";
import {group, scaleLinear, scaleLog, sort} from "d3";
import type {ChartExhibit} from "../../exhibits/exhibit.ts";
import {textWidth} from "./axis.ts";
import {type Layout, LINE} from "./layout.ts";
import type {PlacedChart, PlacedLayer, PlacedPoint} from "./points.ts";

export const DASHES = "5 4";
const HALO = {fill: "currentColor", stroke: "var(--plot-background)", strokeWidth: 4};

/** The channels that send a datum to its panel. */
export function inPanel({columns, rows}: Layout): Pick<Plot.MarkOptions, "fx" | "fy"> {
  if (columns * rows === 1) return {};
  return {fx: ({panel}) => panel % columns, fy: ({panel}) => Math.floor(panel / columns)};
}

export function layerMark({layer, color, points}: PlacedLayer, layout: Layout, clip: boolean): Plot.Markish {
  const faint = layer.style === "faint";
  const shared = {...inPanel(layout), clip: clip || undefined};
  const strokeDasharray = layer.style === "dashed" ? DASHES : undefined;
  const z = ({point}: PlacedPoint): unknown => point.path ?? "";
  switch (layer.mark) {
    case "line": {
      const weight = faint ? {strokeWidth: 1, strokeOpacity: 0.25} : {strokeWidth: strokeDasharray ? 1.5 : 2.25};
      return Plot.line(points, {...shared, ...weight, x: "x", y: "y", z, stroke: color, strokeDasharray});
    }
    case "dot": {
      const many = faint || points.length > 120;
      return Plot.dot(points, {
        ...shared,
        x: "x",
        y: "y",
        fill: color,
        r: many ? 2.25 : 3.75,
        fillOpacity: many ? 0.55 : 0.9
      });
    }
    case "bar":
      return Plot.rect(points, {
        ...shared,
        x1: "x1",
        x2: "x2",
        y1: "y1",
        y2: "y2",
        fill: color,
        fillOpacity: faint ? 0.35 : 0.9
      });
    case "area":
      return Plot.areaY(points, {
        ...shared,
        x: "x",
        y1: "y1",
        y2: "y2",
        z,
        fill: color,
        fillOpacity: faint ? 0.14 : 0.3
      });
    case "rule": {
      const stroke = {...shared, stroke: color, strokeWidth: 1.25, strokeOpacity: faint ? 0.4 : 1, strokeDasharray};
      return [
        Plot.ruleX(points.filter(isUpright), {...stroke, x: "x"}),
        Plot.ruleY(points.filter(isLevel), {...stroke, y: "y"})
      ];
    }
  }
}

/** Each label takes the highest line on which it covers no other, on whichever side of its rule it fits. */
export function ruleLabels({layers}: PlacedChart, layout: Layout): Plot.Markish {
  const rules = layers
    .flatMap(({layer, points}) => (layer.mark === "rule" ? points : []))
    .filter(({point}) => point.label);
  const pixel = (layout.x.type === "log" ? scaleLog() : scaleLinear())
    .domain(layout.x.domain)
    .range([0, layout.panelWidth]);
  const text = {...inPanel(layout), ...HALO, text: ({point}: PlacedPoint) => point.label};
  const upright = rules.filter(
    (rule) => isUpright(rule) && pixel(rule.x) >= 0 && pixel(rule.x) <= layout.panelWidth + 1
  );
  const beside = [...group(upright, ({panel}) => panel).values()].flatMap((inOnePanel) => {
    const taken: {line: number; from: number; to: number}[] = [];
    return sort(inOnePanel, ({x}) => -x).map((rule) => {
      const width = textWidth(rule.point.label ?? "") + 8;
      const toLeft =
        pixel(rule.x) + width > layout.panelWidth + layout.marginRight && pixel(rule.x) > layout.panelWidth / 2;
      const from = pixel(rule.x) - (toLeft ? width : 0);
      let line = 0;
      while (taken.some((other) => other.line === line && other.from < from + width && from < other.to)) line++;
      taken.push({line, from, to: from + width});
      const side = toLeft ? ({textAnchor: "end", dx: -4} as const) : ({textAnchor: "start", dx: 4} as const);
      return Plot.text([rule], {...text, ...side, x: "x", frameAnchor: "top", dy: 2 + line * LINE});
    });
  });
  return [
    beside,
    Plot.text(rules.filter(isLevel), {...text, y: "y", frameAnchor: "right", lineAnchor: "bottom", dy: -4})
  ];
}

export function tipMark(chart: ChartExhibit, placed: PlacedChart, layout: Layout): Plot.Markish {
  const drawn = placed.layers.filter(({layer}) => layer.mark !== "rule");
  const strong = drawn.filter(({layer}) => layer.style !== "faint" || layer.mark !== "line");
  const points = (strong.length > 0 ? strong : drawn)
    .flatMap((layer) => layer.points)
    .filter(({x, y}) => !Number.isNaN(x + y));
  const title = ({point: {x = "", y = "", y0, label}, layer}: PlacedPoint): string =>
    [
      [...new Set([layer.name, label])].filter(Boolean).join(": "),
      labelled(chart.x.label, placed.x.describe(x)),
      labelled(chart.y.label, (y0 === undefined ? "" : `${placed.y.describe(y0)} to `) + placed.y.describe(y))
    ]
      .filter(Boolean)
      .join("\n");
  const scatter = drawn.some(({layer}) => layer.mark === "dot");
  const pointer = placed.y.categories ? Plot.pointerY : scatter ? Plot.pointer : Plot.pointerX;
  return Plot.tip(points, pointer({...inPanel(layout), x: "x", y: "y", title, lineWidth: 30}));
}

function labelled(label: string, text: string): string {
  return label ? `${label}: ${text}` : text;
}

function isUpright({point}: PlacedPoint): boolean {
  return point.x !== undefined;
}

function isLevel({point}: PlacedPoint): boolean {
  return point.x === undefined;
}
