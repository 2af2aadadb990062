import {expect, test} from "vitest";
import {released, verify} from "../support/released.ts";

test.each([
  ["rolled", ["together", "rollForward", "residuals"]],
  ["latest-year", ["scatter"]],
  ["meyers", ["resampled"]]
])("the released report %s holds to its last digit, and what has been corrected is named", (name, kinds) => {
  const {differences, figures, earlier} = verify(released(name));
  expect(differences).toEqual([]);
  expect(figures).toBeGreaterThan(150);
  expect(earlier.corrections.map(({kind}) => kind)).toEqual(expect.arrayContaining(kinds));
});
