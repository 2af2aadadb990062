import {extent, max} from "d3";
import {isUnavailable, orUnavailable, UnavailableError} from "../../errors.ts";
import {formatNumber, formatSpan} from "../../format.ts";
import type {DiscountedLiability} from "../../margins/discounted-liability.ts";
import {illustrativeInUse} from "../../margins/illustrative.ts";
import {whitePaperVariants} from "../../margins/white-paper-methods.ts";
import type {Settings} from "../../parameter.ts";
import type {ChartExhibit} from "../exhibit.ts";
import {moneyOf} from "./liability.ts";
import {marginOn} from "./margin-on.ts";

const SHARE = {unit: "rate"} as const;

const HEADINGS: Record<keyof typeof whitePaperVariants, string> = {
  capm: "1. CAPM",
  irr: "2. Internal rate of return",
  rad: "3. Risk-adjusted discount",
  underwriting: "4. Underwriting data",
  distribution: "5. Loads from the distribution",
  reinsurance: "6. Reinsurance quotes",
  direct: "7. Direct estimation",
  transforms: "8. Transforms",
  rules: "9. Rules of thumb"
};

const KINDS = ["Needs no made-up input", "Rests on made-up market inputs", "With a warning"] as const;

interface Variant {
  readonly heading: string;
  readonly title: string;
  readonly share: number;
  readonly kind: (typeof KINDS)[number];
}

/** The nine methods, with a dot for each variant. */
export function nineMethodsChart(discounted: DiscountedLiability, settings: Settings): ChartExhibit {
  const {shown, notes} = chartedVariants(discounted, settings);
  return {
    kind: "chart",
    id: "nine-methods",
    title: `The nine methods put the margin at ${spanOf(shown)} of the best estimate`,
    caption: `A dot for each variant, on a best estimate of ${formatNumber(discounted.bestEstimate, moneyOf(discounted))}.`,
    x: {label: "Margin, as a share of the best estimate", format: SHARE},
    y: {label: "Method", categories: Object.values(HEADINGS)},
    layers: KINDS.map((name) => ({
      mark: "dot" as const,
      name,
      points: shown
        .filter(({kind}) => kind === name)
        .map(({share, heading, title}) => ({x: share, y: heading, label: title}))
    })).filter(({points}) => points.length > 0),
    notes
  };
}

/** Every variant's margin on the one liability, in the white paper's order. */
export function allMarginsChart(discounted: DiscountedLiability, settings: Settings): ChartExhibit {
  const {shown, notes} = chartedVariants(discounted, settings);
  return {
    kind: "chart",
    id: "white-paper-margins",
    title: `At these inputs, the margins run from ${spanOf(shown)} of the best estimate`,
    caption: "The differences come as much from the inputs as from the methods.",
    x: {label: "Margin, as a share of the best estimate", format: SHARE},
    y: {label: "Method", categories: shown.map(({title}) => title)},
    layers: KINDS.map((name) => ({
      mark: "bar" as const,
      style: "stacked" as const,
      name,
      points: shown.filter(({kind}) => kind === name).map(({share, title}) => ({x: share, y: title}))
    })).filter(({points}) => points.length > 0),
    notes
  };
}

/** One of the nine in a sentence: what its variants give, and how far to believe them. */
export function findingOf(
  discounted: () => DiscountedLiability,
  key: keyof typeof whitePaperVariants,
  settings: Settings
): string {
  const found = orUnavailable(() => variantsOf(discounted(), key, settings));
  const valued = isUnavailable(found) ? [] : found.valued;
  if (valued.length === 0) return "It gives no margin at these inputs.";
  const caveats = [
    valued.some(({kind}) => kind === KINDS[1]) && "on made-up market inputs",
    valued.some(({kind}) => kind === KINDS[2]) && "with a warning"
  ].filter(Boolean);
  return `Margin: ${[`${spanOf(valued)} of the best estimate`, ...caveats].join(", ")}.`;
}

function variantsOf(
  discounted: DiscountedLiability,
  key: keyof typeof whitePaperVariants,
  settings: Settings
): {valued: Variant[]; notes: string[]} {
  const [valued, notes]: [Variant[], string[]] = [[], []];
  for (const method of whitePaperVariants[key]) {
    const result = marginOn(discounted, method, settings);
    if (isUnavailable(result)) notes.push(`${method.title} is left out. ${result.unavailable}`);
    else {
      const madeUp = illustrativeInUse(method.parameters, settings).length > 0;
      const kind = KINDS[result.warnings?.length ? 2 : madeUp ? 1 : 0];
      valued.push({heading: HEADINGS[key], title: method.title, share: result.margin / discounted.bestEstimate, kind});
    }
  }
  return {valued, notes};
}

/** One doubtful margin far above all the others would flatten them, so it is named instead. */
function chartedVariants(discounted: DiscountedLiability, settings: Settings): {shown: Variant[]; notes: string[]} {
  const all = (Object.keys(HEADINGS) as (keyof typeof HEADINGS)[]).map((key) => variantsOf(discounted, key, settings));
  const valued = all.flatMap((each) => each.valued);
  if (valued.length === 0) throw new UnavailableError("No method gives a margin at these inputs.");
  const sound = max(valued, ({kind, share}) => (kind === KINDS[2] ? undefined : share)) ?? 0;
  const offScale = valued.filter(({share}) => sound > 0 && share > 1.5 * sound);
  const named = offScale.map(({title, share}) => `${title} (${formatNumber(share, SHARE)})`).join("; ");
  return {
    shown: valued.filter((variant) => !offScale.includes(variant)),
    notes: [
      ...(named ? [`Not drawn, being far above the rest and carrying a warning: ${named}.`] : []),
      ...all.flatMap(({notes}) => notes)
    ]
  };
}

function spanOf(variants: readonly Variant[]): string {
  const [low = 0, high = 0] = extent(variants, ({share}) => share);
  return formatSpan(low, high, SHARE);
}
