import {describe, expect, test} from "vitest";
import {cededMovement, lineMovement} from "../../components/valuation/movement.ts";
import {saying} from "../support/figures.ts";

describe("a line is not rolled forward", () => {
  const kept = {name: "A", valuationDate: "2023-12-31", origins: [{origin: "2023"}], payments: [], unit: 1000};
  const at = (line) => ({snapshot: {lines: line ? [{...kept, ...line}] : []}});
  const roll = (before, after) => lineMovement(at(before), at(after), {name: "A"});

  test.each([
    [{}, undefined, "does not value it now"],
    [undefined, {}, "no margin for a line of this name"],
    [{valuationDate: null}, {}, "no triangle"],
    [{}, {valuationDate: null}, "no triangle"],
    [{}, {origins: []}, "no triangle"],
    [{unit: 1}, {}, "Set moneyUnit and currency as they were"],
    [{origins: [{origin: "1999"}]}, {}, "share no origin"]
  ])("from %j to %j", (before, after, reason) => {
    expect(roll(before, after).unavailable).toContain(reason);
  });

  test("backwards, nor as gross less net over different periods", () => {
    expect(() => roll({valuationDate: "2024-12-31"}, {})).toThrow("is after this one");
    const moved = (margin, more) => ({
      from: "a",
      to: "b",
      steps: {closing: {bestEstimate: 10 * margin, margin}},
      warnings: ["w"],
      ...more
    });
    expect(cededMovement(moved(5), moved(3))).toEqual(moved(2, {warnings: []}));
    for (const other of [moved(3, {from: "c"}), moved(3, {to: "c"}), {unavailable: "No."}]) {
      expect([cededMovement(moved(5), other).unavailable, cededMovement(other, moved(5)).unavailable]).toEqual(
        saying("gross less net", "gross less net")
      );
    }
  });
});
