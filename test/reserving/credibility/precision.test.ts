import {range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {kernelPrecision, plainPrecision, precisionFor} from "../../../components/reserving/credibility/precision.ts";

const entries = fc.array(fc.integer({min: -3, max: 3}), {minLength: 225, maxLength: 225});

describe.each([
  ["in WebAssembly", kernelPrecision(256)],
  ["in plain code", plainPrecision(256)]
])("%s", (_, precision) => {
  const {matrix} = precision;

  test("each pair of an origin's columns adds its product once, at the places of its terms", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(3), {minLength: 1, maxLength: 4}), fc.nat(4), entries, (joining, ages, drawn) => {
        const reached = joining.map((_, d) => 1 + sum(joining.slice(0, d + 1)));
        const [width, length] = [reached.at(-1), Math.min(ages, reached.length)];
        const cell = (row, j) => (j < reached[row >> 1] ? drawn[row * width + j] : 0);
        const innovations = Float64Array.from([
          ...range(2 * length * width).map((at) => cell(Math.floor(at / width), at % width)),
          0,
          0
        ]);
        const places = Int32Array.from(range(width), (j) => (5 * j) % 14);
        const expected = Array(196).fill(0);
        for (const i of range(width)) {
          for (const j of range(i + 1))
            expected[14 * places[i] + places[j]] += sum(range(2 * length), (row) => cell(row, i) * cell(row, j));
        }
        matrix.fill(0);
        precision.add({innovations, length, origin: {reached}}, places, 14);
        expect([...matrix.subarray(0, 196)]).toEqual(expected);
      })
    );
  });

  test("a factor of any size is found again from its square, and a matrix with none is refused", () => {
    fc.assert(
      fc.property(fc.integer({min: 1, max: 15}), entries, (size, drawn) => {
        const lower = (i, j) => (i === j ? 4 : j < i ? drawn[15 * i + j] : 0);
        const filled = (entry) => range(size).flatMap((i) => range(size).map((j) => (j <= i ? entry(i, j) : 99)));
        const square = filled((i, j) => sum(range(size), (k) => lower(i, k) * lower(j, k)));
        matrix.set(square);
        expect(precision.factorise(size)).toBe(true);
        expect([...matrix.subarray(0, size * size)]).toEqual(filled(lower));
        matrix.set(square.with(-1, square.at(-1) - 16));
        expect(precision.factorise(size)).toBe(false);
      })
    );
  });
});

test("one room serves every fit until a larger one is needed", () => {
  const room = precisionFor(1000);
  expect(precisionFor(10)).toBe(room);
  expect(precisionFor(room.capacity + 1).capacity).toBe(2 * room.capacity);
});
