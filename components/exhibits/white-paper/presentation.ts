import {
  type AlternativeSettings,
  type BalanceSheet,
  balanceSheets,
  type Measurement,
  totalOf
} from "../../accounting/fair-value/alternatives.ts";
import {type CessionSettings, cede} from "../../accounting/fair-value/ceded.ts";
import type {Unexpired, Valuer} from "../../accounting/fair-value/unexpired.ts";
import {isUnavailable, orUnavailable} from "../../errors.ts";
import {amountFormat, formatNumber} from "../../format.ts";
import {type DiscountedLiability, discountLiability} from "../../margins/discounted-liability.ts";
import type {Margin} from "../../margins/method.ts";
import type {Liability} from "../../reserving/liability.ts";
import {latestOnly} from "../../valuation/latest-only.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {moneyOf} from "./liability.ts";

const MEASUREMENTS: Record<Measurement, string> = {
  fairValue: "Fair value",
  undiscounted: "1. Not discounted",
  riskFree: "2. Risk-free value",
  standard: "3. Standard cut",
  mixture: "4. Mixture",
  entitySpecific: "5. Entity-specific",
  costAccumulation: "6. Own cost"
};

const PRICES: Record<keyof Unexpired["prices"], string> = {
  originalEntry: "Entry price, as written",
  ownEntry: "Entry price, the company's today",
  marketEntry: "Entry price, the market's today",
  exit: "Exit price, by quota share",
  actuarial: "Actuarial estimate"
};

export function unexpiredTable({unearned, discounted, margin, prices}: Unexpired): TableExhibit {
  const format = amountFormat(unearned);
  const [premium, cost, worth] = [unearned, discounted.liability.unpaid, discounted.bestEstimate].map((amount) =>
    formatNumber(amount, format)
  );
  return {
    kind: "table",
    id: "unexpired-policies",
    title: "The unexpired policies by entry price, exit price and actuarial estimate",
    caption: `Unearned premium of ${premium} is expected to cost ${cost}, or ${worth} when discounted.`,
    format,
    columns: [
      {key: "liability", label: "Liability"},
      {key: "share", label: "Of unearned premium", format: {unit: "rate"}},
      {key: "margin", label: "Margin implied"},
      {key: "gain", label: "Gain taken now"}
    ],
    rows: (Object.keys(PRICES) as (keyof typeof PRICES)[]).map((key) => {
      const liability = prices[key];
      const [share, implied] = [liability / unearned, liability - discounted.bestEstimate];
      return {
        key,
        label: PRICES[key],
        cells: {liability, share, margin: implied, gain: prices.originalEntry - liability}
      };
    }),
    notes: [
      "The gain is against the premium less acquisition costs. The exit price adds back the value of the reinsurer's default, as in method 6."
    ],
    warnings: margin.warnings
  };
}

export function alternativesTable(
  discounted: DiscountedLiability,
  margin: Margin,
  unexpired: Unexpired,
  settings: AlternativeSettings
): TableExhibit {
  const sheets = balanceSheets(discounted, margin.margin, unexpired, settings);
  const keys = Object.keys(MEASUREMENTS) as Measurement[];
  const row = (key: string, label: string, figure: (sheet: BalanceSheet) => number, style?: Row["style"]): Row => ({
    key,
    label,
    style,
    cells: Object.fromEntries(keys.map((measurement) => [measurement, figure(sheets[measurement])]))
  });
  return {
    kind: "table",
    id: "alternatives",
    title: "One balance sheet at fair value and on the six alternatives",
    caption: "Before tax, and with no adjustment for credit standing. The difference is from equity at fair value.",
    format: moneyOf(discounted),
    columns: keys.map((key) => ({key, label: MEASUREMENTS[key]})),
    rows: [
      row("assets", "Assets", ({assets}) => assets, "subtotal"),
      {key: "liabilities", label: "Liabilities", style: "heading", cells: {}},
      row("expected", "Expected claims", ({claims}) => claims.expected, "detail"),
      row("discount", "Discount", ({claims}) => claims.discount, "detail"),
      row("margin", "Risk margin", ({claims}) => claims.margin, "detail"),
      row("claims", "Unpaid claims", ({claims}) => totalOf(claims), "subtotal"),
      row("unexpired", "Unexpired policies", (sheet) => sheet.unexpired),
      row("equity", "Equity", ({equity}) => equity, "total"),
      row("difference", "Difference", ({equity}) => equity - sheets.fairValue.equity)
    ],
    notes: [
      "Alternatives 1 and 4 hold the unexpired policies at unearned premium less acquisition costs, or at their undiscounted cost if that is more. The others treat them as they treat the claims."
    ],
    warnings: margin.warnings
  };
}

// A change of rate leaves the split as it was.
const keptParts = latestOnly<Liability, ReturnType<typeof cede>>();

export function grossToNetTable(gross: DiscountedLiability, valuer: Valuer, settings: CessionSettings): TableExhibit {
  const parts = keptParts(gross.liability, settings, () => cede(gross.liability, settings));
  const [ceded, net] = [discountLiability(parts.ceded, gross.curve), discountLiability(parts.net, gross.curve)];
  const [onGross, onNet] = [valuer(gross), valuer(net)];
  const alone = orUnavailable(() => valuer(ceded));
  const columns = [
    {key: "gross", label: "Gross", discounted: gross, margin: onGross.margin},
    {key: "ceded", label: "Ceded", discounted: ceded, margin: onGross.margin - onNet.margin},
    {key: "net", label: "Net", discounted: net, margin: onNet.margin}
  ];
  const across = (figure: (discounted: DiscountedLiability, margin: number) => number | null): Row["cells"] =>
    Object.fromEntries(columns.map(({key, discounted, margin}) => [key, figure(discounted, margin)]));
  return {
    kind: "table",
    id: "gross-ceded-net",
    title: "Gross, ceded and net",
    caption: "The ceded margin is the gross margin less the net one. The reinsurer is taken to pay in full.",
    format: moneyOf(gross),
    columns: columns.map(({key, label}) => ({key, label})),
    rows: [
      {key: "expected", label: "Expected payments", cells: across(({liability}) => liability.unpaid)},
      {
        key: "discount",
        label: "Discount",
        cells: across(({bestEstimate, liability}) => bestEstimate - liability.unpaid)
      },
      {key: "bestEstimate", label: "Best estimate", style: "subtotal", cells: across(({bestEstimate}) => bestEstimate)},
      {key: "margin", label: "Risk margin", cells: across((_, margin) => margin)},
      {
        key: "fairValue",
        label: "Fair value",
        style: "total",
        cells: across(({bestEstimate}, margin) => bestEstimate + margin)
      },
      {
        key: "share",
        label: "Margin, of best estimate",
        format: {unit: "rate"},
        cells: across(({bestEstimate}, margin) => (bestEstimate > 0 ? margin / bestEstimate : null))
      },
      {key: "deviation", label: "Standard deviation", cells: across(({outcomes}) => outcomes.standardDeviation)},
      {key: "alone", label: "Margin on the ceded part alone", cells: isUnavailable(alone) ? {} : {ceded: alone.margin}}
    ],
    notes: ["The ceded part's own margin equals that difference only under a method that adds up over layers."],
    warnings: [
      ...(onGross.warnings ?? []).map((warning) => `Gross: ${warning}`),
      ...(onNet.warnings ?? []).map((warning) => `Net: ${warning}`),
      ...(isUnavailable(alone) ? [] : (alone.warnings ?? [])).map((warning) => `Ceded alone: ${warning}`)
    ]
  };
}
