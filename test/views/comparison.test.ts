import fc from "fast-check";
import {expect, test} from "vitest";
import {methods} from "../../components/margins/registry.ts";
import {shortlist} from "../../components/margins/shortlist.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {changeSteps} from "../../components/valuation/change-steps.ts";
import {readCompared, writeCompared} from "../../components/views/comparison/compared-methods.ts";
import {readPinned, writePinned} from "../../components/views/comparison/pinned-address.ts";

const beyondShortlist = (...args) => readCompared(...args).ids.filter((id) => !shortlist.includes(id));

test("any list of methods reads back from the address", () => {
  const ids = methods.map(({id}) => id);
  fc.assert(
    fc.property(fc.subarray(ids), (listed) => {
      expect(readCompared(writeCompared(listed), "lusk").ids).toEqual(listed);
    }),
    {
      examples: [[[]], [ids]]
    }
  );
});

test("with no list, the chosen method and those whose own parameters are set join the shortlist", () => {
  expect(readCompared("", "lusk", assumptionsOf({requiredReturn: 0.2}).settings).ids).toEqual(shortlist);
  expect(beyondShortlist("", "apra", assumptionsOf({solvencyUkCost: 0.05}).settings)).toEqual(["solvency-uk", "apra"]);
});

test("a misspelt method is named with the nearest, and the rest are shown", () => {
  expect(readCompared("wong, lusk", "lusk")).toEqual({ids: ["lusk"], faults: [expect.stringContaining('"wang"')]});
  expect(readCompared("wong", "lusk").ids).toEqual(shortlist);
});

test("a pin reads back whole from the address, whatever the present judgments are", () => {
  const riskFreeCurve = [
    {maturity: 1, rate: 0.02},
    {maturity: 9, rate: 0.035}
  ];
  const pinned = {assumptions: assumptionsOf({model: "mack", correlation: 0, riskFreeCurve}), method: "wang"};
  const read = readPinned(writePinned(pinned), assumptionsOf({seed: 3}, {Motor: {selectedReserve: 5}}));
  expect(changeSteps(pinned, read)).toEqual([]);
  expect(read.incomplete).toBe(false);
});

test.each([
  ["a judgment", assumptionsOf({}, {Secret: {selectedReserve: 777}})],
  ["a line's setting", assumptionsOf({}, {}, {lineSettings: {Secret: {riskFreeRate: 0.0777}}})],
  ["a confidential input", assumptionsOf({patternPayments: [777]})]
])("%s stays out of the address, and the pin says that it is incomplete", (_, assumptions) => {
  const text = writePinned({assumptions, method: "wang"});
  expect(text).not.toMatch(/Secret|777/);
  expect(readPinned(text, assumptionsOf()).incomplete).toBe(true);
});

test("a damaged pin is refused with its cause", () => {
  expect(() => readPinned("method=wang&sede=2", assumptionsOf())).toThrow(/cannot be read.*"seed"/);
});
