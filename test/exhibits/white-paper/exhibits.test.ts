import {sum} from "d3";
import {expect, test} from "vitest";
import {featuresTable, whitePaperFeatures} from "../../../components/exhibits/white-paper/features.ts";
import {periodSensitivityChart} from "../../../components/exhibits/white-paper/history.ts";
import {priceCalibrationTable} from "../../../components/exhibits/white-paper/layers.ts";
import {grossToNetTable} from "../../../components/exhibits/white-paper/presentation.ts";
import {equityFlowsTable} from "../../../components/exhibits/white-paper/return-on-capital.ts";
import {workingsTable} from "../../../components/exhibits/white-paper/variants.ts";
import {irrParameters} from "../../../components/margins/irr.ts";
import {methods} from "../../../components/margins/registry.ts";
import {reinsuranceQuote} from "../../../components/margins/reinsurance-quote.ts";
import {wang} from "../../../components/margins/transforms/distortion.ts";
import {historyParameters} from "../../../components/margins/underwriting/history.ts";
import {readSettings} from "../../../components/settings.ts";
import {discountedLognormal} from "../../support/liabilities.ts";
import {valueBy} from "../../support/margins.ts";

const discounted = discountedLognormal([500, 300, 200], 0.2, 0.04);
const cellsOf = (table, key) => table.rows.find((row) => row.key === key).cells;

test("the equity flows foot: premium and income, less claims and tax, all go to the investors", () => {
  const table = equityFlowsTable(discounted, readSettings(irrParameters));
  const {investmentIncome, paid, tax, equityFlow} = cellsOf(table, "total");
  expect(paid).toBe(1000);
  expect(cellsOf(table, "0").fairValue + investmentIncome - paid - tax).toBeCloseTo(equityFlow, 9);
});

test("fitted to a price for the whole liability, every transform gives that price's margin", () => {
  const settings = {referenceAmount: null, pricedAttachment: 0, pricedLimit: null, pricedMultiple: 1.08};
  const {rows} = priceCalibrationTable(discounted, settings);
  expect(rows).toHaveLength(4);
  for (const {cells} of rows) expect(cells.share).toBeCloseTo(0.08, 5);
});

test("the period chart has a point for every run of years", () => {
  const {layers} = periodSensitivityChart(readSettings(historyParameters));
  expect(layers.filter(({mark}) => mark === "line").map(({points}) => points.length)).toEqual([15, 11, 6]);
});

test("ceded and net add up to gross, and Wang's margin on the ceded part alone is the difference", () => {
  const terms = {quotaShare: 0.3, coverAttachment: 1.1, coverLimit: 0.2};
  const table = grossToNetTable(discounted, (part) => valueBy(wang, part), terms);
  for (const key of ["expected", "bestEstimate", "fairValue"]) {
    const {gross, ceded, net} = cellsOf(table, key);
    expect(ceded + net).toBeCloseTo(gross, 9);
  }
  expect(cellsOf(table, "alone").ceded).toBeCloseTo(cellsOf(table, "margin").ceded, 6);
});

test("workings name the illustrative inputs until the reader replaces them", () => {
  const notesAt = (given) =>
    workingsTable(discounted, [reinsuranceQuote], readSettings(reinsuranceQuote.parameters, given)).notes;
  expect(notesAt({})).toEqual([expect.stringContaining("Quoted price")]);
  expect(notesAt({quotePrice: 1.2, quoteExpenses: 0, quoteDefault: 0})).toEqual([]);
});

test("the table of features covers nine methods, seven of them additive, whose variants are all registered", () => {
  expect(featuresTable().rows).toHaveLength(9);
  expect(sum(whitePaperFeatures, ({valueAdditive}) => valueAdditive)).toBe(7);
  expect(methods.map(({id}) => id)).toEqual(
    expect.arrayContaining(whitePaperFeatures.flatMap(({methodIds}) => methodIds))
  );
});
