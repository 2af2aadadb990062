import {expect, test} from "vitest";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {bookOf, scaleJudgment, withStatedMoney} from "../../components/valuation/book-lines.ts";
import {saying} from "../support/figures.ts";

const view = (kind, more) => ({name: kind, view: {of: "A", kind}, ...more});

test("a line's money is from its own settings, its file, its other views or else the book", () => {
  const lines = [
    view("gross", {currency: "USD"}),
    view("net", {unit: 1}),
    view("ceded", {currency: "CHF"}),
    {name: "B"},
    {name: "C", currency: "USD"}
  ];
  const assumptions = assumptionsOf(
    {currency: " eur", moneyUnit: "thousands"},
    {},
    {lineSettings: {C: {currency: "gbp", moneyUnit: "millions"}}}
  );
  expect(withStatedMoney(lines, assumptions).map(({unit, currency}) => `${unit} ${currency}`)).toEqual([
    "1 USD",
    "1 USD",
    "1 CHF",
    "1000 EUR",
    "1000000 GBP"
  ]);
});

test("a line keeps its currency where the book names none, and a change of unit alone names no rate", () => {
  const {lines} = bookOf([{name: "A", unit: 1000, currency: "USD"}], assumptionsOf({moneyUnit: "millions"}));
  expect(lines).toStrictEqual([
    {
      line: {name: "A", unit: 1e6, currency: "USD"},
      factor: 0.001,
      notes: saying(/converted to [^,]*USD[^,]*, as is/),
      warnings: []
    }
  ]);
  expect(lines[0].notes[0]).not.toContain("every year");
});

test("a line in the book's currency is not converted, whatever the table says, and another may have its own rate", () => {
  const exchangeRates = [
    {currency: "EUR", rate: 3},
    {currency: "USD", rate: 2}
  ];
  const assumptions = assumptionsOf(
    {currency: "EUR", exchangeRates},
    {},
    {lineSettings: {C: {exchangeRates: [{currency: "USD", rate: 4}]}}}
  );
  const lines = [
    {name: "A", currency: "EUR"},
    {name: "B", currency: "USD"},
    {name: "C", currency: "USD"}
  ];
  expect(bookOf(lines, assumptions).lines.map(({factor, warnings}) => [factor, warnings])).toEqual([
    [1, []],
    [2, []],
    [4, []]
  ]);
  expect(() => assumptionsOf({exchangeRates: [...exchangeRates, {currency: "usd ", rate: 1}]})).toThrow(
    '"USD" has two rates'
  );
});

test("a judgment with no amounts is the same in any money", () => {
  expect(scaleJudgment({latestYears: 3}, 2)).toStrictEqual({latestYears: 3});
});
