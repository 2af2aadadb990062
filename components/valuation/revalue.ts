import {available} from "../errors.ts";
import type {YieldCurve} from "../finance/yield-curve.ts";
import {methods} from "../margins/registry.ts";
import {byId, readSettings} from "../settings.ts";
import type {Line} from "../triangles/triangle.ts";
import {type Assumptions, judgmentFor, settingsFor, simulationKey} from "./assumptions.ts";
import {scaleJudgment} from "./book-lines.ts";
import {type OriginValue, valueByOrigin} from "./by-origin.ts";
import {moneyParameters} from "./money-parameters.ts";
import {discountedAt, type Portfolio, portfoliosOf} from "./portfolio.ts";
import {marginOf} from "./portfolio-margin.ts";
import {simulate} from "./simulate.ts";
import {portfolioWith, type Simulation} from "./simulation.ts";

/** One way to value a line. */
export interface Terms {
  /** Of that line alone: see `assumptionsOfLine`. */
  readonly assumptions: Assumptions;
  readonly model: string;
  readonly method: string;
  readonly curve: YieldCurve;
}

/** A line's values by origin. Throws UnavailableError or InputError where the terms do not suit its data. */
export type Revalue = (terms: Terms) => OriginValue[];

/** Values one line of a simulation on other terms. It is simulated again only where those need it. */
export function revaluer(line: Line, simulation: Simulation, assumptions: Assumptions): Revalue {
  const alone = (from: Simulation, given: Assumptions): Portfolio =>
    portfolioWith(portfoliosOf(from, given), [line.name]) as Portfolio;
  const known = [
    {key: simulationKey(assumptionsOfLine(assumptions, line.name)), portfolio: alone(simulation, assumptions)}
  ];
  return (terms) => {
    const method = byId(methods, "method", terms.method);
    const settings = {...terms.assumptions.settings, model: terms.model, riskFreeCurve: terms.curve};
    const wanted = {...terms.assumptions, settings};
    const key = simulationKey(wanted);
    const portfolio =
      known.find((each) => each.key === key && (!method.simulate || method.id in each.portfolio.simulated))
        ?.portfolio ?? alone(simulate([line], wanted, {models: [], methods: [method.id]}), wanted);
    known.push({key, portfolio});
    const margin = available(marginOf(portfolio, method, settings));
    return valueByOrigin(discountedAt(portfolio, settings), method, settings, margin);
  };
}

/** What one line is valued on, with nothing of its neighbours. The line is taken to be in the book's money already. */
export function assumptionsOfLine(assumptions: Assumptions, name: string): Assumptions {
  const judgment = judgmentFor(assumptions, name);
  return {
    settings: {...settingsFor(assumptions, name), ...readSettings(moneyParameters, {}), correlation: 0},
    judgments: judgment ? Object.fromEntries([[name, judgment]]) : {}
  };
}

/**
 * A line's earlier assumptions, as they bear on its present data. A selected reserve and a typed opening capital are
 * amounts at their own date, and so estimates rather than assumptions: the present ones stand in for them. A
 * selected ultimate grows by the `appreciation` of the line's currency since then.
 */
export function carriedForward(
  earlier: Assumptions,
  present: Assumptions,
  name: string,
  appreciation = 1
): Assumptions {
  const {selectedReserve, ...judgment} = scaleJudgment(judgmentFor(earlier, name) ?? {}, appreciation);
  const reserve = selectedReserve && judgmentFor(present, name)?.selectedReserve;
  const capital = earlier.settings.solvencyOpeningCapital === null ? null : present.settings.solvencyOpeningCapital;
  return {
    settings: {...earlier.settings, solvencyOpeningCapital: capital},
    judgments: Object.fromEntries([[name, {...judgment, ...(reserve && {selectedReserve: reserve})}]])
  };
}
