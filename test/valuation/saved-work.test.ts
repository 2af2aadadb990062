import {createHash} from "node:crypto";
import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {readingOf} from "../../components/reading/reading.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {
  looksLikeSavedWork,
  readSavedWork,
  recordOf,
  savedWorkAmong,
  writeSavedWork
} from "../../components/valuation/saved-work.ts";
import {exampleLines} from "../../data/examples.ts";
import {textFile} from "../support/files.ts";

const work = {
  reading: {
    ...readingOf([{...exampleLines[0], name: "__proto__"}]),
    notes: ["Read as cumulative."],
    warnings: ["A total row was left out."],
    doubts: [{line: "__proto__", measure: "paid", origin: "1989", age: 24, reason: "below the amount before it"}]
  },
  assumptions: assumptionsOf({seed: 9}, Object.fromEntries([["__proto__", {latestYears: 5}]])),
  inputs: [recordOf(textFile("abc"))]
};
const saved = writeSavedWork(work);

test("saved work opens as it was saved, even from an editor that adds a byte-order mark", () => {
  const file = {name: "work.json", bytes: Buffer.from(`\uFEFF${saved}`, "utf16le")};
  expect([looksLikeSavedWork(file), looksLikeSavedWork(textFile("AY,12"))]).toEqual([true, false]);
  expect(readSavedWork(file)).toEqual(work);
  expect(Object.keys(readSavedWork(file).assumptions.judgments)).toEqual(["__proto__"]);
});

test("a file of format 1 opens whole", () => {
  const bytes = readFileSync(new URL("work-format-1.json", import.meta.url));
  const {reading, assumptions, inputs} = readSavedWork({name: "work.json", bytes});
  const {lines, notes, warnings, doubts, ...stored} = JSON.parse(bytes);
  expect(reading).toMatchObject({lines, notes, warnings, doubts});
  expect([assumptions.settings.seed, assumptions.judgments]).toEqual([9, {Motor: {latestYears: 2}}]);
  expect(inputs).toEqual(stored.inputs);
});

test("an input is recorded by its name and SHA-256", () => {
  expect(work.inputs).toEqual([{name: "motor.csv", sha256: createHash("sha256").update("abc").digest("hex")}]);
});

test.each([
  ["a later format", saved.replace('"format":1', '"format":2'), /format 2.*Upgrade/],
  ["its format as text", saved.replace('"format":1', '"format":"1"'), /damaged at format/],
  ["a lost cell", saved.replace("952,", ""), /damaged at lines\[0\]\.paid: each origin needs a cell/],
  ["a misspelt setting", saved.replace('"seed"', '"sead"'), /Did you mean "seed"/],
  ["half its text", saved.slice(0, 500), /not valid JSON/],
  ["other content", '{"format": 1}', /not saved work/]
])("a file with %s is refused", (_, text, message) => {
  expect(() => readSavedWork(textFile(text, "work.json"))).toThrow(message);
});

test("saved work is found among files, keeps its method, and is opened alone", () => {
  const [file, triangle] = [textFile(writeSavedWork({...work, method: "apra"}), "work.json"), textFile('AY,{"12"')];
  expect([savedWorkAmong([file]), savedWorkAmong([triangle])]).toEqual([
    {...work, method: "apra", name: "work.json"},
    undefined
  ]);
  expect(() => savedWorkAmong([triangle, file])).toThrow("work.json is saved work, which is opened alone");
  expect(Object.keys(readSavedWork(textFile(saved)))).toEqual(["reading", "assumptions", "inputs"]);
});

test("JSON is known by a brace and a quote in its first 200 bytes, whatever the spacing", () => {
  expect(
    ['{"a', ' \n{\n  "a', "{a", 'x{"a', `${" ".repeat(200)}{"a`].map((text) => looksLikeSavedWork(textFile(text)))
  ).toEqual([true, true, false, false, false]);
});

test("a later format written as text is damage, not a later release", () => {
  expect(() => readSavedWork(textFile(saved.replace('"format":1', '"format":"2"')))).toThrow("damaged at format");
});
