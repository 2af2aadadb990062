import {expect, test} from "vitest";
import {sensitivityCurve, shocks} from "../../components/valuation/sensitivity.ts";
import {about} from "../support/figures.ts";
import {stubLine, stubMethod, undiscounted} from "../support/stub-lines.ts";

const line = stubLine("A", [90, 110]);
const number = (more) => ({key: "x", kind: "number", unit: "rate", min: 0, max: Infinity, ...more});
const methodOf = (parameter) => stubMethod((_, {x}) => (x > 100 ? Number.NaN : 2 * x), {parameters: [parameter]});
const shocked = (more, x) => shocks(line, methodOf(number(more)), {...undiscounted, x}).slice(1);

test.each([
  [{min: -10}, -4, -5, -3],
  [{max: 1}, 0.96, 0.95, 0.97],
  [{min: 2, max: 10}, 10, 9.5, 10],
  [{min: -Infinity}, 0, -0.25, 0.25],
  [{min: 7}, 8, 7, 10],
  [{unit: "count"}, 9, 7, 11]
])("a parameter with %o moves from %s to %s and %s", (more, setting, down, up) => {
  expect(shocked(more, setting)).toMatchObject(
    about([{key: "x", setting, down: {setting: down, margin: 2 * down}, up: {setting: up, margin: 2 * up}}])
  );
});

test("only a number that is set, and needs no new simulation, is moved", () => {
  expect([shocked({simulated: true}, 4), shocked({kind: "choice"}, 4), shocked({}, null)]).toEqual([[], [], []]);
});

test("a setting at which the method has no margin is null", () => {
  expect(shocked({}, 100)[0].up).toEqual({setting: 125, margin: null});
  const trials = sensitivityCurve(line, methodOf(number()), {...undiscounted, x: 100}, number());
  expect([trials.length, trials[1], trials[24]]).toEqual(
    about([25, {setting: 17.5, margin: 35}, {setting: 190, margin: null}])
  );
});
