import {deviation, mean, range, sum} from "d3";
import {expect, test} from "vitest";
import {agesOf} from "../../../components/reserving/credibility/outcomes.ts";
import {predict, simulatePayments} from "../../../components/reserving/credibility/predict.ts";
import {ShapeFit} from "../../../components/reserving/credibility/total-shape.ts";
import {smallFit} from "../../support/credibility-design.ts";
import {about} from "../../support/figures.ts";

const settings = {seed: 3, simulations: 40};
const tail = {factor: 1.2, payout: [0.75, 0.25]};

function runsOf(fitted) {
  const runs = [];
  simulatePayments(fitted, settings, (payments, outcome) =>
    runs.push({payments: [...payments], ...structuredClone(outcome)})
  );
  return runs;
}

test("payments are the steps between future amounts, without the tail that fell before the valuation date", () => {
  const {payments, amounts: a} = runsOf(smallFit({tail}))[1];
  expect(payments).toEqual(
    about([
      ...[a[4] - a[3], 0, 0, 0],
      ...[a[8] - 104, a[9] - a[8], 0, 0],
      ...[a[12] - 88, a[13] - a[12], a[14] - a[13], 0],
      ...[a[16] - 60, a[17] - a[16], a[18] - a[17], a[19] - a[18]]
    ])
  );
});

test("a past cell that the triangle does not hold is paid in the first year", () => {
  const {payments, amounts} = runsOf(smallFit({paid: [[40], [50, 85, 104], [45, 88], [60]]}))[0];
  expect(payments.slice(0, 2)).toEqual(about([amounts[2] - 40, 0]));
});

test.each([
  ["no tail", undefined, 2],
  ["a typed tail", tail, 4]
])("with %s, the prediction holds the moments of its simulations", (_, given, years) => {
  const fitted = smallFit({tail: given});
  const [runs, prediction] = [runsOf(fitted), predict(fitted, settings)];
  const own = (run, w) => run.payments.slice(w * years, (w + 1) * years);
  expect([...prediction.simulations]).toEqual(
    about(runs.flatMap((run) => range(years).map((year) => sum(range(4), (w) => own(run, w)[year]))))
  );
  for (const [w, firstTailYear] of [0, 0, 1, 2].entries()) {
    const payments = range(years).map((year) => mean(runs, (run) => own(run, w)[year]));
    expect(prediction.origins[w]).toMatchObject(
      about({
        payments,
        tailPayments: payments.map((amount, year) => (given && year >= firstTailYear ? amount : 0)),
        elapsed: given && w === 0 ? mean(runs, ({amounts}) => amounts[agesOf(fitted) - 2] - 90) : 0,
        standardError: deviation(runs, (run) => sum(own(run, w))),
        slope: runs[0].slopes[w]
      })
    );
  }
  const shapeOf = (some) => {
    const fit = new ShapeFit();
    for (const run of some) fit.add(run);
    return fit.result();
  };
  expect(prediction.total).toEqual(shapeOf(runs));
  expect(prediction.batchTotals).toEqual(range(20).map((batch) => shapeOf(runs.slice(2 * batch, 2 * batch + 2))));
});
