import {range} from "d3";
import {expect, test} from "vitest";
import {Draw, thinned} from "../../../components/reserving/csr/posterior.ts";
import {about} from "../../support/figures.ts";
import {posteriorOf, smallData, TWO_DRAWS} from "../../support/small-posterior.ts";

test("a draw's expected ultimate is the sum of the open origins' lognormal means, each times its multiplier", () => {
  const draw = new Draw(smallData).load(posteriorOf(TWO_DRAWS), 1);
  const [second, third] = [200 * Math.exp(-0.08), 300 * Math.exp(-0.28)];
  expect([draw.logMean(2, 0), draw.expectedUltimate(), draw.expectedUltimate([2, 3])]).toEqual(
    about([-0.96, second + third, 2 * second + 3 * third])
  );
});

test("thinning keeps evenly spaced draws, and copies nothing if all are kept", () => {
  const posterior = {count: 5, rows: Float64Array.from(range(10))};
  expect(thinned(posterior, 3)).toEqual({count: 3, rows: Float64Array.of(0, 1, 2, 3, 6, 7)});
  expect(thinned(posterior, 5)).toBe(posterior);
});
