import {isUnavailable, type Unavailable} from "../errors.ts";
import {discountCurve, discountParameters} from "../finance/rates.ts";
import {shiftCurve} from "../finance/yield-curve.ts";
import {type DiscountedLiability, discountLiability} from "../margins/discounted-liability.ts";
import {discountedTogether} from "../margins/together/discounted-together.ts";
import {type CorrelationMatrix, equalCorrelations} from "../math/correlation.ts";
import {copulaRanks} from "../reserving/combine.ts";
import type {Liability} from "../reserving/liability.ts";
import {isSame} from "../settings.ts";
import {wholeViewsOf} from "../triangles/views.ts";
import {type Assumptions, type LineSettings, ownSettings, settingsFor, type ValuationSettings} from "./assumptions.ts";
import {correlationMatrix, statedCorrelation} from "./correlations.ts";
import {latestOnly} from "./latest-only.ts";
import {chosenLiability, type SimulatedPortfolio, type Simulation} from "./simulation.ts";
import {acrossViews} from "./views.ts";

export {COMBINED} from "./sets-of-lines.ts";

/** One line, or several together, ready to be valued at any settings that need no new simulation. */
export type Portfolio = LinePortfolio | JointPortfolio;

export interface LinePortfolio extends SimulatedPortfolio {
  readonly liability: Liability | Unavailable;
  /** Present on a ceded line, which is valued as gross less net. */
  readonly between?: Between;
}

export interface Between {
  /** The settings in which gross and net depart from the book alike, and so the ceded line's own. */
  readonly shared: LineSettings;
  /** Gross, then net, each with the rest of its own settings. */
  readonly sides: readonly Omit<Part, "ranks">[];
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
const keptDiscounted = latestOnly<Portfolio, DiscountedLiability>();
const keptAtFullCorrelation = latestOnly<JointPortfolio, JointPortfolio>();

/** One for each of `simulation.portfolios`. */
export function portfoliosOf(simulation: Simulation, given: Assumptions): readonly Portfolio[] {
  return keptPortfolios(simulation, given.lineSettings, () => {
    const assumptions = acrossViews(given, simulation.lines);
    const alone = new Map(keptLines(simulation, null, () => linePortfolios(simulation)));
    for (const {gross, ceded, net} of wholeViewsOf(simulation.lines)) {
      const [own, ...sides] = [ceded, gross, net].map(({name}) => alone.get(name) as LinePortfolio);
      alone.set(ceded.name, cededPortfolio(own, sides, assumptions));
    }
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
  if (isJoint(portfolio)) return assumptions.settings;
  return {...settingsFor(assumptions, portfolio.lines[0]), ...portfolio.between?.shared};
}

export function settingsOfPart({own}: Pick<Part, "own">, book: ValuationSettings): ValuationSettings {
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
export function discountedAt(portfolio: Portfolio, settings: ValuationSettings): DiscountedLiability {
  if (!isJoint(portfolio)) {
    const curve = discountCurve(settings);
    return keptDiscounted(portfolio, curve, () => discountLiability(portfolio.liability as Liability, curve));
  }
  const {parts, correlations} = portfolio;
  return keptDiscounted(portfolio, discountCurve(settings), () =>
    discountedTogether(
      parts.map((part) => discountedAt(part.portfolio, settingsOfPart(part, settings))),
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

function cededPortfolio(
  ceded: LinePortfolio,
  sides: readonly LinePortfolio[],
  assumptions: Assumptions
): LinePortfolio {
  const [gross, net] = sides.map(({name}) => ownSettings(assumptions, name));
  const those = (own: LineSettings, areAlike: boolean): LineSettings =>
    Object.fromEntries(Object.entries(own).filter(([key]) => isSame(gross[key], net[key]) === areAlike));
  if (discountParameters.some(({key}) => !isSame(gross[key], net[key]))) {
    const unavailable = "What is ceded is gross less net, and those have different discount rates. Give both the same.";
    return {...ceded, liability: {unavailable}};
  }
  const between = {
    shared: those(gross, true),
    sides: [gross, net].map((own, k) => ({portfolio: sides[k], own: those(own, false)}))
  };
  return {...ceded, between};
}

/** One copula serves every sum of lines, so that a line's marginal margin is not lost in noise. */
function ranksByLine({lines, portfolios}: Simulation, assumptions: Assumptions): Map<string, Uint32Array> {
  const added = lines.filter(({name}) => portfolios.some((set) => set.lines.length > 1 && set.lines.includes(name)));
  const names = added.map(({name}) => name);
  const liabilities = added.map(chosenLiability) as Liability[];
  const ranks = copulaRanks(liabilities, correlationMatrix(assumptions, names), assumptions.settings.seed);
  return new Map(names.map((name, k) => [name, ranks[k]]));
}
