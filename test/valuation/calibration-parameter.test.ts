import {expect, test} from "vitest";
import {calibrate} from "../../components/valuation/calibrate.ts";
import {calibrationParameterOf} from "../../components/valuation/calibration-parameter.ts";
import {about} from "../support/figures.ts";
import {stubLine, stubMethod, undiscounted} from "../support/stub-lines.ts";

const parameter = {key: "x", description: "", kind: "number", unit: "factor", min: -Infinity, max: Infinity};

function settingFor(margin, x, target, range = {}) {
  const method = stubMethod((_, settings) => margin(settings.x), {parameters: [{...parameter, ...range}], dial: "x"});
  return calibrate(stubLine("A", [1, 1]), method, {...undiscounted, x}, target).setting;
}

test("the parameter to calibrate is a number that the method names", () => {
  const parameters = [{key: "y", kind: "number"}, parameter, {key: "z", kind: "flag"}];
  expect(
    [{dial: "x"}, {dial: "y", calibrationParameter: "x"}, {dial: "z"}].map((named) =>
      calibrationParameterOf({parameters, ...named})
    )
  ).toEqual([parameter, parameter, undefined]);
});

test("with no bound the search reaches a hundred times the setting either way, or a hundred from zero", () => {
  expect(
    [
      [2, 201],
      [2, -197],
      [2, 203],
      [0, 99],
      [0, 101]
    ].map(([x, target]) => settingFor((at) => at, x, target))
  ).toEqual(about([201, -197, undefined, 99, undefined], 1e-6));
});

test("the nearer of two answers is found, on either side", () => {
  expect([4, 6].map((x) => settingFor((at) => (at - 5) ** 2, x, 4, {min: 0, max: 10}))).toEqual(about([3, 7], 1e-6));
});

test("a margin that jumps across the target has no setting, unless the jump is trifling", () => {
  expect(settingFor(Math.floor, 1, 2.5, {min: 0, max: 10})).toBeUndefined();
  expect(settingFor((at) => (at < 3 ? 1000 * at : 1000 * at + 0.002), 1, 3000.001, {min: 0, max: 10})).toEqual(
    about(3, 1e-5)
  );
});

test("a setting that already gives the margin is kept, and a blank one cannot be moved", () => {
  expect([settingFor(() => 5, 3, 5), settingFor(() => 5, null, 5)]).toEqual([3, undefined]);
});
