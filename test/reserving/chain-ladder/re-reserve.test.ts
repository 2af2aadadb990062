import {expect, test} from "vitest";
import {chainLadder} from "../../../components/reserving/chain-ladder/projection.ts";
import {reReserver} from "../../../components/reserving/chain-ladder/re-reserve.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {THREE_YEARS} from "../../support/small-ladder.ts";

function follow(values, increments, ...options) {
  const {years, reReserve} = reReserver(chainLadder(annualTriangle(values)), ...options);
  const [moves, errors] = [new Float64Array(years), new Float64Array(years)];
  // An earlier future must leave no trace.
  reReserve(
    Float64Array.from(increments, () => 7),
    moves,
    errors
  );
  reReserve(Float64Array.from(increments), moves, errors);
  return {moves: [...moves], errors: [...errors]};
}

test("each year's cells join the factors, and the scaled estimate and Mack's error follow", () => {
  // After a year the origins stand at 380 and 600, and the last factor is 600 / 500.
  expect(follow(THREE_YEARS, [0, 0, 0, 80, 400, 60], [1, 2, 3], (column, factor) => [50, 2 * factor][column])).toEqual(
    about({
      moves: [2 * (380 - 330) + 3 * (720 - 550), 3 * (660 - 720)],
      errors: [
        Math.sqrt(50 * 1.21 * (9 * 200 + 600 ** 2 / 200) + 2.2 * (4 * 300 + 9 * 500 + 2100 ** 2 / 200)),
        Math.sqrt(2.4 * (9 * 600 + 1800 ** 2 / 500))
      ]
    })
  );
});

test("with no variance given the errors are zero", () => {
  expect(follow(THREE_YEARS, [0, 0, 0, 30, 300, 50])).toEqual(about({moves: [0, 0], errors: [0, 0]}));
});
