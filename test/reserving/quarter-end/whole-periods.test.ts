import {expect, test} from "vitest";
import {inWholePeriods, wholePremiums} from "../../../components/reserving/quarter-end/whole-periods.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {periodTriangle} from "../../support/triangles.ts";

const march = periodTriangle([[5, 90], [1]], 12, 12, 3);
const marked = {...march, wholePeriods: true};

test("a part-earned line has each triangle marked, and its premium made whole", () => {
  expect(inWholePeriods({paid: march})).toStrictEqual({paid: marked});
  expect(inWholePeriods({incurred: march, premium: [100, 20]})).toStrictEqual({incurred: marked, premium: [100, 80]});
  for (const line of [{}, {paid: annualTriangle([[1, 2], [1]])}]) expect(inWholePeriods(line)).toBe(line);
});

test("a premium midway in ratio is taken as earned to date, and one with no triangle as it is", () => {
  expect(wholePremiums({paid: march, premium: [100, 50]}).premium).toEqual([100, 200]);
  expect(wholePremiums({premium: [100, 50]})).toEqual({premium: [100, 50], notes: []});
  expect(wholePremiums({paid: march})).toEqual({premium: [], notes: []});
});
