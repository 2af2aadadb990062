import {expect, test} from "vitest";
import {residualsOf} from "../../../components/reserving/credibility/residuals.ts";

test("a residual is a known cell's innovation, less those of the shared terms at their means", () => {
  const origin = {label: "2001", columns: [-1, 1], paid: [0, Number.NaN], incurred: [0, 0]};
  let scale = 0;
  const regression = {
    design: {terms: [{}, {}]},
    filters: [{origin, length: 2, innovations: [10, 1, 20, 2, 30, 3, 50, 4]}],
    fit: ([first]) => {
      scale = first;
    },
    termMeans: (terms) => terms.set([99, scale])
  };
  const at = (age, residual) => ({origin: "2001", age, residual});
  expect(residualsOf(regression, [3], [12, 24])).toEqual({paid: [at(12, 7)], incurred: [at(12, 14), at(24, 38)]});
});
