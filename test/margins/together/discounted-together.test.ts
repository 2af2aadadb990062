import {expect, test} from "vitest";
import {addRanked, discountedTogether} from "../../../components/margins/together/discounted-together.ts";
import {about} from "../../support/figures.ts";
import {singlePayment} from "../../support/margins.ts";

test("fewer ranks than outcomes take the middle of each stretch, centred and weighted", () => {
  const totals = Float64Array.of(100, 200);
  addRanked(totals, {sorted: [1, 2, 3, 4, 5, 6]}, Uint32Array.of(1, 0), 10, 3);
  expect([...totals]).toEqual([120, 190]);
});

const together = (...lines) =>
  discountedTogether(
    lines,
    lines.map(() => Uint32Array.of(0, 1)),
    [
      [1, 0],
      [0, 1]
    ]
  );

test("the blended curve weighs a recovery by its size", () => {
  expect(together(singlePayment([30, 30], 2, 0), singlePayment([-10, -10], 2, 1)).curve).toEqual(
    about([{maturity: 2, rate: (32.5 / 40) ** -0.5 - 1}])
  );
});

test.each([
  [0, 5],
  [1, 0]
])("payments at time %s of %s imply no rate, so the first line's curve stands", (time, amount) => {
  const lines = [0.1, 0.2].map((rate) => singlePayment([amount, amount], time, rate));
  expect(together(...lines).curve).toBe(lines[0].curve);
});
