import {expect, test} from "vitest";
import {reasonsOf, scoreOf} from "../../../components/valuation/backtest/row.ts";

test("a row gives its scores by id, and its reasons from every table", () => {
  const scores = {a: {percentile: 0.5}, b: {unavailable: "No."}};
  expect([...["a", "b", "constructor"].map((id) => scoreOf(scores, id)), scoreOf(undefined, "a")]).toEqual([
    scores.a,
    undefined,
    undefined,
    undefined
  ]);
  expect(reasonsOf({models: scores, methods: {}, margins: {c: {unavailable: "Nor."}}})).toEqual([
    {id: "b", reason: "No."},
    {id: "c", reason: "Nor."}
  ]);
});
