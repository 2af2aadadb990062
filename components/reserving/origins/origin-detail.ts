import {sum} from "d3";
import type {Line} from "../../triangles/triangle.ts";
import type {OriginEstimate} from "../liability.ts";
import type {ModelFit} from "../model.ts";
import {RunningMoments, sharesOf} from "../moments.ts";
import {patternTiming} from "./pattern-timing.ts";
import {rowsByLabel} from "./revision.ts";

export interface DetailedOrigin extends OriginEstimate {
  readonly payments: readonly number[];
  readonly varianceShare: number;
}

export interface DetailedFit<Details = unknown, State = unknown> extends ModelFit<Details, State> {
  readonly origins: readonly DetailedOrigin[];
}

/** Fills in each origin's payments and share of the variance, where the model gave none. */
export function withOriginDetail<Details, State>(
  fit: ModelFit<Details, State>,
  line: Line
): DetailedFit<Details, State> {
  const {origins} = fit;
  const payments = origins.every(({payments}) => payments) ? [] : splitPayments(fit, line);
  const shares = origins.every(({varianceShare}) => varianceShare !== undefined) ? [] : varianceShares(fit);
  return {
    ...fit,
    origins: origins.map((origin, row) => ({
      ...origin,
      payments: payments[row] ?? fit.payments.map((_, period) => origin.payments?.[period] ?? 0),
      varianceShare: shares[row] ?? origin.varianceShare
    }))
  };
}

/** Starts each origin on the paid chain ladder's timing, and adjusts that to the totals by origin and by period. */
function splitPayments({origins, payments}: ModelFit, {paid}: Line): number[][] {
  const unpaid = origins.map(({ultimate, paid}) => ultimate - paid);
  const amounts = payments.map(({amount}) => amount);
  const rows = rowsByLabel(origins, paid);
  const timingOf = patternTiming(
    paid,
    payments.map(({time}) => time)
  );
  let table = origins.map(({origin}) => {
    const timing = timingOf(rows.get(origin)?.at(-1));
    return amounts.map((_, period) => (timing[period] ?? 0) + 1e-9);
  });
  if ([...unpaid, ...amounts].every((amount) => amount >= 0)) {
    // Iterative proportional fitting, to the totals by origin and by period.
    for (let round = 0; round < 200; round++) {
      table = table.map((row, i) => sharesOf(row).map((share) => share * unpaid[i]));
      const totals = amounts.map((_, period) => sum(table, (row) => row[period]));
      table = table.map((row) => row.map((cell, period) => cell && (cell * amounts[period]) / totals[period]));
    }
  } else table = table.map((row) => row.map(() => 0));
  // What is left over is spread so that both sets of totals hold exactly, whatever the signs.
  const [rowWeights, periodWeights] = [unpaid, amounts].map((totals) => sharesOf(totals.map(Math.abs)));
  const rowGaps = unpaid.map((total, row) => total - sum(table[row]));
  const periodGaps = amounts.map((total, period) => total - sum(table, (row) => row[period]));
  const gap = sum(rowGaps);
  return table.map((row, i) =>
    row.map(
      (cell, k) => cell + rowGaps[i] * periodWeights[k] + rowWeights[i] * (periodGaps[k] - gap * periodWeights[k])
    )
  );
}

function varianceShares({origins, payments, simulateOrigins}: ModelFit): number[] {
  if (!simulateOrigins) return sharesOf(origins.map(({standardError}) => standardError));
  const moments = new RunningMoments(origins.length);
  const totals = new Float64Array(origins.length);
  simulateOrigins((cells) => {
    for (let row = 0, cell = 0; row < totals.length; row++) {
      totals[row] = 0;
      for (let period = 0; period < payments.length; period++) totals[row] += cells[cell++];
    }
    moments.add(totals);
  });
  return moments.varianceShares();
}
