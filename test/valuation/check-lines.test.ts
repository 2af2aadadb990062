import {expect, test} from "vitest";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {checkLines} from "../../components/valuation/check-lines.ts";

test.each([
  ["judgments", {C: {}}, {}],
  ["settings", {}, {lineSettings: {C: {model: "mack"}}}],
  ["a correlation", {A: {}}, {correlations: [{lines: ["A", "C"], value: 0.5}]}]
])("%s for a line that was not given cannot be dropped", (what, judgments, book) => {
  expect(() => checkLines([{name: "A"}, {name: "B"}], assumptionsOf({}, judgments, book))).toThrow(
    `hold ${what} for a line that was not given. There is no line "C"`
  );
});
