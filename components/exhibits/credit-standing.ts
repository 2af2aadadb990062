import type {CreditSettings} from "../accounting/credit-parameters.ts";
import {type CreditAdjustment, type CreditMethod, creditStanding} from "../accounting/credit-standing.ts";
import {isUnavailable, type Unavailable} from "../errors.ts";
import {amountFormat, type Format, formatNumber} from "../format.ts";
import type {DiscountedLiability} from "../margins/discounted-liability.ts";
import type {Exhibit, Row, TableExhibit} from "./exhibit.ts";

const TITLES: Readonly<Record<CreditMethod, string>> = {
  "put-option": "Put option",
  "stochastic-run-off": "Stochastic run-off",
  "rating-defaults": "Rating default rates",
  "debt-spreads": "Debt spreads"
};

type Measure = readonly [method: CreditMethod, result: CreditAdjustment | Unavailable];

/** The adjustment for credit standing by each method, beside the full obligation, and then the workings. */
export function creditStandingExhibits(
  discounted: DiscountedLiability,
  margin: number,
  settings: CreditSettings,
  seed?: number
): Exhibit[] {
  const results = creditStanding(discounted, margin, settings, seed);
  const measures = (Object.keys(TITLES) as CreditMethod[]).map((method): Measure => [method, results[method]]);
  const fairValue = discounted.bestEstimate + margin;
  const format = amountFormat(fairValue / 100);
  return [disclosure(measures, fairValue, format), workings(measures, format)];
}

function disclosure(measures: readonly Measure[], fairValue: number, format: Format): TableExhibit {
  const rows = measures.map(([key, result]): Row => {
    if (isUnavailable(result)) return {key, label: TITLES[key], cells: {fairValue}, remark: result.unavailable};
    const {defaultValue, guaranteed, adjustment} = result;
    const cells = {fairValue, defaultValue: -defaultValue, guaranteed, adjusted: fairValue - adjustment};
    return {key, label: TITLES[key], cells: {...cells, share: adjustment / fairValue}};
  });
  return {
    kind: "table",
    id: "credit-standing",
    title: "Credit standing, disclosed apart from the obligation",
    caption: `The company owes ${formatNumber(fairValue, format)} whatever its standing. No other figure is adjusted for it.`,
    rowHeading: "Method",
    format,
    columns: [
      {key: "fairValue", label: "Fair value owed"},
      {key: "defaultValue", label: "Value of default"},
      {key: "guaranteed", label: "Guaranty fund"},
      {key: "adjusted", label: "After credit standing"},
      {key: "share", label: "Reduction", format: {unit: "rate", decimals: 2}}
    ],
    rows,
    notes: [
      "The white paper describes these methods in words. The formulas are ours, and the default market inputs are illustrative.",
      "Each method gives a share of the liability, applied to best estimate and margin alike. Default rates give an expected cost with no price for the risk; debt spreads also pay for illiquidity."
    ]
  };
}

function workings(measures: readonly Measure[], format: Format): TableExhibit {
  const rows = measures.flatMap(([key, result]): Row[] => {
    if (isUnavailable(result)) return [];
    const error = {
      label: "Monte Carlo error of the value of default",
      unit: "amount",
      value: result.monteCarloError
    } as const;
    const steps = [...result.workings, error].flatMap(({label, unit, value}, index): Row[] => {
      if (typeof value !== "number") return [];
      return [
        {key: `${key}-${index}`, label, cells: {value}, format: unit === "amount" ? format : {unit, decimals: 2}}
      ];
    });
    return [{key, label: TITLES[key], cells: {}, style: "heading"}, ...steps];
  });
  const columns = [{key: "value", label: "Value"}];
  return {kind: "table", id: "credit-standing-workings", title: "How each method measures default", columns, rows};
}
