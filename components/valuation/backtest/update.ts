import {sort} from "d3";
import {models} from "../../reserving/registry.ts";
import type {ById} from "../valuation.ts";
import type {BacktestRow} from "./row.ts";

/** An earlier row with `fresh` figures in place of its own. It is the row that one run of everything would give. */
export function updatedRow(earlier: BacktestRow, fresh: BacktestRow): BacktestRow {
  return {
    ...earlier,
    ...fresh,
    models: merged(earlier.models, fresh.models),
    methods: {...earlier.methods, ...fresh.methods},
    paid: merged(earlier.paid, fresh.paid),
    sixYears: merged(earlier.sixYears, fresh.sixYears),
    oneYear: merged(earlier.oneYear, fresh.oneYear),
    margins: merged(earlier.margins, fresh.margins)
  };
}

/** In the registry's order, by the model that each id begins with. One that is not registered now goes last. */
function merged<Score>(earlier: ById<Score> = {}, fresh: ById<Score> = {}): ById<Score> {
  const place = ([id]: [string, unknown]): number => {
    const index = models.findIndex((model) => model.id === id.split("/")[0]);
    return index < 0 ? models.length : index;
  };
  return Object.fromEntries(sort(Object.entries({...earlier, ...fresh}), place));
}
