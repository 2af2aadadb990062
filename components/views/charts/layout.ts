import {max} from "d3";
import type {ChartExhibit} from "../../exhibits/exhibit.ts";
import {categoryTicks, FONT_SIZE, numberTicks, type Ticks, textWidth, widest, wrap} from "./axis.ts";
import type {PlacedChart} from "./points.ts";

export const LINE = FONT_SIZE + 3;
export const PANEL_GAP = {x: 22, y: 34};

export interface Layout {
  readonly x: Ticks & {readonly rotate?: number};
  readonly y: Ticks;
  readonly columns: number;
  readonly rows: number;
  /** The size of one panel's frame. */
  readonly panelWidth: number;
  readonly panelHeight: number;
  readonly marginLeft: number;
  readonly marginRight: number;
  /** The height of the tick labels beneath the frame. */
  readonly tickHeight: number;
}

/** Fits the axes and panels to a width. The height follows from the content. */
export function layOut(chart: ChartExhibit, placed: PlacedChart, width: number): Layout {
  const panels = Math.max(1, placed.panels.length);
  const rows = Math.ceil(panels / Math.max(1, Math.floor(width / 230)));
  const columns = Math.ceil(panels / rows);
  const {y, panelHeight} = verticalAxis(chart, placed, width, width / columns);
  const marginLeft = Math.ceil(widest(y.labels.flatMap((label) => label.split("\n")))) + 14;
  const marginRight = 20;
  const panelWidth = (width - marginLeft - marginRight - (columns - 1) * PANEL_GAP.x) / columns;
  const {x, tickHeight} = horizontalAxis(chart, placed, panelWidth);
  return {x, y, columns, rows, panelWidth, panelHeight, marginLeft, marginRight, tickHeight};
}

function verticalAxis(
  chart: ChartExhibit,
  placed: PlacedChart,
  width: number,
  columnWidth: number
): Pick<Layout, "y" | "panelHeight"> {
  const {categories} = placed.y;
  if (!categories) {
    const panelHeight = placed.panels.length > 2 ? 170 : Math.round(Math.min(310, Math.max(230, columnWidth * 0.45)));
    return {panelHeight, y: ticksOf(chart, placed, "y", panelHeight / 50)};
  }
  const lines = categories.map((category) => wrap(category, width * (placed.panels.length > 1 ? 0.3 : 0.5)));
  const rowHeight = Math.max((max(lines, ({length}) => length) ?? 1) * FONT_SIZE + 8, placed.barsAbreast * 11 + 10);
  return {
    panelHeight: Math.max(60, categories.length * rowHeight),
    y: categoryTicks(lines.map((label) => label.join("\n")))
  };
}

function horizontalAxis(chart: ChartExhibit, placed: PlacedChart, width: number): Pick<Layout, "x" | "tickHeight"> {
  const {categories} = placed.x;
  if (!categories) {
    const roomy = ticksOf(chart, placed, "x", width / 70);
    const fits = (widest(roomy.labels) + 12) * roomy.labels.length <= width + 30;
    return {tickHeight: LINE, x: fits ? roomy : ticksOf(chart, placed, "x", width / (widest(roomy.labels) * 1.6 + 30))};
  }
  const room = width / categories.length;
  const lines = categories.map((category) => wrap(category, room - 4));
  if (widest(lines.flat()) <= room) {
    const tickHeight = (max(lines, ({length}) => length) ?? 1) * FONT_SIZE + 3;
    return {tickHeight, x: categoryTicks(lines.map((label) => label.join("\n")))};
  }
  // Periods can be told from their neighbours, so some may go unlabelled. Names cannot, so they are turned.
  const periods = categories.every((category) => /\d/.test(category) && textWidth(category) < 60);
  const every = Math.ceil((periods ? widest(categories) + 10 : FONT_SIZE) / room);
  const {values, labels, ...scale} = categoryTicks(categories);
  const kept = (_: unknown, index: number): boolean => index % every === 0;
  const x = {...scale, values: values.filter(kept), labels: labels.filter(kept), rotate: periods ? undefined : -90};
  return {x, tickHeight: periods ? LINE : Math.ceil(widest(categories))};
}

function ticksOf(chart: ChartExhibit, {layers, y}: PlacedChart, axis: "x" | "y", count: number): Ticks {
  const points = layers.flatMap((layer) => layer.points);
  const positions = points.flatMap((placed) => [placed[axis], placed[`${axis}1`] ?? NaN, placed[`${axis}2`] ?? NaN]);
  const whole =
    chart[axis].format?.unit !== "rate" &&
    points.every(({point}) => typeof point[axis] !== "number" || Number.isInteger(point[axis]));
  const nice = axis === "y" || y.categories !== undefined || layers.some(({layer}) => layer.mark === "dot" && !whole);
  return numberTicks(chart[axis], positions, {count: Math.max(2, Math.round(count)), nice, whole});
}
