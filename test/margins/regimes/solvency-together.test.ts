import {expect, test} from "vitest";
import {flatCurve} from "../../../components/finance/yield-curve.ts";
import {solvencyTogether} from "../../../components/margins/regimes/solvency-together.ts";
import {about, saying} from "../../support/figures.ts";

const standard = {
  solvencyCapital: "standard-formula",
  solvencyOpeningCapital: null,
  solvencySegment: "credit",
  solvencySigma: null
};

function together(own, stated = false) {
  const lines = [30, 40, 120].map((held, k) => ({
    name: "ABC"[k],
    settings: {...standard, ...(k < 2 ? own[k] : {solvencySegment: "assistance"})},
    discounted: {curve: flatCurve(0)},
    margin: {
      margin: held / 10,
      capital: [held],
      charges: {kind: "prescribed", rate: 0.1},
      warnings: k === 2 ? ["Thin."] : []
    }
  }));
  const correlations = lines.map((a) => lines.map((b) => Number(a === b)));
  return solvencyTogether({lines, correlations, isStated: lines.map(() => lines.map(() => stated))}, standard);
}

test("lines of one segment add in full, and are named", () => {
  const {margin, workings, warnings} = together([]);
  expect([margin, workings.at(-1).value]).toEqual(about([Math.hypot(7, 12), [Math.hypot(70, 120)]]));
  expect(warnings).toEqual(saying("C: Thin.", /^A and B each share a segment/));
});

test.each([
  ["a correlation of their own", [], true],
  ["different σs", [{solvencySigma: 0.1}], false],
  ["typed capital", [{solvencyOpeningCapital: 30}, {solvencyOpeningCapital: 40}], false],
  ["one-year errors", [{solvencyCapital: "one-year-error"}, {solvencyCapital: "one-year-error"}], false]
])("lines of one segment stay apart if they have %s", (_, own, stated) => {
  expect(together(own, stated)).toMatchObject(about({margin: 13, warnings: ["C: Thin."]}));
});
