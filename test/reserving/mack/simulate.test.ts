import {expect, test} from "vitest";
import {simulateMack} from "../../../components/reserving/mack/simulate.ts";
import {about} from "../../support/figures.ts";
import {centralGamma, cycling, THREE_YEARS, timedRows} from "../../support/small-ladder.ts";

test("each factor and then each amount is drawn with Mack's mean and variance", () => {
  const [first, second] = [centralGamma(2.5, 50 / 200), centralGamma(1.1, 2 / 100)];
  const older = centralGamma(300 * second, 2 * 300);
  const next = centralGamma(200 * first, 50 * 200);
  const last = centralGamma(next * second, 2 * next);
  const seen = [];
  const payments = simulateMack(
    timedRows(THREE_YEARS),
    {process: [50, 2], volumes: [200, 100]},
    cycling(0.5),
    () => {},
    (cells) => seen.push([...cells])
  );
  const [years, increments] = [
    [older - 300 + next - 200, last - next],
    [0, 0, 0, older - 300, next - 200, last - next]
  ];
  expect([[...payments], seen]).toEqual(
    about([
      [...years, ...years],
      [increments, increments]
    ])
  );
});

test("progress is reported every 200 simulations", () => {
  const shares = [];
  simulateMack(timedRows(THREE_YEARS, {}, 400), {process: [0, 0], volumes: [1, 1]}, cycling(0.5), (share) =>
    shares.push(share)
  );
  expect(shares).toEqual([0, 0.5]);
});
