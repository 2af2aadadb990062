import type {BacktestPlan} from "../../../components/valuation/backtest/plan.ts";
import type {BacktestRow} from "../../../components/valuation/backtest/row.ts";
import {type BacktestCase, backtestRow} from "../../../components/valuation/backtest/score.ts";
import {inheritPlugins} from "../plugins/load-plugins.ts";

await inheritPlugins();

export default function scoreTriangle(task: {triangle: BacktestCase; plan: BacktestPlan}): BacktestRow {
  return backtestRow(task.triangle, task.plan);
}
