import {expect, test} from "vitest";
import {prepareData} from "../../../components/reserving/csr/data.ts";
import {GaplessLikelihood, likelihoodOf} from "../../../components/reserving/csr/gapless-likelihood.ts";
import {Regression} from "../../../components/reserving/csr/regression.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {smallData, TWO_DRAWS} from "../../support/small-posterior.ts";

test.each([
  [[[1, 2, 3], [1, 2], [1, 2], [1]], GaplessLikelihood],
  [[[1, 2, 3], [1], [1, 2]], Regression],
  [[[1, 2, 3], [1, null, 3], [1]], Regression]
])("%j takes the quickest likelihood that can serve", (values, Kind) => {
  expect(likelihoodOf(prepareData(annualTriangle(values)).data)).toBeInstanceOf(Kind);
});

test("it ranks two draws as the regression does, and rules out a variance that is not a number", () => {
  const [quick, plain] = [GaplessLikelihood, Regression].map((Kind) => {
    const likelihood = new Kind(smallData);
    const [first, second, broken] = [...TWO_DRAWS, {speeds: [1, 1, 1], variances: [Number.NaN, 1, 1]}].map(
      ({speeds, variances}) => {
        likelihood.setSpeeds(Float64Array.from(speeds));
        return likelihood.fit(Float64Array.from(variances));
      }
    );
    expect(broken).toBe(-Infinity);
    return second - first;
  });
  expect(quick).toEqual(about(plain));
});
