import {expect, test, vi} from "vitest";
import {reestimationOf} from "../../../components/margins/meyers/reestimation-of.ts";
import {mack} from "../../../components/reserving/mack.ts";

const settings = {capitalMeasure: "tvar", capitalLevel: 0.5, seed: 1};

test.each([
  [{model: "pattern"}, "reestimate", /which pattern is not\. Set the model to .*mack.* or /],
  [{model: "unknown"}, "reestimate", "which unknown is not"],
  [{model: "mack"}, "reweight", /reweighted .* Set the model to (?!.*mack).*csr/],
  [{model: "mack"}, "reestimate", "Fit the line again"]
])("%j cannot %s", (liability, by, reason) => {
  expect(() => reestimationOf(liability, by, settings)).toThrow(reason);
});

test("the model is given its state, the capital rule, and the liability's scale", ({onTestFinished}) => {
  const asked = vi.spyOn(mack, "reestimate").mockImplementation((state, options) => ({state, ...options}));
  onTestFinished(() => asked.mockRestore());
  const given = (scale) => reestimationOf({model: "mack", state: "fitted", origins: [], scale}, "reestimate", settings);
  const {state, level, capitalOf, scaleOf} = given(3);
  expect([
    state,
    level,
    capitalOf({values: [0, 10], weights: [0.5, 0.5], mean: 5}),
    scaleOf("2024"),
    given().scaleOf("2024")
  ]).toEqual(["fitted", 0.5, 5, 3, 1]);
});
