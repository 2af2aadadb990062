import {type Amounts, type Position, type RollForward, rollForward} from "../accounting/roll-forward.ts";
import {periodAfter, type RollForwardSettings} from "../accounting/roll-forward-scenario.ts";
import {amountFormat, formatNumber} from "../format.ts";
import type {DiscountedLiability} from "../margins/discounted-liability.ts";
import type {Margin} from "../margins/method.ts";
import type {BookRollForward} from "../valuation/book-movement.ts";
import type {ChartExhibit, Exhibit, Row, TableExhibit} from "./exhibit.ts";

type Step = keyof BookRollForward;
export type Steps = RollForward & Partial<BookRollForward>;

/** What the best estimate and the margin are called together. */
interface Wording {
  readonly noun: string;
  readonly heading: string;
}

/** The white paper's name, which suits only a margin that is meant as a market price. */
const FAIR_VALUE: Wording = {noun: "fair value", heading: "Fair value"};
export const RESERVE: Wording = {noun: "reserve", heading: "With margin"};

function labelsFor({noun}: Wording): Readonly<Record<Step, string>> {
  return {
    opening: `Opening ${noun}`,
    exchange: "Change in exchange rates",
    payments: "Claims paid",
    experience: "Experience: paid above expected",
    unwinding: "Unwinding of the discount",
    marginRelease: "Release of the margin",
    interestRates: "Change in interest rates",
    interim: "Interim valuation",
    newClaims: "Claims of new origin periods",
    newClaimsPaid: "Paid on new origin periods",
    reestimation: "Re-estimation from new data",
    marginRates: "Further effect of interest rates on the margin",
    assumptions: "Change in assumptions",
    method: "Change of model or method",
    otherLines: "Lines added or left out",
    diversification: "Change in diversification",
    closing: `Closing ${noun}`
  };
}

export const STEPS = Object.keys(labelsFor(RESERVE)) as Step[];
/** Shown only where there is such a thing. */
const OCCASIONAL: readonly Step[] = [
  "exchange",
  "newClaims",
  "newClaimsPaid",
  "reestimation",
  "marginRates",
  "assumptions",
  "method",
  "otherLines"
];
/** The balance that each later balance starts from. */
const BROUGHT_FORWARD: Partial<Record<Step, Step>> = {interim: "opening", closing: "interim"};

/** The roll-forward of a valued liability through the period that the settings describe. */
export function rollForwardExhibits(
  {liability, curve}: DiscountedLiability,
  {margin, runOff}: Pick<Margin, "margin" | "runOff">,
  settings: RollForwardSettings
): Exhibit[] {
  const opening: Position = {payments: liability.payments, curve, margin, marginRunOff: runOff};
  const steps = rollForward(opening, periodAfter(opening, settings));
  const caption = `Over ${settings.monthsElapsed} month${settings.monthsElapsed === 1 ? "" : "s"}, in the liability's own units.`;
  return [{...rollForwardTable(steps), caption}, rollForwardChart(steps)];
}

export function rollForwardTable(steps: Steps, wording = FAIR_VALUE): TableExhibit {
  const shown = shownSteps(steps);
  const labels = labelsFor(wording);
  const rows = shown.map(([step, amounts], index): Row => {
    const from = BROUGHT_FORWARD[step];
    const cell = (part: keyof Amounts) => ({
      value: amounts[part],
      formula: from && `SUM([${from}|${part}]:[${shown[index - 1][0]}|${part}])`
    });
    return {
      key: step,
      label: labels[step],
      style: step === "closing" ? "total" : step === "interim" ? "subtotal" : undefined,
      cells: {
        bestEstimate: cell("bestEstimate"),
        margin: cell("margin"),
        fairValue: {value: withMargin(amounts), formula: `[${step}|bestEstimate]+[${step}|margin]`}
      }
    };
  });
  const has = (wanted: Step): boolean => shown.some(([step]) => step === wanted);
  return {
    kind: "table",
    id: "roll-forward",
    title: `Roll-forward of the ${wording.noun}`,
    format: amountFormat(sizeOf(steps) / 10),
    columns: [
      {key: "bestEstimate", label: "Best estimate"},
      {key: "margin", label: "Margin"},
      {key: "fairValue", label: wording.heading}
    ],
    rows,
    notes: [
      "The steps sum exactly before rounding. Their order matters: the discount unwinds at the opening forward rates, interest rates then move on the opening estimate, and the rest is valued at the closing rates.",
      "The interim valuation keeps the opening estimate of future payments. Its margin is released as the opening method expected, or with the best estimate if the method implies no run-off, and keeps its share of the best estimate when rates move.",
      ...(has("exchange")
        ? ["The opening balance is restated at the closing exchange rate, at which every later step is shown."]
        : []),
      ...(has("newClaims") ? ["New origin periods enter at their closing best estimate and margin by origin."] : []),
      ...(has("reestimation")
        ? [
            "Re-estimation values the new data as the opening valuation would have. Each later step values it again, with one more thing changed."
          ]
        : [])
    ]
  };
}

export function rollForwardChart(steps: Steps, wording = FAIR_VALUE): ChartExhibit {
  const change = withMargin(steps.closing) - withMargin(steps.opening);
  const format = amountFormat(withMargin(steps.opening) / 10);
  const causes = shownSteps(steps).filter(([step]) => step !== "opening" && !BROUGHT_FORWARD[step]);
  const labels = labelsFor(wording);
  return {
    kind: "chart",
    id: "roll-forward-causes",
    title: `The ${wording.noun} ${change > 0 ? "rises" : "falls"} by ${formatNumber(Math.abs(change), format)}`,
    caption: "Each cause of the change, best estimate and margin together.",
    x: {label: `Change in ${wording.noun}`, format},
    y: {label: "Cause"},
    layers: [{mark: "bar", points: causes.map(([step, amounts]) => ({x: withMargin(amounts), y: labels[step]}))}]
  };
}

function shownSteps(steps: Steps): (readonly [Step, Amounts])[] {
  const rounding = 1e-11 * sizeOf(steps);
  return STEPS.flatMap((step) => {
    const amounts = steps[step];
    if (!amounts) return [];
    const isNil = Math.abs(amounts.bestEstimate) + Math.abs(amounts.margin) <= rounding;
    return isNil && OCCASIONAL.includes(step) ? [] : [[step, amounts] as const];
  });
}

function sizeOf({opening, closing}: RollForward): number {
  return Math.max(Math.abs(withMargin(opening)), Math.abs(withMargin(closing)));
}

function withMargin({bestEstimate, margin}: Amounts): number {
  return bestEstimate + margin;
}
