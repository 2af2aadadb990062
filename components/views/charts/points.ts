import {min, pairs, sort} from "d3";
import type {ChartExhibit, Layer, Point} from "../../exhibits/exhibit.ts";
import {type Placement, placementOf} from "./axis.ts";

// Of middling lightness, so that one set serves light, dark and print.
const PALETTE = [
  "#3b74d9",
  "#e07b1a",
  "#23997a",
  "#d1495b",
  "#9068d0",
  "#22a3c7",
  "#a5793f",
  "#d36bb0",
  "#8f9f22",
  "#7f8791"
];
const NEUTRAL = "#7f8791";

/** A point in the units of the scales. A bar or an area covers `x1` to `x2` and `y1` to `y2`. */
export interface PlacedPoint {
  readonly point: Point;
  readonly layer: Layer;
  readonly panel: number;
  x: number;
  y: number;
  x1?: number;
  x2?: number;
  y1?: number;
  y2?: number;
}

export interface PlacedLayer {
  readonly layer: Layer;
  readonly color: string;
  readonly points: readonly PlacedPoint[];
}

export interface PlacedChart {
  readonly x: Placement;
  readonly y: Placement;
  readonly panels: readonly string[];
  readonly layers: readonly PlacedLayer[];
  /** How many bars stand side by side. */
  readonly barsAbreast: number;
}

/** Gives every point its place and every layer its colour. A point that names no panel is drawn in each. */
export function placeChart(chart: ChartExhibit): PlacedChart {
  const all = chart.layers.flatMap(({points}) => points);
  const x = placementOf(
    chart.x,
    all.map((point) => point.x)
  );
  const y = placementOf(
    chart.y,
    all.map((point) => point.y)
  );
  const panels = [...new Set(all.flatMap(({panel}) => panel ?? []))];
  const everyPanel = panels.length > 0 ? [...panels.keys()] : [0];
  const names = [...new Set(chart.layers.flatMap(({name}) => name ?? []))];
  const layers = chart.layers.map((layer) => ({
    layer,
    color: colorOf(layer, names),
    points: layer.points.flatMap((point) =>
      (point.panel === undefined ? everyPanel : [panels.indexOf(point.panel)]).map((panel): PlacedPoint => {
        const placed = {point, layer, panel, x: x.position(point.x), y: y.position(point.y)};
        return layer.mark === "area" ? {...placed, y1: y.position(point.y0 ?? 0), y2: placed.y} : placed;
      })
    )
  }));
  const bars = layers.filter(({layer}) => layer.mark === "bar");
  const across = y.categories ? "y" : "x";
  const along = y.categories ? "x" : "y";
  setBarLengths(bars, along, across, chart[along].scale === "log");
  return {x, y, panels, layers, barsAbreast: setBarWidths(bars, across)};
}

function colorOf({name, mark, style}: Layer, names: readonly string[]): string {
  if (name !== undefined) return PALETTE[names.indexOf(name) % PALETTE.length];
  return mark === "rule" || style === "dashed" || names.length > 0 ? NEUTRAL : PALETTE[0];
}

/** Stacked bars pile up from zero, gains one way and losses the other. A log scale has no zero to start from. */
function setBarLengths(bars: readonly PlacedLayer[], along: "x" | "y", across: "x" | "y", log: boolean): void {
  const points = bars.flatMap((bar) => bar.points).filter((placed) => !Number.isNaN(placed[along]));
  const floor = log ? (min(points, (placed) => placed[along]) ?? 1) / 2 : 0;
  const piles = new Map<string, number>();
  for (const placed of points) {
    const pile = `${placed.panel} ${placed[across]} ${placed[along] < 0}`;
    const below = placed.layer.style === "stacked" ? (piles.get(pile) ?? 0) : 0;
    placed[`${along}1`] = below || (placed.point.y0 ?? floor);
    placed[along] += below;
    placed[`${along}2`] = placed[along];
    if (placed.layer.style === "stacked") piles.set(pile, placed[along]);
  }
}

/** Layers share a place only where they would otherwise hide each other. Returns how many stand abreast. */
function setBarWidths(bars: readonly PlacedLayer[], across: "x" | "y"): number {
  const slotOf = ({layer}: {readonly layer: Layer}): Layer | string => (layer.style === "stacked" ? "stack" : layer);
  const points = bars.flatMap((bar) => bar.points);
  const occupants = new Map(points.map((placed) => [`${placed.panel} ${placed[across]}`, slotOf(placed)]));
  const overlap = points.some((placed) => occupants.get(`${placed.panel} ${placed[across]}`) !== slotOf(placed));
  const slots = overlap ? [...new Set(bars.map(slotOf))] : [];
  const places = sort(new Set(points.map((placed) => placed[across]).filter(Number.isFinite)));
  const span = (min(pairs(places), ([a, b]) => b - a) ?? 1) * (across === "x" && places.length > 24 ? 0.92 : 0.74);
  const abreast = Math.max(1, slots.length);
  for (const placed of points) {
    const start = placed[across] - span / 2 + (Math.max(0, slots.indexOf(slotOf(placed))) * span) / abreast;
    placed[`${across}1`] = start;
    placed[`${across}2`] = start + span / abreast;
    placed[across] = start + span / abreast / 2;
  }
  return abreast;
}
