import {deviation, mean, range, sum} from "d3";
import {expect, test} from "vitest";
import {predict} from "../../../components/reserving/csr/predict.ts";
import {about} from "../../support/figures.ts";
import {PREMIUMS, posteriorOf, TWO_DRAWS} from "../../support/small-posterior.ts";

/** Payments by origin and year, where a cell's log is its mean plus `shift` of its variance. */
function paymentsOf({levels, betas, speeds, variances}, shift) {
  const cell = (w, d) => PREMIUMS[w] * Math.exp(levels[w] + betas[d] * speeds[w] + shift(variances[d]));
  return [0, 0, cell(1, 2) - 170, 0, cell(2, 1) - 160, cell(2, 2) - cell(2, 1)];
}

test("payments are the steps from the amount paid through each lognormal cell", () => {
  const seen = [];
  const prediction = predict(posteriorOf(TWO_DRAWS), {normal: () => 2}, (cells) => seen.push([...cells]));
  const simulated = TWO_DRAWS.map((draw) => paymentsOf(draw, (variance) => 2 * Math.sqrt(variance)));
  const expected = TWO_DRAWS.map((draw) => paymentsOf(draw, (variance) => variance / 2));
  const average = range(6).map((at) => mean(expected, (cells) => cells[at]));
  const byYear = (cells) => [cells[2] + cells[4], cells[5]];
  expect([seen, [...prediction.simulations], prediction.payments]).toEqual(
    about([simulated, simulated.flatMap(byYear), byYear(average)])
  );
  expect([prediction.standardError, prediction.expected.mean]).toEqual(
    about([deviation(simulated, (cells) => sum(cells)), 330 + sum(average)])
  );
  expect([...prediction.origins.keys()]).toEqual(["2002", "2003"]);
  expect(prediction.origins.get("2003")).toMatchObject(
    about({
      ultimate: 160 + sum(average.slice(4)),
      payments: average.slice(4),
      standardError: deviation(simulated, (cells) => sum(cells.slice(4)))
    })
  );
});
