import {range} from "d3";
import {expect, test} from "vitest";
import {standardisedResiduals, summarise} from "../../../components/reserving/csr/summary.ts";
import {about} from "../../support/figures.ts";
import {posteriorOf, TWO_DRAWS} from "../../support/small-posterior.ts";

test("each parameter is summarised under Meyers' name", () => {
  const posterior = posteriorOf(range(16).map((k) => TWO_DRAWS[k % 2]));
  const summaries = summarise(posterior, 2, true);
  expect(Object.fromEntries(summaries.map((each) => [each.name, each.mean]))).toEqual(
    about({
      logelr: 0.05,
      gamma: -0.05,
      delta: 0.05,
      "alpha[2]": -0.05,
      "alpha[3]": -0.1,
      "beta[1]": -0.6,
      "beta[2]": -0.15,
      "sigma[1]": 0.4,
      "sigma[2]": 0.3,
      "sigma[3]": 0.15
    })
  );
  expect(summaries.slice(3, 7).map(({label}) => label)).toEqual(["2002", "2003", "12 months", "24 months"]);
  expect(summarise(posterior, 2, false)).toHaveLength(9);
});

test("a residual is the mean over the draws of (log C − μ) / σ", () => {
  const log = Math.log(170 / 200);
  const residual = ((log + 0.08) / 0.2 + (log + 0.22) / 0.4) / 2;
  expect(standardisedResiduals(posteriorOf(TWO_DRAWS))[4]).toEqual(about({origin: "2002", age: 24, residual}, 1e-6));
});
