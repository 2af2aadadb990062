import {expect, test} from "vitest";
import {scaleToSelected} from "../../components/reserving/scale-to-selected.ts";
import {saying} from "../support/figures.ts";

const origin = {paid: 0, ultimate: 100, standardError: 1};
const scaled = (selectedReserve, more) =>
  scaleToSelected(
    {unpaid: 100, payments: [], simulations: [], origins: [origin], notes: [], warnings: [], ...more},
    {selectedReserve}
  );

test("a reserve more than a factor of two from the model's is warned of", () => {
  expect([49, 50, 200, 201].map((reserve) => scaled(reserve).warnings.length)).toEqual([1, 0, 0, 1]);
  expect(() => scaled(5, {unpaid: 0})).toThrow("cannot be scaled");
});

test("the note gives the factor, and says if a selected origin is scaled too", () => {
  expect(scaled(150).notes).toEqual(
    saying(/by 1\.50*, from the model's 100\.0 to the selected reserve of 150\.0\. .* kept\.$/)
  );
  expect(scaled(150, {origins: [origin, {...origin, selection: {}}]}).notes).toEqual(saying("scaled with the rest"));
});
