import {expect, test} from "vitest";
import {poissonFit} from "../../../components/reserving/bootstrap/residuals.ts";
import {simulateBootstrap} from "../../../components/reserving/bootstrap/simulate.ts";
import {about} from "../../support/figures.ts";
import {cycling, THREE_YEARS, timedRows} from "../../support/small-ladder.ts";

function run(count, {residuals = [], random = cycling(0.5), ...options} = {}) {
  const timed = timedRows(THREE_YEARS, {}, count);
  return simulateBootstrap(
    timed,
    {...poissonFit(timed.projection), residuals: residuals.map((value) => ({value})), dispersion: 3},
    random,
    options
  );
}

test("each future cell is a gamma with the pseudo-triangle's mean, and φ times that as its variance", () => {
  // At a normal score of zero, every cell falls φ / 3 short of its mean.
  const seen = [];
  const {simulations, increments, origins, parts, years, degenerate} = run(2, {
    scales: [1, 1, 2],
    visit: (cells) => seen.push([...cells])
  });
  const cells = [0, 0, 0, 29, 299, 49];
  expect([simulations, increments, origins.means, parts.means].map((list) => [...list])).toEqual(
    about([[328, 49, 328, 49], cells, [0, 29, 348], [380, -3]])
  );
  expect([seen, degenerate]).toEqual(about([[cells, cells], 0]));
  const revised = (499 * 549) / 500;
  expect([...years.means]).toEqual(about([-1 + 2 * (revised - 550), 2 * (548 - revised)]));
});

test("progress is reported every 200 simulations", () => {
  const shares = [];
  run(400, {progress: (share) => shares.push(share)});
  expect(shares).toEqual([0, 0.5]);
});

test("degenerate triangles are drawn again, up to 500 and four more for each simulation", () => {
  // A triangle takes six uniform numbers, and a simulation's future three more.
  const failing = (times) =>
    run(3, {
      residuals: [-100, 0],
      random: cycling(...Array(18).fill(0.9), ...Array(6 * times).fill(0.1), ...Array(9).fill(0.9))
    });
  expect(failing(508).degenerate).toBe(508);
  expect(() => failing(509)).toThrow("degenerate");
});
