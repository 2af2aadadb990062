import fc from "fast-check";
import {expect, test} from "vitest";
import {entryText, entryValue} from "../../../components/views/inputs/number-entry.ts";

test.each([
  ["4.1", "rate", 0.041],
  [" 4.1 % ", "rate", 0.041],
  ["1,234,567.5", "amount", 1234567.5],
  ["(250)", "amount", -250],
  ["−.5", "factor", -0.5],
  ["1e3", "count", 1000],
  ["", "amount", null]
])("a box reads %j as a %s of %s", (text, unit, value) => {
  expect(entryValue(text, unit)).toBe(value);
});

test.each(["0,5", "0,500", "1,23", "1.2.3", "0x10", "(-5)", "five"])("a box does not guess at %j", (text) => {
  expect(entryValue(text, "amount")).toBe(text);
});

test("a box reads back what it shows", () => {
  fc.assert(
    fc.property(fc.integer(), fc.nat(12), fc.constantFrom("rate", "amount", "factor"), (digits, places, unit) => {
      const value = Number(`${digits}e-${places}`);
      expect(entryValue(entryText(value, unit), unit)).toBe(value);
    })
  );
});
