import {pathToFileURL} from "node:url";
import Tinypool from "tinypool";
import type {Progress} from "../../../components/progress.ts";
import type {BacktestPlan} from "../../../components/valuation/backtest/plan.ts";
import type {BacktestRow} from "../../../components/valuation/backtest/row.ts";
import type {BacktestCase} from "../../../components/valuation/backtest/score.ts";
import {packagePath} from "../package-path.ts";

/** A row depends only on its triangle and the plan, so the rows are the same whatever the number of workers. */
export async function runBacktest(
  triangles: readonly BacktestCase[],
  plan: BacktestPlan,
  workers: number,
  progress: Progress
): Promise<BacktestRow[]> {
  const threads = Math.min(workers, triangles.length);
  const filename = pathToFileURL(packagePath("lib/backtest.thread.js")).href;
  const pool = new Tinypool({filename, minThreads: threads, maxThreads: threads});
  let done = 0;
  try {
    return await Promise.all(
      triangles.map(async (triangle): Promise<BacktestRow> => {
        const row = await pool.run({triangle, plan});
        done++;
        progress(done / triangles.length, `${done} of ${triangles.length} triangles`);
        return row;
      })
    );
  } finally {
    await pool.destroy();
  }
}
