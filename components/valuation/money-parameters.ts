import {choiceParameter, tableParameter, textParameter} from "../parameter.ts";

export const moneyUnit = choiceParameter({
  key: "moneyUnit",
  label: "Amounts are in",
  description:
    "What an amount of 1 stands for. A line whose file states another unit is converted to this one, or else to the smallest that any line states.",
  options: [
    {value: "as-read", label: "What the files state"},
    {value: "ones", label: "Ones"},
    {value: "thousands", label: "Thousands"},
    {value: "millions", label: "Millions"},
    {value: "billions", label: "Billions"}
  ],
  default: "as-read",
  simulated: true
});

export const currency = textParameter({
  key: "currency",
  label: "Currency",
  description:
    "A code such as EUR. Blank takes what the files state. A line in another currency needs an exchange rate.",
  default: "",
  simulated: true
});

export const exchangeRates = tableParameter({
  key: "exchangeRates",
  label: "Exchange rates",
  description: "What one unit of each other currency is worth in the book's, at the valuation date.",
  columns: [
    {key: "currency", label: "Currency", unit: "text"},
    {key: "rate", label: "Worth", unit: "factor", min: 1e-9, max: 1e9}
  ],
  default: [],
  simulated: true,
  confidential: true,
  check(rows) {
    const codes = rows.map((row) => currencyCode(row.currency));
    const repeated = codes.find((code, k) => codes.indexOf(code) < k);
    return repeated === undefined ? undefined : `"${repeated}" has two rates. Keep one.`;
  }
});

export const moneyParameters = [moneyUnit, currency, exchangeRates] as const;

export function currencyCode(typed: string): string {
  return typed.trim().toUpperCase();
}
