import {expect, test} from "vitest";
import {readLines} from "../../../components/reading/read-lines.ts";
import {readingParameters} from "../../../components/reading/read-options.ts";
import {assumptionsOf, valuationParameters} from "../../../components/valuation/assumptions.ts";
import {simulate} from "../../../components/valuation/simulate.ts";
import {valueSimulation} from "../../../components/valuation/value.ts";
import {nameFields} from "../../../components/views/inputs/field-names.ts";
import {headlineOf} from "../../../components/views/workbench/headline.ts";
import {placedWarnings} from "../../../components/views/workbench/warning-places.ts";
import {textFile} from "../../support/files.ts";
import {lineOf, PAID} from "../../support/reports.ts";

nameFields([...valuationParameters, ...readingParameters]);

function figuresOf(lines, method = "ifrs-17") {
  const assumptions = assumptionsOf({model: "mack", simulations: 200});
  const simulation = simulate(lines, assumptions, {models: [], methods: [method]});
  return {
    lines,
    assumptions,
    simulation,
    method,
    valuation: valueSimulation(simulation, assumptions),
    standing: "current"
  };
}

function placeOf(said, lines, method) {
  const {text: _, ...place} = placedWarnings(undefined, lines, figuresOf(lines, method)).find(({text}) =>
    said.test(text)
  );
  return place;
}

const withRow = (k, row) => PAID.with(k, row);

test("a doubtful amount in a file leads to its cell, and a doubtful reading to its override", async () => {
  const reading = await readLines([
    textFile("AY,12,24,36\n2022,1000,1500,1400\n2023,1100,1700\n2024,1200", "Motor.csv")
  ]);
  expect(placedWarnings(reading, reading.lines)).toMatchObject([
    {line: "Motor", key: "measure"},
    {line: "Motor", cell: {exhibit: "paid-triangle", row: "2022", column: "36"}}
  ]);
});

test("a warning on an origin or a link leads to its cell, in the line of the longest name that fits", () => {
  const lines = [lineOf("Motor"), lineOf("Motor (fleet)", withRow(4, [1420, 0]))];
  expect(placeOf(/latest amount is zero/, lines)).toEqual({
    line: "Motor (fleet)",
    cell: {exhibit: "paid-triangle", row: "2023", column: "24"}
  });
  const flat = withRow(0, [1000, 1800, 2150, 2300, 2300, 2300]).with(1, [1100, 2100, 2400, 2610, 2610]);
  expect(placeOf(/Sigma is 0/, [lineOf("Motor", flat)]).cell).toEqual({
    exhibit: "link-ratios",
    row: "#selected",
    column: "48"
  });
});

test("a warning on an assumption leads to its input", () => {
  const growing = lineOf("Growing", withRow(0, [1000, 1800, 2150, 2300, 2340, 2600]));
  expect(placeOf(/still grew/, [growing])).toEqual({line: "Growing", key: "tailFactor"});
  expect(placeOf(/No correlation/, [growing, lineOf("Motor")]).key).toBe("correlation");
  expect(placeOf(/made-up market inputs/, [lineOf("Motor")], "reinsurance-quote").key).toMatch(/^quote/);
});

test("lines that cannot be added show one line's figures, and say so", () => {
  const lines = [
    {...lineOf("Motor"), currency: "EUR"},
    {...lineOf("Marine"), currency: "USD"}
  ];
  expect(headlineOf(figuresOf(lines), "Marine").basis).toMatch(/^Marine alone, in USD/);
  expect(placeOf(/not combined/, lines).key).toBe("currency");
});
