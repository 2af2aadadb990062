import {expect, test} from "vitest";
import {UnavailableError} from "../../components/errors.ts";
import {eulerContributions} from "../../components/valuation/euler.ts";
import {about} from "../support/figures.ts";
import {stubBook, stubLine, stubMethod, undiscounted, worstExcess} from "../support/stub-lines.ts";

const [a, b] = [stubLine("A", [99, 101]), stubLine("B", [20, 80])];
const slopes = (book, compute, more) => eulerContributions(book, stubMethod(compute, more), undiscounted);

test("each line contributes its own excess in the worst outcome, which is negative if it offsets the rest", () => {
  expect(slopes(stubBook([a, b, stubLine("Sure", [5, 5])]), worstExcess)).toEqual(about([1, 30, 0]));
  expect(slopes(stubBook([a, b], -1), worstExcess)).toEqual(about([-1, 30]));
  expect(slopes(stubBook([a, b]), (discounted) => -worstExcess(discounted))).toEqual(about([-1, -30]));
});

test("a slope against the whole's is dropped where no correlation is negative", () => {
  expect(
    slopes(
      {
        ...stubBook([a, b], -1),
        correlations: [
          [1, 0],
          [0, 1]
        ]
      },
      worstExcess
    )
  ).toEqual(about([0, 30]));
});

test("a line moves by a tenth of the whole's spread, and by no more than its own", () => {
  // The central difference of x³ over ±h is 3x² + h².
  expect(slopes(stubBook([a, b]), (discounted) => worstExcess(discounted) ** 3)).toEqual(
    about([3 * 31 ** 2 + 1, 30 * (3 * 31 ** 2 + 3.1 ** 2)])
  );
});

test("the brief form is preferred, and the full one has its slow step's result", () => {
  expect(slopes(stubBook([a, b]), () => 1, {marginAlone: worstExcess})).toEqual(about([1, 30]));
  expect(
    slopes(
      {...stubBook([a, b]), simulated: {stub: {result: 2}}},
      (discounted, _, times) => times * worstExcess(discounted)
    )
  ).toEqual(about([2, 60]));
});

test("there are none where the margin ignores the outcomes, opposes their slope or is refused", () => {
  const refuse = () => {
    throw new UnavailableError("No.");
  };
  expect(
    [() => 5, (discounted) => worstExcess(discounted) - 100, refuse].map((compute) => slopes(stubBook([a, b]), compute))
  ).toEqual([undefined, undefined, undefined]);
});
