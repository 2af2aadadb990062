import {range, sum} from "d3";
import {expect, test} from "vitest";
import {addProducts} from "../../../components/reserving/credibility/products.ts";

test.each([[[1]], [[2, 2]], [[1, 3]], [[3, 4]], [[2, 3, 5]], [[4, 6, 8]], [[]]])(
  "with %j columns reached by age, each product of two is added once, and nothing else is touched",
  (reached) => {
    const [width, rows] = [8, range(2 * reached.length)];
    const entry = (row, j) => (j < reached[row >> 1] ? 1 + ((7 * row + 3 * j * j) % 11) : 0);
    const innovations = [...rows.flatMap((row) => range(width).map((j) => entry(row, j))), 0, 0];
    const places = [7, 2, 0, 5, 1, 6, 3, 4];
    const [matrix, expected] = [Array(64).fill(1), Array(64).fill(1)];
    addProducts({innovations, length: reached.length, origin: {reached}}, places, matrix, 8);
    for (const i of range(width)) {
      for (const j of range(i + 1))
        expected[8 * places[i] + places[j]] += sum(rows, (row) => entry(row, i) * entry(row, j));
    }
    expect({...matrix}).toEqual({...expected});
  }
);
