import {coverTable} from "../../../components/exhibits/backtest/cover.ts";
import {reasonsTable} from "../../../components/exhibits/backtest/failures.ts";
import {bestModel} from "../../../components/exhibits/backtest/findings.ts";
import {marginsTested, modelsOf} from "../../../components/exhibits/backtest/names.ts";
import {partsTable} from "../../../components/exhibits/backtest/parts.ts";
import {distanceTable, exceedanceTable} from "../../../components/exhibits/backtest/percentiles.ts";
import {oneYearTable, scoreTable} from "../../../components/exhibits/backtest/scores.ts";
import type {BacktestRow} from "../../../components/valuation/backtest/row.ts";
import {textTable} from "../../../components/views/tables/text-table.ts";

/** The tables of every test that the rows hold, as text. */
export function summaryOf(rows: readonly BacktestRow[]): string {
  const best = bestModel(rows);
  const {models, methods} = marginsTested(rows);
  const byLine =
    modelsOf(rows).length > 0
      ? [
          partsTable(rows, best, "full", models.includes(best) ? methods[0] : undefined),
          distanceTable(rows),
          exceedanceTable(rows)
        ]
      : [];
  return [scoreTable(rows), oneYearTable(rows), coverTable(rows), ...byLine, reasonsTable(rows)]
    .filter((table) => table.rows.length > 0)
    .map((table) => textTable(table))
    .join("\n\n");
}
