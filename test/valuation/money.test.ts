import {expect, test} from "vitest";
import {exhibitsOf} from "../../components/exhibits/report/report.ts";
import {scaleLine} from "../../components/triangles/money.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {value} from "../../components/valuation/value.ts";
import {unlikeLines} from "../support/books.ts";
import {fileOf, htmlOf, lineOf, reportOf} from "../support/reports.ts";

const [, liability, motor] = unlikeLines;
const IN_THOUSANDS = {unit: 1000, currency: "EUR"};

function valued(lines, settings = {}, judgments = {}, lineSettings = {}) {
  const assumptions = assumptionsOf({model: "mack", simulations: 200, ...settings}, judgments, {lineSettings});
  return value(lines, assumptions, {models: [], methods: ["solvency-ii"]});
}
const marginOf = ({combined}) => combined.methods["solvency-ii"].margin;

test("lines in different units are brought to the smallest, or to the one asked for, with their selections", () => {
  const judged = (scale) => ({
    Motor: {selectedReserve: 9000 * scale, selections: [{origin: "2024", ultimate: 11_000 * scale}]}
  });
  const expected = marginOf(valued([liability, motor], {}, judged(1)));
  const lines = [
    {...liability, ...IN_THOUSANDS},
    {...scaleLine(motor, 0.001), unit: 1e6, currency: "€"}
  ];
  const smallest = valued(lines, {}, judged(0.001));
  expect(marginOf(smallest)).toBeCloseTo(expected, 6);
  expect(smallest.combined).toMatchObject(IN_THOUSANDS);
  expect(smallest.lines[1].models.mack.notes[0]).toContain("read in millions of €");
  expect(marginOf(valued(lines, {moneyUnit: "millions"}, judged(0.001)))).toBeCloseTo(expected / 1000, 9);
});

test("lines in different currencies are added only at a rate", () => {
  const lines = [
    {...liability, ...IN_THOUSANDS},
    {...motor, unit: 1000, currency: "GBP"}
  ];
  for (const settings of [{}, {currency: "EUR"}]) {
    expect(valued(lines, settings).combined.methods["solvency-ii"].unavailable).toContain('"Motor" in GBP');
  }
  const exchangeRates = [{currency: "gbp", rate: 1.2}];
  const converted = valued(lines, {currency: "eur", exchangeRates});
  expect(marginOf(converted)).toBeCloseTo(marginOf(valued([liability, scaleLine(motor, 1.2)])), 6);
  expect(converted.lines[1]).toMatchObject({...IN_THOUSANDS, exchangeRate: 1.2});
  expect(() => valued(lines, {exchangeRates})).toThrow("Set currency");
});

test("a line that states no unit beside one that does is pointed out, until it is given its own", () => {
  const lines = [{...liability, ...IN_THOUSANDS}, scaleLine(motor, 1000)];
  expect(valued(lines).warnings.join()).toContain("Motor: It states no unit");
  const mended = valued(lines, {moneyUnit: "thousands"}, {}, {Motor: {moneyUnit: "ones"}});
  expect(marginOf(mended)).toBeCloseTo(marginOf(valued([liability, motor])), 6);
});

test("money stated once is in the caption of every exhibit of a report that shows amounts", () => {
  const settings = {moneyUnit: "thousands", currency: "CHF"};
  const lines = [lineOf("Motor"), lineOf("Marine")];
  const prior = fileOf("prior.html", htmlOf(reportOf({lines, settings})));
  const report = reportOf({lines, settings, prior});
  const showsAmounts = ({format, x, y}) => [format, x?.format, y?.format].some((each) => each?.unit === "amount");
  const captions = exhibitsOf(report).filter(showsAmounts);
  expect(captions.length).toBeGreaterThan(20);
  expect(captions.filter(({caption}) => !caption?.includes("in thousands of CHF")).map(({id}) => id)).toEqual([]);
  expect(htmlOf(report)).not.toContain("units of the data");
  expect(() => reportOf({lines, settings: {...settings, moneyUnit: "millions"}, prior})).toThrow(
    "It was valued in thousands of CHF, and is now in millions of CHF"
  );
});
