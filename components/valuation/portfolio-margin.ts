import {available, InputError, isUnavailable, type Unavailable, UnavailableError} from "../errors.ts";
import {discountCurve} from "../finance/rates.ts";
import {hasNothingToPay, inheritedError} from "../margins/discounted-liability.ts";
import type {LineMargin, Margin, Method} from "../margins/method.ts";
import {addMargins} from "../margins/together/add-margins.ts";
import {listOf} from "../reserving/describe.ts";
import {isSame} from "../settings.ts";
import type {ValuationSettings} from "./assumptions.ts";
import {cededMargin} from "./ceded.ts";
import {type Kept, latestOnly} from "./latest-only.ts";
import {
  discountedAt,
  isJoint,
  type JointPortfolio,
  type Portfolio,
  settingsOfPart,
  whyNoLiability
} from "./portfolio.ts";

type Compute<Result> = (portfolio: Portfolio, method: Method, settings: ValuationSettings) => Result;

const NOTHING_TO_PAY: Margin = {margin: 0, workings: []};

/** `compute`, run again only when one of the method's own parameters or the curve has moved. */
export function rememberedByMethod<Result>(compute: Compute<Result>): Compute<Result> {
  const byMethod = new WeakMap<Method, Kept<Portfolio, Result>>();
  return (portfolio, method, settings) => {
    const kept = byMethod.get(method) ?? latestOnly<Portfolio, Result>();
    byMethod.set(method, kept);
    const inputs = [discountCurve(settings), method.parameters.map(({key}) => settings[key])];
    return kept(portfolio, inputs, () => compute(portfolio, method, settings));
  };
}

/** One method's margin on one portfolio: finite, or the reason why not. */
export const marginOf: Compute<Margin | Unavailable> = rememberedByMethod(
  (portfolio, method, settings) =>
    whyNoLiability(portfolio) ??
    finiteMargin(() => {
      if (!isJoint(portfolio) && portfolio.between) {
        const [gross, net] = portfolio.between.sides.map((side) =>
          available(lineMargin(side.portfolio, method, settingsOfPart(side, settings)))
        );
        return cededMargin(gross, net);
      }
      const {result} = available(portfolio.simulated[method.id] ?? {result: undefined});
      if (isJoint(portfolio)) return jointMargin(portfolio, method, settings, result);
      return method.value(discountedAt(portfolio, settings), settings, result);
    })
);

/** The figure of `marginOf` alone, or undefined where there is none. */
export function marginAloneOf(portfolio: Portfolio, method: Method, settings: ValuationSettings): number | undefined {
  const {marginAlone} = method;
  const brief: Method =
    marginAlone && (!isJoint(portfolio) || readsJointOutcomes(method))
      ? {...method, value: (discounted, given) => ({margin: marginAlone(discounted, given), workings: []})}
      : method;
  const result = marginOf(portfolio, brief, settings);
  return isUnavailable(result) ? undefined : result.margin;
}

/** Whether a method values several lines as one liability, rather than building on their own margins. */
export function readsJointOutcomes({additive, combine}: Method): boolean {
  return !additive && !combine;
}

/** The book's settings, with those of the method's on which all the lines agree; and the keys on which they do not. */
export function agreedSettings(
  {parts}: JointPortfolio,
  {parameters}: Method,
  book: ValuationSettings
): {settings: ValuationSettings; disputed: string[]} {
  const [first, ...others] = parts.map((part) => settingsOfPart(part, book));
  const keys = parameters.map(({key}) => key);
  const disputed = keys.filter((key) => others.some((other) => !isSame(other[key], first[key])));
  const agreed = keys.filter((key) => !disputed.includes(key)).map((key) => [key, first[key]]);
  return {settings: {...book, ...Object.fromEntries(agreed)}, disputed};
}

function jointMargin(portfolio: JointPortfolio, method: Method, book: ValuationSettings, simulated: unknown): Margin {
  if (!readsJointOutcomes(method)) {
    const lines = lineMargins(portfolio, method, book);
    if (method.combine) {
      const {correlations, isStated} = portfolio;
      const together = {lines: available(lines), correlations, isStated, discounted: discountedAt(portfolio, book)};
      return method.combine(together, book, simulated);
    }
    // A line whose recoveries exceed its payments has no load of its own, but it still lessens the whole's.
    if (!isUnavailable(lines)) return addMargins(lines);
  }
  const {settings, disputed} = agreedSettings(portfolio, method, book);
  const margin = method.value(discountedAt(portfolio, book), settings, simulated);
  if (disputed.length === 0) return margin;
  const warning = `The lines differ in ${listOf(disputed)}, and this method values them together at the book's setting. The credit for diversification includes that difference.`;
  return {...margin, warnings: [...(margin.warnings ?? []), warning]};
}

function lineMargins(
  {parts}: JointPortfolio,
  method: Method,
  book: ValuationSettings
): LineMargin<ValuationSettings>[] | Unavailable {
  const lines: LineMargin<ValuationSettings>[] = [];
  for (const part of parts) {
    const [{name}, settings] = [part.portfolio, settingsOfPart(part, book)];
    const margin = lineMargin(part.portfolio, method, settings);
    if (isUnavailable(margin)) return {unavailable: `It has no margin for "${name}". ${margin.unavailable}`};
    lines.push({name, discounted: discountedAt(part.portfolio, settings), settings, margin});
  }
  return lines;
}

/** A line's margin as a term in a sum or a difference: zero where it has run off, and with its Monte Carlo error. */
function lineMargin(line: Portfolio, method: Method, settings: ValuationSettings): Margin | Unavailable {
  const discounted = discountedAt(line, settings);
  const margin = hasNothingToPay(discounted) ? NOTHING_TO_PAY : marginOf(line, method, settings);
  if (isUnavailable(margin)) return margin;
  const monteCarloError = margin.monteCarloError ?? inheritedError(discounted, margin.margin, ({mean}) => mean);
  return {...margin, monteCarloError};
}

/** The margin that `compute` gives, or the reason why it gives none. */
export function finiteMargin(compute: () => Margin): Margin | Unavailable {
  try {
    const margin = compute();
    const figures = [margin.margin, margin.monteCarloError ?? 0, ...(margin.capital ?? []), ...(margin.runOff ?? [])];
    if (figures.every(Number.isFinite)) return margin;
    return {unavailable: "It has no finite value on this liability with these settings."};
  } catch (error) {
    // Settings that only this method cannot take must not stop the others.
    if (error instanceof UnavailableError || error instanceof InputError) return {unavailable: error.message};
    throw error;
  }
}
