import {expect, test} from "vitest";
import {flatCurve} from "../../../components/finance/yield-curve.ts";
import {marginOfPaths} from "../../../components/margins/meyers/margin.ts";
import {about, saying} from "../../support/figures.ts";

const valued = (spread, requiredReturn = 1, more = {}) =>
  marginOfPaths(
    {
      capital: [20],
      batches: [[20 - spread], [20 + spread]],
      contributions: [[20]],
      effectiveDraws: [],
      warnings: [],
      ...more
    },
    flatCurve(0),
    requiredReturn
  );

test("the error is that of the batches' mean, and is pointed out beyond a tenth of the margin", () => {
  expect([valued(1.9), valued(3)]).toMatchObject(
    about([{margin: 10, monteCarloError: 0.95, warnings: []}, {warnings: saying("error is 15% of")}])
  );
  expect(valued(3, 0)).toMatchObject({margin: 0, warnings: []});
});

test("only several lines have shares, and only a model that weighs draws shows their number", () => {
  const [plain, full] = [valued(0), valued(0, 1, {contributions: [[14], [6]], effectiveDraws: [90]})];
  expect([plain.eulerShares, plain.workings.length]).toEqual([undefined, 5]);
  expect([full.eulerShares, full.workings[3].value]).toEqual([[7, 3], [90]]);
});
