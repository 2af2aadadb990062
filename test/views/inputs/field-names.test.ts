import {readdirSync, readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {override, readingParameters} from "../../../components/reading/read-options.ts";
import {valuationParameters} from "../../../components/valuation/assumptions.ts";
import {fieldsNamedIn, inFieldTerms, nameFields} from "../../../components/views/inputs/field-names.ts";

nameFields([...valuationParameters, ...readingParameters]);

test.each([
  ["Set solvencyCapital to standard-formula.", "Set “Opening capital from” to “The standard formula”."],
  ["Set the model to mack or credibility.", "Set the model to “Mack chain ladder” or “Credibility”."],
  ["Raise simulations, or wait.", "Raise “Simulations”, or wait."],
  ["Seed (seed): must be a whole number.", "Seed: must be a whole number."],
  ["Give a payout pattern (payoutPattern) first.", "Give a payout pattern first."],
  [`Set ${override("decimalMark")}.`, "Set “Decimal mark”."],
  [`Set ${override("amounts", "incremental")}.`, "Set “Amounts” to “Incremental”."],
  [`Choose it (--range, or ${override("sheet")}).`, "Choose it."],
  ['Choose the implied tail: "tail": {"factor": "implied"} in the line\'s judgments.', "Choose the implied tail."]
])("%s", (message, onPage) => {
  expect(inFieldTerms(message)).toBe(onPage);
});

test.each([
  "The model and the correlation are as before (see above).",
  '"capitalRatio" and "Motor" are unlike views.',
  "capitalRatio.csv, row 3: myHeading is not a number."
])("plain words and the reader's own names stay: %s", (message) => {
  expect(inFieldTerms(message)).toBe(message);
});

test("a message's fields are found in its order", () => {
  expect(fieldsNamedIn("Set correlation or give a matrix; or set independenceChosen.")).toEqual([
    "correlation",
    "independenceChosen"
  ]);
});

test("no sentence of the calculations keeps a setting's key or a flag", () => {
  const compound = valuationParameters.map(({key}) => key).filter((key) => /[A-Z]/.test(key));
  const spelt = new RegExp(`\\(--[a-z]| (${compound.join("|")})\\b`);
  const sentences = readdirSync("components", {recursive: true})
    .filter((name) => /^(margins|reading|reserving|valuation)\/.*\.ts$/.test(name))
    .flatMap((name) => readFileSync(`components/${name}`, "utf8").split("\n"))
    .filter((line) => !/^\s*(\/?\*|\/\/)/.test(line))
    .flatMap((line) => line.replace(/\$\{[^}]*\}/g, "x").match(/`[^`]*`|"[^"]*"/g) ?? [])
    .filter((text) => / \w+ \w+ /.test(text) && spelt.test(text));
  expect(sentences.length).toBeGreaterThan(20);
  expect(sentences.map((text) => inFieldTerms(text.slice(1, -1))).filter((text) => spelt.test(text))).toEqual([]);
});
