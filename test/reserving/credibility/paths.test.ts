import {range, sum} from "d3";
import {expect, test} from "vitest";
import {Paths} from "../../../components/reserving/credibility/paths.ts";
import {Regression} from "../../../components/reserving/credibility/regression.ts";
import {smallFit} from "../../support/credibility-design.ts";

test.each([
  ["every cell known", undefined],
  ["latest payments missing", [[40, 75, 90], [50, 85, null], [45, null], [null]]]
])("with %s, the squared effects of a path's normals add up to the regression's variance", (_, paid) => {
  const {design, draws} = smallFit({closing: true, paid});
  // Stopping short of the tail's end keeps the lag and the timing in the last response.
  const short = {...design, patterns: {...design.patterns, gap: design.patterns.gap.slice(0, 4)}};
  const regression = new Regression(short);
  regression.fit(draws[0]);
  const [paths, responses, weights] = [new Paths(regression), new Float64Array(16), [1, 2, 0.5, 3]];
  paths.centre(responses);
  let used = 0;
  const effectOf = (chosen) => {
    used = 0;
    paths.depart(responses, {normal: () => Number(used++ === chosen)});
    return sum(weights, (weight, w) => weight * responses[4 * w + 3]);
  };
  expect(Math.abs(effectOf(-1))).toBe(0);
  expect(sum(range(used), (k) => effectOf(k) ** 2) / regression.varianceOf(weights)).toBeCloseTo(1, 7);
});
