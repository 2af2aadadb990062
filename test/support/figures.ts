import {expect} from "vitest";

/** Matches the same shape, with every number within `share` of its size. */
export function about(expected, share = 1e-9) {
  if (typeof expected === "number") {
    return expect.closeTo(expected, -Math.log10(2 * share * (Math.abs(expected) || 1)));
  }
  if (Array.isArray(expected)) return expected.map((each) => about(each, share));
  if (expected?.constructor !== Object) return expected;
  return Object.fromEntries(Object.entries(expected).map(([key, each]) => [key, about(each, share)]));
}

/** Matches a list of sentences that hold these words, one each, in this order, and has no others. */
export function saying(...words) {
  return words.map((each) => (each instanceof RegExp ? expect.stringMatching(each) : expect.stringContaining(each)));
}
