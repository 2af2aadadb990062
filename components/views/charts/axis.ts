import {extent, max, range, scaleLinear, scaleLog} from "d3";
import type {Axis} from "../../exhibits/exhibit.ts";
import {decimalsOf, type Format, formatNumber} from "../../format.ts";

export const FONT_SIZE = 12;

/** Layout happens before there is a document to measure in, so widths are reckoned from the count of characters. */
export function textWidth(text: string): number {
  return text.length * FONT_SIZE * 0.54;
}

export function widest(texts: readonly string[]): number {
  return max(texts, textWidth) ?? 0;
}

/** Breaks text at spaces into lines of at most `width` pixels. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Categories stand at 0, 1, 2… of a linear scale, so that every mark is drawn in the same way on either kind of axis. */
export interface Placement {
  readonly categories?: readonly string[];
  /** NaN for what cannot be drawn, such as an unbounded value. */
  position(value: number | string | undefined): number;
  describe(value: number | string): string;
}

export function placementOf(axis: Axis, values: readonly (number | string | undefined)[]): Placement {
  const {format} = axis;
  if (!format) {
    const found = values.flatMap((value) => (value === undefined ? [] : String(value)));
    const categories = [...new Set([...(axis.categories ?? []), ...found])];
    return {
      categories,
      position: (value) => (value === undefined ? NaN : categories.indexOf(String(value))),
      describe: String
    };
  }
  const drawable = (value: number): boolean => Number.isFinite(value) && (axis.scale !== "log" || value > 0);
  return {
    position: (value) => (typeof value === "number" && drawable(value) ? value : NaN),
    describe: (value) => (typeof value === "number" ? formatNumber(value, format) : value)
  };
}

export interface Ticks {
  readonly type: "linear" | "log";
  readonly domain: readonly [number, number];
  readonly values: readonly number[];
  readonly labels: readonly string[];
}

export function categoryTicks(categories: readonly string[]): Ticks {
  return {
    type: "linear",
    domain: [-0.5, categories.length - 0.5],
    values: range(categories.length),
    labels: categories
  };
}

export interface TickOptions {
  readonly count: number;
  /** Extends the domain to round numbers. */
  readonly nice: boolean;
  /** Keeps to whole numbers, as for years. */
  readonly whole: boolean;
}

export function numberTicks(axis: Axis, positions: readonly number[], {count, nice, whole}: TickOptions): Ticks {
  const type = axis.scale ?? "linear";
  const [low = 1, high = 1] = extent(positions);
  const room = Math.abs(low) / 2 || 1;
  const scale = (type === "log" ? scaleLog() : scaleLinear()).domain(
    axis.domain ?? (low === high ? [low - room, high + room] : [low, high])
  );
  if (nice && !axis.domain && type === "linear") scale.nice(count);
  const candidates = scale.ticks(count).filter((tick) => !whole || Number.isInteger(tick));
  const values = type === "log" ? thinned(candidates, count) : candidates;
  const format = axis.format ?? {unit: "plain"};
  const shared = max(values, (value) => placesFor(value, format));
  const labels = values.map((value) =>
    formatNumber(value, {...format, decimals: type === "log" ? placesFor(value, format) : shared})
  );
  return {type, domain: scale.domain() as [number, number], values, labels};
}

/** The roundest of a log scale's ticks that fit: all, or those at 1, 2 and 5, or the powers of ten. */
function thinned(ticks: readonly number[], count: number): readonly number[] {
  const leading = (digits: string): number[] => ticks.filter((tick) => digits.includes(tick.toExponential()[0]));
  return [ticks, leading("125")].find(({length}) => length <= count + 1) ?? leading("1");
}

/** The fewest places that show a tick exactly. */
function placesFor(tick: number, format: Format): number {
  const shown = format.unit === "rate" ? tick * 100 : tick;
  const exact = (places: number): boolean => Math.abs(Number(shown.toFixed(places)) - shown) <= 1e-9 * Math.abs(shown);
  return range(13).find(exact) ?? decimalsOf(format);
}
