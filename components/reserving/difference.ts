import {range, sort, sum, union} from "d3";
import {flatCurve} from "../finance/yield-curve.ts";
import {matchRanks} from "../math/copula.ts";
import {discountedOutcomes, type Liability, type OriginEstimate, simulationCount} from "./liability.ts";

const NOTE =
  "No model is fitted to the ceded amounts: every figure is gross less net. The errors and the confidence level take gross and net to rise and fall together, so they measure the spread that the reinsurance removes. The recoveries themselves may vary more.";

/** What is ceded: gross less net, in every payment and origin, and in simulations of the same rank. */
export function cededLiability(gross: Liability, net: Liability): Liability {
  const times = sort(union([gross, net].flatMap(({payments}) => payments.map(({time}) => time))));
  const [grossSlots, netSlots] = [gross, net].map(({payments}) =>
    times.map((time) => payments.findIndex((flow) => flow.time === time))
  );
  const less = (first: ArrayLike<number> = [], second: ArrayLike<number> = []): number[] =>
    times.map((_, k) => (first[grossSlots[k]] ?? 0) - (second[netSlots[k]] ?? 0));
  const amounts = less(...[gross, net].map(({payments}) => payments.map(({amount}) => amount)));

  const count = Math.max(simulationCount(gross), simulationCount(net));
  const [grossTotals, netTotals] = [gross, net].map((view) => discountedOutcomes(view, flatCurve(0)).draws);
  const leading = grossTotals.length === count ? grossTotals : netTotals;
  const [grossOrder, netOrder] = [grossTotals, netTotals].map((totals) => matchRanks(totals, leading));
  const drawOf = ({simulations, payments: {length}}: Liability, draw: number): Float64Array =>
    simulations.subarray(draw * length, (draw + 1) * length);
  const simulations = new Float64Array(count * times.length);
  for (let draw = 0; draw < count; draw++) {
    simulations.set(less(drawOf(gross, grossOrder[draw]), drawOf(net, netOrder[draw])), draw * times.length);
  }

  const labels = union([gross, net].flatMap(({origins}) => origins.map(({origin}) => origin)));
  const origins = Array.from(labels, (origin): OriginEstimate => {
    const [own, kept] = [gross, net].map((view) => view.origins.find((each) => each.origin === origin) ?? NOTHING);
    return {origin, ...totalsLess(own, kept), paid: own.paid - kept.paid, payments: less(own.payments, kept.payments)};
  });
  const [grossErrors, netErrors] = [gross.oneYearErrors, net.oneYearErrors];
  return {
    model: gross.model,
    sampled: gross.sampled || net.sampled,
    ...totalsLess(gross, net),
    unpaid: sum(amounts),
    payments: times.map((time, k) => ({time, amount: amounts[k]})),
    simulations,
    ...(grossErrors &&
      netErrors && {
        oneYearErrors: range(Math.max(grossErrors.length, netErrors.length)).map((year) =>
          Math.abs((grossErrors[year] ?? 0) - (netErrors[year] ?? 0))
        )
      }),
    origins,
    notes: [NOTE],
    warnings:
      sum(amounts) < -1e-9 * Math.abs(gross.unpaid)
        ? [
            "The net unpaid amount is above the gross, so the ceded one is negative. Give the two views judgments that agree, above all their tails."
          ]
        : []
  };
}

type Totals = Pick<OriginEstimate, "ultimate" | "standardError" | "caseReserves" | "ibnr">;

const NOTHING: Omit<OriginEstimate, "origin"> = {paid: 0, ultimate: 0, standardError: 0};

function totalsLess(gross: Totals, net: Totals): Totals {
  const optional = (["caseReserves", "ibnr"] as const).flatMap((key) => {
    const [own, kept] = [gross[key], net[key]];
    return own === undefined || kept === undefined ? [] : [[key, own - kept] as const];
  });
  return {
    ultimate: gross.ultimate - net.ultimate,
    standardError: Math.abs(gross.standardError - net.standardError),
    ...Object.fromEntries(optional)
  };
}
