import {expect, test} from "vitest";
import {models} from "../../../components/reserving/registry.ts";
import {updatedRow} from "../../../components/valuation/backtest/update.ts";

test("fresh figures replace earlier ones in every table, in the registry's order with strangers last", () => {
  const [first, second] = models.map(({id}) => id);
  const rowOf = (scores, more) => ({
    models: scores,
    methods: scores,
    paid: scores,
    sixYears: scores,
    oneYear: scores,
    margins: scores,
    ...more
  });
  const updated = updatedRow(
    rowOf({gone: 1, [second]: 2}, {sample: "s", years: 9}),
    rowOf({[second]: 3, [`${first}/apra`]: 4}, {years: 10})
  );
  expect(updated).toEqual(rowOf({gone: 1, [second]: 3, [`${first}/apra`]: 4}, {sample: "s", years: 10}));
  expect(Object.keys(updated.margins)).toEqual([`${first}/apra`, second, "gone"]);
});
