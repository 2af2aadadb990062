import {expect, test} from "vitest";
import {completeYear} from "../../../components/reserving/quarter-end/complete-year.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {periodTriangle} from "../../support/triangles.ts";

// Amounts fall from 12 to 24 months, so the pattern there is a straight line from 1.25 to 1.
const values = [[null, 100, null, 80, 80], [null, 200, 180], [null]];
const june = periodTriangle(values, 12, 6);

test("each latest amount is carried to the year end by the pattern, and the premium is made whole", () => {
  const {line, kind} = completeYear({name: "A", paid: june, premium: [90, 100, 50]}, {});
  expect([kind, Object.keys(line).sort()]).toEqual(["paid", ["name", "paid", "premium"]]);
  expect(line).toMatchObject(
    about({
      premium: [90, 100, 100],
      paid: {
        ages: [12, 24],
        valuation: 12 * 2024,
        completedFrom: june.valuation,
        values: [[100, 80], [200, 160], [null]]
      }
    })
  );
});

test("the judgments shape only the triangle that is projected", () => {
  const {emergence} = completeYear(
    {paid: june, incurred: june},
    {basis: "incurred", selectedFactors: [{age: 12, factor: 2}]}
  );
  expect([emergence.paid.shareAt(12), emergence.incurred.shareAt(12)]).toEqual(about([1.25, 0.5]));
});

test("a second triangle is left out if it has no pattern, and refused if it has other dates", () => {
  const sparse = periodTriangle([[null, 0, null, 80, 80], [null, 200, 180], [5]], 12, 6);
  expect(Object.keys(completeYear({paid: june, incurred: sparse}, {}).line)).toEqual(["paid"]);
  const annual = annualTriangle([[1, 2], [1]]);
  expect(() => completeYear({paid: june, incurred: annual}, {})).toThrow("The incurred triangle lacks");
  expect(completeYear({paid: annual}, {})).toBeUndefined();
});
