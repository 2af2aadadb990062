import {expect, test} from "vitest";
import {checkSelections, withSelections} from "../../../components/reserving/origins/selections.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about, saying} from "../../support/figures.ts";
import {draft, revision} from "../../support/revisions.ts";

// 40%, 80% and then all of the ultimate is paid.
const paid = annualTriangle([[40, 80, 100], [80, 160], [60]]);
const line = {name: "A", paid, premium: [200, 250, 300]};
const origins = [draft(0, 100, [0], {modelError: 0}), draft(1, 160, [40]), draft(2, 60, [60, 30])];
const select = (selections, own = origins, on = line) => withSelections(revision(own), on, {selections}, 1);
const typed = (origin, ultimate) => ({origin, ultimate});
const expecting = (lossRatio) => ({origin: "2003", method: "bornhuetter-ferguson", lossRatio});

test.each([
  [{}, [typed("2001", 1)], "no triangle"],
  [{incurred: paid}, [typed("1999", 1)], "run from 2001 to 2003"],
  [line, [typed("2002", 1), typed("2001", 1), typed("2001", 2)], /for 2001 .* made twice/],
  [{paid}, [expecting(1)], "needs a premium"],
  [{paid, premium: [1, 1, 0]}, [expecting(1)], "needs a premium"]
])("a selection that the data cannot bear is refused (%#)", (given, selections, cause) => {
  expect(() => checkSelections(given, {selections})).toThrow(cause);
});

test("with no selections, or no triangle, the revision is untouched", () => {
  const own = revision(origins);
  expect(withSelections(own, line, {}, 1)).toBe(own);
  expect(withSelections(own, {}, {selections: [typed("2001", 1)]}, 1)).toBe(own);
});

test("each selection is recorded, and noted beside the model's figure", () => {
  const made = select([typed("2002", 220), expecting(0.5)]);
  expect(made.origins.map(({selection}) => selection)).toEqual([
    undefined,
    {method: "typed", modelUltimate: 200},
    {method: "bornhuetter-ferguson", lossRatio: 0.5, modelUltimate: 150}
  ]);
  expect([made.notes, made.warnings]).toEqual([
    saying(
      "on the paid triangle",
      "2002, 220.0 as typed (the model gives 200.0); 2003, 150.0 by Bornhuetter-Ferguson at a loss ratio of 50.0% (the model gives 150.0)."
    ),
    []
  ]);
});

test("an amount selected on an origin with no spread is noted as moving with the line", () => {
  expect(select([typed("2001", 110)]).notes).toEqual(saying("Selected ultimates", "no spread to 2001,"));
  expect(select([typed("2001", 100)]).notes).toHaveLength(1);
  const unmodelled = origins.map((origin) => ({...origin, unmodelled: 5}));
  expect(select([typed("2002", 220)], unmodelled).notes).toHaveLength(1);
});

test.each([
  [typed("2003", 450), []],
  [typed("2003", 451), ["three from the model's for 2003."]],
  [typed("2003", 60), []],
  [typed("2003", 60 - 1e-8), []],
  [typed("2003", 50), ["below the amount paid for 2003,"]],
  [typed("2003", 49), ["below the amount paid", "factor of three"]],
  [expecting(5), ["factor of three"]],
  [expecting(5.1), ["factor of three", "for 2003 is above 500%"]]
])("%j brings the warnings %j", (selection, warnings) => {
  expect(select([selection]).warnings).toEqual(saying(...warnings));
});

test("a selection is not compared with a model's ultimate of nothing", () => {
  expect(select([typed("2003", 50)], [draft(2, 0, [0])]).warnings).toEqual([]);
});

test("a selection on an origin that the model leaves out is warned of", () => {
  const {notes, warnings} = select([typed("2003", 100)], origins.slice(0, 2));
  expect([notes, warnings]).toEqual([[], saying("no estimate for 2003,")]);
});

test("where a model adds rows up, the others keep their share of its unpaid amount: the chain ladder's, or an equal one", () => {
  const joined = [draft(1, 220, [260], {rows: [1, 2]})];
  expect(select([typed("2003", 200)], joined).origins[0].payments).toEqual(about([200 + 160 + 80 - 220]));
  for (const values of [
    [[5, 5, 5], [160, 160], [60]],
    [[null, null, null], [null, 160], [60]]
  ]) {
    const {origins} = select([typed("2003", 200)], joined, {incurred: annualTriangle(values)});
    expect(origins[0].payments).toEqual(about([200 + 160 + 130 - 220]));
  }
});
