import {expect} from "vitest";
import {chartSvg} from "../../../components/views/charts/svg.ts";
import {openTab, testInBrowser} from "../../support/browser.ts";
import {MARKUP_NAME, parse} from "../../support/reports.ts";

testInBrowser("a chart's SVG is well-formed XML that holds its title, legend and notes as text", async () => {
  const layers = [
    {mark: "line", name: MARKUP_NAME, points: [1, 2].map((x) => ({x, y: x * x}))},
    {mark: "rule", points: [{y: 3, label: "Limit"}]}
  ];
  const [x, y] = ["Year", "Capital"].map((label) => ({label, format: {unit: "count"}}));
  const chart = {kind: "chart", id: "c", title: "P&C <rises>\u00a0fast", notes: ["A note."], x, y, layers};
  const svg = chartSvg(chart, parse("<html></html>"));
  const page = await openTab("about:blank");
  const texts = await page.evaluate((xml) => {
    const parsed = new DOMParser().parseFromString(xml, "image/svg+xml");
    return [...parsed.querySelectorAll("parsererror, text")].map(({textContent}) => textContent);
  }, svg);
  expect(texts).toEqual(expect.arrayContaining([MARKUP_NAME, "Year", "Capital", "Limit", "A note."]));
  expect(texts[0]).toMatch(/^P&C <rises>\sfast$/);
  expect(svg).not.toContain("var(");
});
