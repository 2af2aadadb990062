import {isUnavailable, type Unavailable} from "../errors.ts";
import {discountCurve} from "../finance/rates.ts";
import {shiftCurve} from "../finance/yield-curve.ts";
import {type Basis, basisOf} from "../margins/basis.ts";
import {jointBasis} from "../margins/together/joint-basis.ts";
import {type CorrelationMatrix, equalCorrelations} from "../math/correlation.ts";
import {copulaRanks} from "../reserving/combine.ts";
import type {Liability} from "../reserving/liability.ts";
import {isSame} from "../settings.ts";
import {type Assumptions, type LineSettings, ownSettings, settingsFor, type ValuationSettings} from "./assumptions.ts";
import {correlationMatrix, statedCorrelation} from "./correlations.ts";
import {latestOnly} from "./latest-only.ts";
import {chosenLiability, type SimulatedPortfolio, type Simulation} from "./simulation.ts";

export {COMBINED} from "./sets-of-lines.ts";

/** One line, or several together, ready to be valued at any settings that need no new simulation. */
export type Portfolio = LinePortfolio | JointPortfolio;

export interface LinePortfolio extends SimulatedPortfolio {
  readonly liability: Liability | Unavailable;
}

export interface JointPortfolio extends SimulatedPortfolio {
  /** In the order of `lines`, as are the rows and columns of the two matrices. */
  readonly parts: readonly Part[];
  readonly correlations: CorrelationMatrix;
  /** Whether the user gave that very pair its correlation. */
  readonly isStated: readonly (readonly boolean[])[];
}

export interface Part {
  readonly portfolio: LinePortfolio;
  /** The settings in which it departs from the book. */
  readonly own: LineSettings;
  /** Of its outcome in each simulation of the book. */
  readonly ranks: Uint32Array;
}

// Moving one input leaves most of the work unchanged, so the latest result of each step is kept beside its argument.
const keptLines = latestOnly<Simulation, ReadonlyMap<string, LinePortfolio>>();
const keptRanks = latestOnly<Simulation, ReadonlyMap<string, Uint32Array>>();
const keptPortfolios = latestOnly<Simulation, readonly Portfolio[]>();
const keptBasis = latestOnly<Portfolio, Basis>();
const keptAtFullCorrelation = latestOnly<JointPortfolio, JointPortfolio>();

/** One for each of `simulation.portfolios`. */
export function portfoliosOf(simulation: Simulation, assumptions: Assumptions): readonly Portfolio[] {
  return keptPortfolios(simulation, assumptions.lineSettings, () => {
    const alone = keptLines(simulation, null, () => linePortfolios(simulation));
    return simulation.portfolios.map((portfolio): Portfolio => {
      const {lines} = portfolio;
      if (lines.length === 1) return alone.get(lines[0]) as LinePortfolio;
      const ranks = keptRanks(simulation, null, () => ranksByLine(simulation, assumptions));
      return {
        ...portfolio,
        parts: lines.map((name) => ({
          portfolio: alone.get(name) as LinePortfolio,
          own: ownSettings(assumptions, name),
          ranks: ranks.get(name) as Uint32Array
        })),
        correlations: correlationMatrix(assumptions, lines),
        isStated: lines.map((a) =>
          lines.map((b) => statedCorrelation(assumptions.correlations ?? [], a, b) !== undefined)
        )
      };
    });
  });
}

export function isJoint(portfolio: Portfolio): portfolio is JointPortfolio {
  return "parts" in portfolio;
}

/** What a portfolio is valued at: a line's own settings, or for several lines the book's, which each part overrides. */
export function settingsOf(portfolio: Portfolio, assumptions: Assumptions): ValuationSettings {
  return isJoint(portfolio) ? assumptions.settings : settingsFor(assumptions, portfolio.lines[0]);
}

export function settingsOfPart({own}: Part, book: ValuationSettings): ValuationSettings {
  return {...book, ...own};
}

export function hasOneCurve(portfolio: Portfolio, settings: ValuationSettings): boolean {
  const curves = isJoint(portfolio) ? portfolio.parts.map((part) => discountCurve(settingsOfPart(part, settings))) : [];
  return curves.every((curve) => isSame(curve, curves[0]));
}

/** Why a portfolio cannot be valued at all, worded for a place that asked for a margin. Lines that combine always can. */
export function whyNoLiability(portfolio: Portfolio): Unavailable | undefined {
  if (isJoint(portfolio) || !isUnavailable(portfolio.liability)) return undefined;
  return {unavailable: `The reserving model gives no liability. ${portfolio.liability.unavailable}`};
}

/** For a portfolio that has a liability. */
export function basisAt(portfolio: Portfolio, settings: ValuationSettings): Basis {
  if (!isJoint(portfolio)) {
    const curve = discountCurve(settings);
    return keptBasis(portfolio, curve, () => basisOf(portfolio.liability as Liability, curve));
  }
  const {parts, correlations} = portfolio;
  return keptBasis(portfolio, discountCurve(settings), () =>
    jointBasis(
      parts.map((part) => basisAt(part.portfolio, settingsOfPart(part, settings))),
      parts.map(({ranks}) => ranks),
      correlations
    )
  );
}

/** The same lines, all rising and falling together. What the slow steps simulated does not carry over. */
export function atFullCorrelation(portfolio: JointPortfolio): JointPortfolio {
  const {parts} = portfolio;
  return keptAtFullCorrelation(portfolio, null, () => ({
    ...portfolio,
    simulated: {},
    parts: parts.map((part) => ({...part, ranks: parts[0].ranks})),
    correlations: equalCorrelations(parts.length, 1)
  }));
}

/** A portfolio and its settings with `change` added to every spot rate, a line's own curve included. */
export function withRatesShifted(
  portfolio: Portfolio,
  settings: ValuationSettings,
  change: number
): {portfolio: Portfolio; settings: ValuationSettings} {
  const shifted = (at: ValuationSettings) => ({riskFreeCurve: shiftCurve(discountCurve(at), change)});
  const shiftPart = (part: Part): Part => ({...part, own: {...part.own, ...shifted(settingsOfPart(part, settings))}});
  return {
    portfolio: isJoint(portfolio) ? {...portfolio, parts: portfolio.parts.map(shiftPart)} : portfolio,
    settings: {...settings, ...shifted(settings)}
  };
}

function linePortfolios({lines, portfolios}: Simulation): Map<string, LinePortfolio> {
  return new Map(
    lines.map((line) => {
      const alone = portfolios.find(({lines: [name, ...rest]}) => name === line.name && rest.length === 0);
      return [line.name, {...(alone as SimulatedPortfolio), liability: chosenLiability(line)}];
    })
  );
}

/** One copula serves every sum of lines, so that a line's marginal margin is not lost in noise. */
function ranksByLine({lines, portfolios}: Simulation, assumptions: Assumptions): Map<string, Uint32Array> {
  const added = lines.filter(({name}) => portfolios.some((set) => set.lines.length > 1 && set.lines.includes(name)));
  const names = added.map(({name}) => name);
  const liabilities = added.map(chosenLiability) as Liability[];
  const ranks = copulaRanks(liabilities, correlationMatrix(assumptions, names), assumptions.settings.seed);
  return new Map(names.map((name, k) => [name, ranks[k]]));
}
