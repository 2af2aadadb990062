import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {placeChart} from "../../../components/views/charts/points.ts";
import {drawExhibit} from "../../../components/views/pages/figure.ts";

const draw = (exhibit, options) =>
  drawExhibit(exhibit, {document: parseHTML("<html></html>").document, width: 600, ...options});
const texts = (figure, selector) => Array.from(figure.querySelectorAll(selector), ({textContent}) => textContent);
const amount = {label: "Amount", format: {unit: "amount"}};
const chart = (layers, axes) => ({kind: "chart", id: "c", title: "Finding", x: amount, y: amount, layers, ...axes});
const bar = (name, style, ...points) => ({mark: "bar", name, style, points: points.map(([x, y]) => ({x, y}))});

test("a table spans its groups, runs a remark to the edge, and letters each distinct note once", () => {
  const figure = draw({
    kind: "table",
    id: "t",
    title: "<b>Title</b>",
    columns: ["a", "b", "c"].map((key) => ({key, label: key, group: key === "a" ? undefined : "Later"})),
    rows: [
      {
        key: "1",
        label: "One",
        cells: {a: -1234.4, b: {value: 1, note: "Why"}, c: {value: 2, note: "Why"}},
        remark: "Full"
      },
      {key: "2", label: "Two", cells: {a: 0}, remark: "No more"}
    ]
  });
  expect(texts(figure, ".exhibit-title")).toEqual(["<b>Title</b>"]);
  expect(texts(figure, '.groups th[colspan="2"], .remark[colspan="2"]')).toEqual(["Later", "No more"]);
  expect(texts(figure, ".value")).toEqual(["(1,234)", "1", "2", "0"]);
  expect(texts(figure, ".exhibit-note")).toEqual(["a Full", "b Why"]);
});

test("a printed figure keeps the places that the paper gave it", () => {
  const cells = {a: {value: 0.0491, format: {unit: "rate", decimals: 0}, printed: {value: 0.049, status: "matched"}}};
  const table = {
    kind: "table",
    id: "t",
    title: "T",
    columns: [{key: "a", label: "A"}],
    rows: [{key: "1", label: "One", cells}]
  };
  expect(texts(draw(table, {printed: true}), "td span")).toEqual(["5%", "4.9%"]);
});

test("stacked bars pile up on each side of zero", () => {
  const {layers} = placeChart(chart([3, -1, 2, -4].map((y, k) => bar(`${k}`, "stacked", [1, y]))));
  expect(layers.map(({points: [{y1, y2}]}) => [y1, y2])).toEqual([
    [0, 3],
    [0, -1],
    [3, 5],
    [-1, -5]
  ]);
});

test("bars stand side by side only where they share a place", () => {
  expect(placeChart(chart([bar("A", undefined, [1, 5]), bar("B", undefined, [2, 5])])).barsAbreast).toBe(1);
  const [a, b] = placeChart(chart([bar("A", undefined, [1, 5]), bar("B", undefined, [1, 5])])).layers;
  expect([a.points[0].x2, b.points[0].x1]).toEqual([expect.closeTo(1), expect.closeTo(1)]);
});

test("ticks show the places that tell them apart, whatever the format of the figures", () => {
  const figure = draw(
    chart([
      {
        mark: "line",
        points: [
          {x: 1, y: -0.5},
          {x: 3, y: 0.5}
        ]
      }
    ])
  );
  expect(texts(figure, '[data-mark="y-axis tick label"] text')).toEqual(
    expect.arrayContaining(["(0.4)", "0.0", "0.2"])
  );
  expect(texts(figure, '[data-mark="x-axis tick label"] text')).toEqual(["1", "2", "3"]);
});

test.each([
  ["no layers", []],
  ["no points", [{mark: "bar", name: "A", points: []}]],
  ["one point", [{mark: "dot", points: [{x: 0, y: 0}]}]],
  [
    "an unbounded value",
    [
      {
        mark: "line",
        points: [
          {x: 1, y: 1},
          {x: 2, y: Infinity}
        ]
      },
      bar("A", undefined, [1, Infinity])
    ]
  ]
])("a chart with %s draws the same each time, with no NaN", (_, layers) => {
  for (const y of [amount, {...amount, scale: "log"}, {...amount, domain: [0, 1]}, {label: "Kind"}]) {
    const [first, second] = [1, 2].map(() => draw(chart(layers, {y})).outerHTML);
    expect(first).not.toContain("NaN");
    expect(first).toBe(second);
  }
});
