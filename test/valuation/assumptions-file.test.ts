import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {readSetting} from "../../components/settings.ts";
import {assumptionsOf, settingsFor, valuationParameters, withSettings} from "../../components/valuation/assumptions.ts";
import {readAssumptionsFile, writeAssumptionsFile} from "../../components/valuation/assumptions-file.ts";

const read = (stored) => readAssumptionsFile(JSON.stringify(stored), "a.json");

test("what is written reads back the same, with or without a byte-order mark", () => {
  const assumptions = assumptionsOf(
    {seed: 7, riskFreeCurve: [{maturity: 2, rate: 0.03}]},
    {Auto: {latestYears: 5}},
    {
      lineSettings: {Auto: {model: "mack", solvencyCost: "5%"}},
      correlations: [{lines: ["Auto", "Home"], value: 0.5}]
    }
  );
  expect(assumptions.lineSettings).toEqual({Auto: {model: "mack", solvencyCost: 0.05}});
  for (const mark of ["", "\uFEFF"])
    expect(readAssumptionsFile(mark + writeAssumptionsFile(assumptions), "a.json")).toEqual(assumptions);
});

test("a file saved as UTF-16, as PowerShell does, is read", () => {
  const bytes = Buffer.from('\uFEFF{"format": 1, "settings": {"seed": 9}}', "utf16le");
  expect(readAssumptionsFile(bytes, "a.json").settings.seed).toBe(9);
});

test("a format 1 file opens whole", () => {
  const text = readFileSync(new URL("assumptions-format-1.json", import.meta.url), "utf8");
  const {settings, judgments} = JSON.parse(text);
  expect(readAssumptionsFile(text, "a.json")).toMatchObject({settings, judgments});
});

test("a format 1 file keeps the marginal allocation, and is written back whole in format 2", () => {
  const opened = readAssumptionsFile(readFileSync(new URL("assumptions-format-1.json", import.meta.url)), "a.json");
  expect(opened).toMatchObject({settings: {allocation: "marginal"}, lineSettings: {}, correlations: []});
  const written = writeAssumptionsFile(opened);
  expect(JSON.parse(written).format).toBe(2);
  expect(readAssumptionsFile(written, "a.json")).toEqual(opened);
});

test("a correlation of zero is a choice where someone typed it, and not where it was stored as the default", () => {
  const chosen = ({settings}) => settings.independenceChosen;
  expect(chosen(read({format: 2, settings: {correlation: 0}}))).toBe(true);
  expect(chosen(withSettings(assumptionsOf(), {correlation: "0"}))).toBe(true);
  expect(chosen(read({format: 1, settings: {correlation: 0}}))).toBe(false);
  expect(chosen(readAssumptionsFile(writeAssumptionsFile(assumptionsOf()), "a.json"))).toBe(false);
});

test("a line's own flat rate replaces the book's curve", () => {
  const riskFreeCurve = [{maturity: 2, rate: 0.03}];
  const assumptions = assumptionsOf({riskFreeCurve}, {}, {lineSettings: {Auto: {riskFreeRate: 0.01}}});
  expect(settingsFor(assumptions, "Auto")).toMatchObject({riskFreeRate: 0.01, riskFreeCurve: []});
  expect(settingsFor(assumptions, "constructor")).toEqual(assumptions.settings);
});

test.each([
  [
    {format: 1, settings: {requiredRetrun: 0.1}},
    'a.json: There is no setting "requiredRetrun". Did you mean "requiredReturn"?'
  ],
  [{format: 1, setings: {}}, 'Did you mean "settings"?'],
  [
    {format: 1, judgments: {Auto: {tail: {factr: 1.1}}}},
    'judgments for "Auto": There is no key "factr". Did you mean "factor"?'
  ],
  [{format: 1, judgments: {Auto: {latestYears: -1}}}, "latestYears"],
  [{format: 1, settings: {seed: "x"}}, "must be a number"],
  [{format: 2, lineSettings: {Auto: {modle: "mack"}}}, 'settings for "Auto": There is no setting "modle"'],
  [{format: 2, lineSettings: {Auto: {seed: 2}}}, "seed is the same for every line"],
  [{format: 2, lineSettings: {Auto: {capitalLevel: 0.9}}}, "capitalLevel is the same for every line"],
  [{format: 2, lineSettings: {Auto: "mack"}}, 'The settings for "Auto" must be a JSON object'],
  [{format: 2, correlations: {}}, "must be a list"],
  [{format: 2, correlations: [{lines: ["A"], value: 0.5}]}, "Entry 1 of the correlations must be written as"],
  [{format: 2, correlations: [{lines: ["A", "B"], value: 50}]}, 'of "A" and "B" must be from -1 to 1, but is 50'],
  [{format: 2, correlations: [{lines: ["A", "A"], value: 0.5}]}, "with itself"],
  [
    {
      format: 2,
      correlations: [
        {lines: ["A", "B"], value: 0.5},
        {lines: ["B", "A"], value: 0.25}
      ]
    },
    "both as 0.5 and as 0.25"
  ],
  [{format: 3}, "Upgrade"],
  [{seed: 1}, 'needs "format": 2'],
  [[], "must be a JSON object"]
])("%j is refused with its cause", (stored, message) => {
  expect(() => read(stored)).toThrow(message);
});

test("broken JSON names the file", () => {
  expect(() => readAssumptionsFile("{", "a.json")).toThrow("a.json is not valid JSON");
});

test("no two parameters share a key, and each default is valid", () => {
  const keys = valuationParameters.map(({key}) => key);
  expect(keys.filter((key, i) => keys.indexOf(key) !== i)).toEqual([]);
  for (const parameter of valuationParameters)
    expect(readSetting(parameter, parameter.default)).toEqual(parameter.default);
});

test.each([
  [{format: "3"}, 'needs "format": 2'],
  [{format: 0}, 'needs "format": 2'],
  [null, "The file must be a JSON object"],
  [
    {format: 2, judgments: {Auto: {selections: [{origin: "1", ultimate: 1}], excludedLinks: [{orign: "1"}]}}},
    'Did you mean "origin"?'
  ]
])("%j is neither upgraded nor guessed at", (stored, message) => {
  expect(() => read(stored)).toThrow(message);
});
