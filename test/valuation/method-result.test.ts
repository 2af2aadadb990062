import {expect, test} from "vitest";
import {methodResult, standaloneMargins} from "../../components/valuation/method-result.ts";
import {about, saying} from "../support/figures.ts";
import {stubBook, stubLine, stubMethod, undiscounted, worstExcess} from "../support/stub-lines.ts";

const [a, b] = [stubLine("A", [90, 110]), stubLine("B", [20, 80])];
const fixed = (outcomes, margin, more = {}) => {
  const line = stubLine("A", outcomes);
  return methodResult(
    {...line, liability: {...line.liability, ...more}},
    stubMethod(() => margin),
    undiscounted
  );
};

test("a margin is restated as a share, a confidence level and a cut in the rate", () => {
  expect(fixed([70, 130], 25, {sampled: true})).toMatchObject(
    about(
      {
        bestEstimate: 100,
        shareOfBestEstimate: 0.25,
        confidenceLevel: 0.5,
        equivalentRateCut: 0.2,
        monteCarloError: (25 * 30) / 100
      },
      1e-6
    )
  );
  expect(fixed([70, 130], {margin: 25, monteCarloError: 3}).monteCarloError).toBe(3);
});

test.each([[[-5, 5]], [[-9, -1]]])("outcomes of %j have no share and no cut", (outcomes) => {
  expect(fixed(outcomes, 1)).toMatchObject({shareOfBestEstimate: null, equivalentRateCut: null});
});

test("an outcome within rounding of the provision is covered", () => {
  expect([-1e-7, -1e-5].map((margin) => fixed([1e6, 1e6], margin).confidenceLevel)).toEqual([1, 0]);
});

test("a line that has run off stands alone at zero, and any other without a margin leaves none", () => {
  const method = stubMethod(({bestEstimate}) => (bestEstimate > 60 ? 4 : Number.NaN));
  expect(
    [stubLine("Spent", [0, 0]), b].map((other) => standaloneMargins(stubBook([a, other]), method, undiscounted))
  ).toEqual([[4, 0], undefined]);
  expect(methodResult(stubBook([a, b]), {...method, simulate() {}}, undiscounted).atFullCorrelation).toBeNull();
});

test("at full correlation the lines rise together, or a simulated method's margins add", () => {
  const squared = (more) =>
    methodResult(
      stubBook([a, b], -1),
      stubMethod((discounted) => worstExcess(discounted) ** 2, more),
      undiscounted
    );
  expect([squared(), squared({simulate() {}})]).toMatchObject([
    {margin: 400, atFullCorrelation: 1600},
    {atFullCorrelation: 1000}
  ]);
});

test.each([
  [{margin: 27, monteCarloError: 2}, 0, 10, ['less than "B" alone']],
  [{margin: 29, warnings: ["Thin."]}, 0.5, 0, ["Thin.", 'less than "B" alone']],
  [{margin: 28, monteCarloError: 2}, 0, 10, []],
  [{margin: 30 - 1e-9}, 0, 10, []],
  [{margin: 5}, -0.5, 10, []],
  [{margin: 5}, 0, -1, []]
])("a whole of %j at a correlation of %s, beside lines of %s and 30, warns %j", (whole, correlation, first, words) => {
  const method = stubMethod(({bestEstimate}) => ({100: first, 50: 30, 150: whole})[bestEstimate]);
  expect(methodResult(stubBook([a, b], correlation), method, undiscounted).warnings ?? []).toEqual(saying(...words));
});
