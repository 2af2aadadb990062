import {describe, expect, test, vi} from "vitest";
import {InputError, UnavailableError} from "../../components/errors.ts";
import {
  agreedSettings,
  finiteMargin,
  marginAloneOf,
  marginOf,
  readsJointOutcomes
} from "../../components/valuation/portfolio-margin.ts";
import {about, saying} from "../support/figures.ts";
import {stubBook, stubLine, stubMethod, undiscounted, worstExcess} from "../support/stub-lines.ts";

const [a, b, spent] = [stubLine("A", [90, 110]), stubLine("B", [20, 80]), stubLine("Spent", [0, 0])];
const at = {...undiscounted, load: 1, other: 1};
const parameters = [{key: "load"}, {key: "other"}];
const throwing = (error) => () => {
  throw error;
};

test("a margin is computed again only when the curve or one of its own parameters has moved", () => {
  const compute = vi.fn(worstExcess);
  const method = stubMethod(compute, {parameters});
  const callsAfter = (change) => marginOf(a, method, {...at, ...change}) && compute.mock.calls.length;
  expect([{}, {unread: 2}, {load: 2}, {load: 2, riskFreeRate: 0.1}].map(callsAfter)).toEqual([1, 1, 2, 3]);
});

test("a method is given its slow step's result, or passes on the reason for none", () => {
  const after = (step) =>
    marginOf(
      {...a, simulated: {stub: step}},
      stubMethod((_, __, result) => result),
      at
    );
  expect([after({result: 7}).margin, after({unavailable: "No."}).unavailable]).toEqual([7, "No."]);
  expect(marginOf({...a, liability: {unavailable: "No."}}, stubMethod(worstExcess), at).unavailable).toContain(
    "gives no liability. No."
  );
});

test("the brief form serves a line, and lines together only if the method reads their outcomes", () => {
  const [joint, added, combined] = [{}, {additive: true}, {combine: () => ({margin: 9})}].map((more) =>
    stubMethod(() => 1, {marginAlone: () => 5, ...more})
  );
  expect([joint, added, combined].map(readsJointOutcomes)).toEqual([true, false, false]);
  expect(
    [joint, added, combined].map((method) => [a, stubBook([a, b])].map((each) => marginAloneOf(each, method, at)))
  ).toEqual([
    [5, 5],
    [5, 2],
    [5, 9]
  ]);
});

test("lines together take a setting on which they all agree, and otherwise the book's with a warning", () => {
  const book = stubBook([a, b, spent], 0, [{load: 2, other: 3}, {load: 2, other: 3}, {load: 2}]);
  expect(agreedSettings(book, {parameters}, at)).toEqual({settings: {...at, load: 2}, disputed: ["other"]});
  const valued = (warnings) =>
    marginOf(
      book,
      stubMethod((_, {load, other}) => ({margin: 10 * load + other, warnings}), {parameters}),
      at
    );
  expect(valued(["Thin."])).toMatchObject({margin: 21, warnings: saying("Thin.", "differ in other,")});
  expect(valued().warnings).toHaveLength(1);
  expect(marginOf(book, stubMethod(worstExcess), at)).toEqual({margin: 40, workings: []});
});

describe("a method that cannot value a small line", () => {
  const large = ({bestEstimate}) => (bestEstimate > 60 ? {margin: bestEstimate / 10, monteCarloError: 2} : Number.NaN);

  test("adds nothing for a line that has run off, and values the whole where another has no margin", () => {
    const method = stubMethod(large, {additive: true});
    expect(marginOf(stubBook([a, spent]), method, at)).toMatchObject({
      margin: 10,
      monteCarloError: 2,
      eulerShares: [10, 0]
    });
    expect(marginOf(stubBook([a, b]), method, at).margin).toBe(15);
  });

  test("names that line where it must combine the lines' own margins", () => {
    expect(marginOf(stubBook([a, b]), stubMethod(large, {combine() {}}), at).unavailable).toContain(
      'no margin for "B"'
    );
  });
});

test("a simulated line brings the error of its mean into a sum", () => {
  const sampled = {...a, liability: {...a.liability, sampled: true}};
  expect(
    marginOf(
      stubBook([sampled, b]),
      stubMethod(() => 5, {additive: true}),
      at
    ).monteCarloError
  ).toEqual(about((5 * 10) / 100));
});

test.each([{margin: Infinity}, {monteCarloError: Number.NaN}, {capital: [1, Number.NaN]}, {runOff: [Infinity]}])(
  "%o is no margin",
  (broken) => {
    expect(finiteMargin(() => ({margin: 1, ...broken})).unavailable).toContain("no finite value");
  }
);

test("a refusal becomes a reason, and a fault is thrown", () => {
  expect(
    [new InputError("No."), new UnavailableError("Nor.")].map((error) => finiteMargin(throwing(error)).unavailable)
  ).toEqual(["No.", "Nor."]);
  expect(() => finiteMargin(throwing(new TypeError("Bug")))).toThrow("Bug");
});
