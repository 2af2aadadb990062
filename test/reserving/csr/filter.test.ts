import {range} from "d3";
import {expect, test} from "vitest";
import {Filter} from "../../../components/reserving/csr/filter.ts";
import {Draw} from "../../../components/reserving/csr/posterior.ts";
import {about} from "../../support/figures.ts";
import {levelsAfter, posteriorOf, smallData, TWO_DRAWS} from "../../support/small-posterior.ts";

test("the filter holds the joint normal's levels, and drops each β once no later cell needs it", () => {
  const filter = new Filter(smallData);
  const draw = new Draw(smallData).load(posteriorOf(TWO_DRAWS), 1);
  expect([filter.size, ...filter.diagonals.flat().map(({live}) => live)]).toEqual([4, 4, 3, 2]);
  filter.start(draw);
  expect([...filter.mean.subarray(0, 2)]).toEqual(about(levelsAfter(TWO_DRAWS[1], 0).means));
  for (const years of range(3)) {
    for (const cell of filter.diagonals[years - 1] ?? []) filter.observe(cell, draw);
    const [[first], second] = levelsAfter(TWO_DRAWS[1], years).covariances;
    expect([0, 4, 5].map((at) => filter.covariance[at])).toEqual(about([first, ...second]));
  }
});
