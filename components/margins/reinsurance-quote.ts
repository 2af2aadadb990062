import {numberParameter} from "../parameter.ts";
import {marginFromLoad} from "./adjustment.ts";
import {illustrative} from "./illustrative.ts";
import {defineMethod} from "./method.ts";
import {whitePaper} from "./white-paper.ts";

export const quotePrice = illustrative(
  numberParameter({
    key: "quotePrice",
    label: "Quoted price",
    description: "For a transfer of these claims or ones like them, as a share of their discounted best estimate.",
    unit: "rate",
    default: 1.12,
    min: 0.5,
    max: 2.5,
    step: 0.005
  })
);

export const quoteExpenses = illustrative(
  numberParameter({
    key: "quoteExpenses",
    label: "Reinsurer's expenses",
    description: "Brokerage and overheads, as a share of the price.",
    unit: "rate",
    default: 0.04,
    min: 0,
    max: 0.4,
    step: 0.005
  })
);

export const quoteDefault = illustrative(
  numberParameter({
    key: "quoteDefault",
    label: "Value of the reinsurer's default",
    description: "The share of the recoveries' value that is lost because the reinsurer may fail.",
    unit: "rate",
    default: 0.01,
    min: 0,
    max: 0.3,
    step: 0.0025
  })
);

export const quoteRenewalRights = numberParameter({
  key: "quoteRenewalRights",
  label: "Value of renewal rights",
  description: "Of any rights or customer lists that pass with the claims, as a share of the discounted best estimate.",
  unit: "rate",
  default: 0,
  min: 0,
  max: 0.3,
  step: 0.005
});

export const reinsuranceQuote = defineMethod({
  id: "reinsurance-quote",
  title: "Reinsurance quote",
  family: "Market",
  source: whitePaper(6, "The formula is ours, from its description"),
  summary:
    "Start from a reinsurer's price for the claims. Take out its expenses, and add back what it took off for renewal rights and for the chance that it defaults.",
  formula: String.raw`M = L \left(\frac{Q\,(1 - e) + g}{1 - d} - 1\right)`,
  parameters: [quotePrice, quoteExpenses, quoteDefault, quoteRenewalRights],
  calibrationParameter: "quotePrice",
  additive: true,
  value(discounted, settings) {
    const {quotePrice: price, quoteExpenses: expenses, quoteRenewalRights: rights} = settings;
    const forClaims = price * (1 - expenses) + rights;
    const withoutDefault = forClaims / (1 - settings.quoteDefault);
    const amount = (share: number): number => share * discounted.bestEstimate;
    return marginFromLoad(discounted, withoutDefault - 1, [
      {label: "Quoted price", unit: "amount", value: amount(price)},
      {label: "Reinsurer's expenses", unit: "amount", value: amount(-price * expenses)},
      {label: "Renewal rights given up", unit: "amount", value: amount(rights)},
      {label: "Reinsurer's default, added back", unit: "amount", value: amount(withoutDefault - forClaims)},
      {label: "Price of a sure transfer", unit: "amount", value: amount(withoutDefault)}
    ]);
  }
});
