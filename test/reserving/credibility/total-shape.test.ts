import {expect, test} from "vitest";
import {ShapeFit} from "../../../components/reserving/credibility/total-shape.ts";
import {about} from "../../support/figures.ts";

function shapeOf(line, curve, centres = [7, 7, 7, 7], scores = [2, -2, 0.5, -0.5]) {
  const fit = new ShapeFit();
  for (const [k, score] of scores.entries()) {
    fit.add({score, departure: 3 * (line * score + curve * score ** 2), spread: 3, centre: centres[k], slopes: [k, 2]});
  }
  return fit.result();
}

test("a departure of a z + b z² has a bend of 2b / a, and a gain of a exp(−bend² / 2)", () => {
  expect(shapeOf(1.5, 0.3)).toEqual(about({gain: 1.5 * Math.exp(-0.08), bend: 0.4, slope: 3.5}));
  expect(shapeOf(1.5, -0.3)).toEqual(about({gain: 1.5, bend: 0, slope: 3.5}));
});

test("the variance of the centre over θ adds to the gain in squares", () => {
  expect(shapeOf(1.5, 0, [5, 5, 11, 11]).gain).toBeCloseTo(Math.hypot(1.5, 1), 12);
});

test("a total that does not rise with its score, or whose scores are too close to show a curve, is taken as straight", () => {
  for (const shape of [shapeOf(0, 0), shapeOf(-1, 0.3), shapeOf(2, 0.3, undefined, [1, -1, 1, -1])]) {
    expect(shape).toEqual({gain: 1, bend: 0, slope: 3.5});
  }
});
