import {expect, test} from "vitest";
import {simulateFutures} from "../../../components/reserving/csr/futures.ts";
import {about} from "../../support/figures.ts";
import {posteriorOf, TWO_DRAWS} from "../../support/small-posterior.ts";

test("futures come from evenly spread candidates, and each cell is its mean plus σ times a normal score", () => {
  const futures = simulateFutures(posteriorOf(TWO_DRAWS), [0, 1, 1, 0, 0, 1], 2, {uniform: () => 0.5, normal: () => 2});
  expect(futures.map(({draw, diagonals}) => [draw, diagonals.map((cells) => [...cells])])).toEqual(
    about([
      [1, [[-0.1 + 0.4, -0.432 + 0.8], [-0.3 + 0.4]]],
      [0, [[0.1 + 0.2, 0.038 + 0.4], [0.2 + 0.2]]]
    ])
  );
});
