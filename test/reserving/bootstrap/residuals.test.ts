import {expect, test} from "vitest";
import {poissonFit} from "../../../components/reserving/bootstrap/residuals.ts";
import {chainLadder} from "../../../components/reserving/chain-ladder/projection.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {THREE_YEARS} from "../../support/small-ladder.ts";

const fitOf = (values, judgment) => poissonFit(chainLadder(annualTriangle(values), judgment));
const fitted = ({increments}) => increments.map((row) => [...row]);
const places = ({residuals}) => residuals.map(({row, column}) => `${row}${column}`).join(" ");
const exclude = (origin) => ({excludedLinks: [{origin, age: 12}]});

test("Pearson's residuals are scaled up by the cells over the degrees of freedom", () => {
  const found = fitOf(THREE_YEARS);
  expect(fitted(found)).toEqual(about([[80, 120, 20], [120, 180], [200]]));
  const values = [20 / 80 ** 0.5, -20 / 120 ** 0.5, 0, -20 / 120 ** 0.5, 20 / 180 ** 0.5, 0];
  expect(found.residuals.map(({value}) => value)).toEqual(about(values.map((value) => value * 6 ** 0.5)));
  expect(found.dispersion).toEqual(about(125 / 9));
  expect(Object.keys(found)).toEqual(["increments", "residuals", "dispersion"]);
});

test("a triangle with no more cells than parameters has no residuals", () => {
  expect(fitOf([[1, 2], [1]])).toMatchObject({residuals: [], dispersion: 0});
});

test("cells beside a gap, and those expected to be zero, have no residual", () => {
  expect(places(fitOf([[100, null, 220], [100, 200, 220], [100, 300], [0]]))).toBe("00 10 11 12 20 21");
});

test("an excluded link is fitted by its own ratio, and has no residual", () => {
  const rows = [[100, 900], [100, 200], [100, 300], [200]];
  const found = fitOf(rows, exclude("2001"));
  expect(fitted(found)[0]).toEqual([100, 800]);
  expect(places(found)).toBe("00 10 11 20 21 30");
  expect([found.dispersion, found.scatterKept]).toEqual(about([125 / 9, Math.sqrt(125 / 9 / fitOf(rows).dispersion)]));
});

test.each([
  [0, 500],
  [100, 0],
  [-100, 500],
  [100, -50]
])("an excluded link from %d to %d is fitted by the average", (from, to) => {
  expect(fitted(fitOf([[from, to], [100, 200], [100, 300], [200]], exclude("2001")))[0]).toEqual(
    about([0.4 * to, 0.6 * to])
  );
});

test("where exclusions leave no scatter, all the ratios give it", () => {
  expect(fitOf(THREE_YEARS, exclude("2001"))).toMatchObject({takenFrom: "all link ratios", dispersion: about(125 / 9)});
});

test("the latest years give the residuals only if theirs are the larger", () => {
  const one = fitOf(THREE_YEARS, {latestYears: 1});
  expect(one).toMatchObject({takenFrom: "all years", dispersion: about(125 / 9)});
  expect(fitted(one)[1]).toEqual(about([100, 200]));
  const two = fitOf([[100, 250], [100, 200], [100, 300], [200]], {latestYears: 2});
  // Seven cells and five parameters, with the sum of squares shared among the five residuals kept.
  expect([two.takenFrom, places(two), two.dispersion]).toEqual([
    undefined,
    "10 11 20 21 30",
    about((3.5 * 125) / 9 / 5)
  ]);
});
