import {expect, test} from "vitest";
import {
  convergenceWarning,
  extremeWarnings,
  priorRemarks,
  tailRemarks
} from "../../../components/reserving/credibility/doubts.ts";
import {saying} from "../../support/figures.ts";

test("the prior is warned of only where it has more weight than the triangle", () => {
  expect(priorRemarks({credibility: 0.5})).toEqual({notes: saying("weight of 50% and the prior 50%"), warnings: []});
  expect(priorRemarks({credibility: 0.49}).warnings).toEqual(saying("weight of 49% and the prior 51%"));
});

test.each([
  ["no tail", 0, 4000, false, /^Nothing is paid after 96 months/, 0],
  ["its own tail of nothing", 0, 4000, true, /make up 0 of the unpaid amount, or 0\.0%\. They settle/, 0],
  ["its own tail of a quarter", 1000, 4000, true, /make up 1,000 of the unpaid amount, or 25\.0%\. They settle/, 0],
  ["its own tail of more", 1004, 4000, true, /or 25\.1%/, 1],
  ["a large typed tail", 2000, 4000, false, /or 50\.0%\.$/, 0],
  ["a tail of recoveries", -100, 4000, true, /of the unpaid amount\. They/, 0],
  ["nothing unpaid", 100, 0, true, /of the unpaid amount\. They/, 0]
])("with %s, the note and the warning say so", (_, tail, unpaid, closing, note, count) => {
  const {notes, warnings} = tailRemarks({tail, lastAge: 96}, unpaid, closing);
  expect(notes).toEqual(saying(note));
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining("No origin shows")));
});

test("chains that have not converged are named by the worst R-hat, up to 99, and by the fewest draws", () => {
  const warning = (rHat) =>
    convergenceWarning([
      {name: "a", rHat: 1, effectiveDraws: 50},
      {name: "b", rHat, effectiveDraws: 40},
      {name: "c", rHat: 1.1, effectiveDraws: 7}
    ]);
  expect(warning(1.5)).toMatch(/reaches 1\.50* for b, and c has 7 effective/);
  expect(warning(Infinity)).toMatch(/reaches 99\.0+ for b/);
});

/** 1,000 draws with quartiles of 2, 4 and 6. The largest is 300 above the mean, and holds `share` of the variance. */
const sample = (share, mean) => ({
  sorted: Float64Array.from({length: 1000}, (_, k) => (k === 999 ? mean + 300 : k / 125)),
  mean,
  standardDeviation: Math.sqrt(90 / share)
});

test("a thousandth of the simulations is warned of once it holds over half of the variance", () => {
  expect(extremeWarnings(sample(0.49, 100))).toEqual([]);
  expect(extremeWarnings(sample(0.51, 100))).toEqual(saying("make up 51% of the variance"));
  expect(extremeWarnings({sorted: Float64Array.of(5, 5), mean: 5, standardDeviation: 0})).toEqual([]);
});

test("it is refused above nine tenths, if the mean is also over three interquartile ranges above the median", () => {
  expect(extremeWarnings(sample(0.89, 100))).toEqual(saying("89%"));
  expect(extremeWarnings(sample(0.91, 16))).toEqual(saying("91%"));
  expect(() => extremeWarnings(sample(0.91, 16.5))).toThrow("decide its mean");
  expect(() => extremeWarnings(sample(Number.NaN, 4))).toThrow("decide its mean");
});
