import {extent, groups} from "d3";
import {Paragraph} from "docx";
import {ChartRun, type ChartRunOptions, type ChartValueAxis, type ScatterChartSeries} from "docx/charts";
import type {Axis, ChartExhibit} from "../../../exhibits/exhibit.ts";
import {type PlacedChart, type PlacedLayer, placeChart} from "../../charts/points.ts";
import {numberFormat} from "../../files/worksheet.ts";
import {legal, TEXT_WIDTH} from "./styles.ts";

/** In pixels, of which Word counts one to 15 twips. */
const WIDTH = Math.floor(TEXT_WIDTH / 15);
const HEIGHT = 250;
const BAR_HEIGHT = 17;
const FONT = {size: 8};
const FAINT = "C9CDD2";
const UNSEEN = "FEFEFD";

/** A chart of Word's own, with its data inside, so that it can be restyled there. Each panel is a chart. */
export function wordCharts(chart: ChartExhibit): Paragraph[] {
  const placed = placeChart(chart);
  return (placed.panels.length > 0 ? placed.panels : [undefined]).flatMap((title, panel) => {
    const layers = placed.layers
      .map((layer) => ({
        ...layer,
        points: layer.points.filter(
          (point) => point.panel === panel && (layer.layer.mark === "rule" || Number.isFinite(point.x + point.y))
        )
      }))
      .filter(({points}) => points.length > 0);
    if (layers.every(({layer}) => layer.mark === "rule")) return [];
    const own = {...placed, layers};
    const drawn = placed.x.categories || placed.y.categories ? byCategory(chart, own) : scatter(chart, own);
    const altText = {name: chart.id, description: legal(chart.title)};
    const run = new ChartRun({chartArea: {border: "none"}, altText, ...(title && {title: legal(title)}), ...drawn});
    return new Paragraph({children: [run], keepNext: Boolean(chart.notes?.length)});
  });
}

/** What the library has no option for: dots with no line between them, and labels clear of bars that fall below zero. */
export function finishChart(xml: string): string {
  return xml
    .replaceAll(`<a:solidFill><a:srgbClr val="${UNSEEN}"/></a:solidFill>`, "<a:noFill/>")
    .replaceAll('<c:tickLblPos val="nextTo"/>', '<c:tickLblPos val="low"/>');
}

function byCategory(chart: ChartExhibit, placed: PlacedChart): ChartRunOptions {
  const [across, along] = placed.y.categories ? (["y", "x"] as const) : (["x", "y"] as const);
  const categories = placed[across].categories ?? [];
  const layers = placed.layers.filter(({layer}) => layer.mark !== "rule");
  const series = layers.map(({layer, color, points}) => ({
    name: legal(layer.name ?? chart[along].label),
    color: color.slice(1),
    values: categories.map((category) => {
      const value = points.find(({point}) => String(point[across]) === category)?.point[along];
      return typeof value === "number" ? value : null;
    })
  }));
  return {
    type: across === "y" ? "bar" : "column",
    categories: categories.map(legal),
    series,
    stacking: layers.some(({layer}) => layer.style === "stacked") ? "stacked" : "none",
    gapWidth: 40,
    categoryAxis: {font: FONT, reverseOrder: across === "y"},
    valueAxis: axisOf(chart[along]),
    legend: series.length > 1 && {position: "top", font: FONT},
    transformation: {width: WIDTH, height: across === "y" ? 90 + BAR_HEIGHT * categories.length : HEIGHT}
  };
}

function scatter(chart: ChartExhibit, {layers}: PlacedChart): ChartRunOptions {
  const points = layers.flatMap((layer) => layer.points);
  const [xs, ys] = (["x", "y"] as const).map(
    (key) => chart[key].domain ?? (extent(points, (point) => point[key]) as [number, number])
  );
  // A layer of many paths has one entry in the legend, and one with no name has none. Word hides an entry by its name.
  const all = layers
    .flatMap((layer) => seriesOf(layer, xs, ys))
    .map(({named, ...series}, k, each) => {
      const shown = named && each.findIndex(({name}) => name === series.name) === k;
      return {shown, series: shown ? series : {...series, name: `${series.name} ${k + 1}`}};
    });
  const hiddenEntries = all.flatMap(({shown, series}) => (shown ? [] : series.name));
  const bounded = (axis: Axis, [low, high]: readonly [number, number]): ChartValueAxis => ({
    ...axisOf(axis),
    // Word starts an axis at zero, which would crowd calendar years or a narrow distribution into one corner.
    ...(!axis.domain &&
      axis.scale !== "log" &&
      low > high / 2 &&
      high > low && {minimum: roundedDown(low, high - low)}),
    crossesAt: "minimum"
  });
  return {
    type: "scatter",
    lines: "straight",
    series: all.map(({series}) => series),
    xAxis: bounded(chart.x, xs),
    yAxis: bounded(chart.y, ys),
    legend: hiddenEntries.length < all.length && {position: "top", font: FONT, hiddenEntries},
    transformation: {width: WIDTH, height: HEIGHT}
  };
}

function seriesOf(
  {layer, color, points}: PlacedLayer,
  xs: readonly [number, number],
  ys: readonly [number, number]
): (ScatterChartSeries & {named: boolean})[] {
  const {mark, style, name} = layer;
  const look = {
    name: legal(name ?? "Series"),
    named: name !== undefined,
    color: style === "faint" ? FAINT : color.slice(1),
    markers: false,
    line: {width: mark === "rule" || style === "faint" ? 0.75 : 1.5, dash: style === "dashed" ? "dash" : "solid"}
  } as const;
  if (mark === "rule") {
    return points.map(({x, y, point: {label}}) => ({
      ...look,
      ...(label && {name: legal(label), named: true}),
      points: Number.isNaN(x) ? xs.map((end) => ({x: end, y})) : ys.map((end) => ({x, y: end}))
    }));
  }
  if (mark === "dot" || mark === "bar") {
    const markers = {shape: "circle", size: 5} as const;
    return [{...look, markers, line: {color: UNSEEN}, points: points.map(({x, y}) => ({x, y}))}];
  }
  return groups(points, ({point}) => point.path).map(([, path]) => ({...look, points: path.map(({x, y}) => ({x, y}))}));
}

function axisOf({label, format, scale, domain}: Axis): ChartValueAxis {
  return {
    title: {text: legal(label), font: {...FONT, bold: false}},
    font: FONT,
    numberFormat: format && numberFormat(format),
    ...(scale === "log" && {logarithmicBase: 10}),
    ...(domain && {minimum: domain[0], maximum: domain[1]})
  };
}

function roundedDown(value: number, span: number): number {
  const step = 10 ** Math.floor(Math.log10(span));
  return step * Math.floor(value / step);
}
