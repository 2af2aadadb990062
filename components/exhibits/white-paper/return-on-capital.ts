import {sum} from "d3";
import {formatNumber} from "../../format.ts";
import {rateAtDuration} from "../../margins/adjustment.ts";
import type {DiscountedLiability} from "../../margins/discounted-liability.ts";
import {type EquityYear, equityFlows, equityYears, type irrParameters, returnOnEquity} from "../../margins/irr.ts";
import {type AccountsLine, type radParameters, singlePeriodAccounts} from "../../margins/risk-adjusted-discount.ts";
import type {Settings} from "../../parameter.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {moneyOf} from "./liability.ts";

const FAIR_VALUE = 100;

const ACCOUNTS: Record<AccountsLine, string> = {
  adjustment: "Cut in the rate, z",
  adjustedRate: "Risk-adjusted rate",
  capital: "Capital",
  taxProvision: "Tax liability",
  openingAssets: "Assets at the start",
  closingAssets: "Assets at the end",
  closingLiability: "Claims at the end",
  tax: "Tax paid",
  closingEquity: "Equity at the end"
};

export function equityFlowsTable(
  discounted: DiscountedLiability,
  settings: Settings<typeof irrParameters>
): TableExhibit {
  const years = equityYears(discounted, settings);
  const flows = equityFlows(years);
  const earned = returnOnEquity(years);
  const total = (key: keyof EquityYear): number => sum(years, (year) => year[key]);
  return {
    kind: "table",
    id: "equity-flows",
    title: "The equity flows",
    caption:
      earned === undefined
        ? "The investors put up no capital, so they have no rate of return."
        : `The last column has an internal rate of return of ${formatNumber(earned, {unit: "rate", decimals: 2})}.`,
    rowHeading: "Year",
    format: moneyOf(discounted),
    columns: [
      {key: "investmentIncome", label: "Investment income", group: "During the year"},
      {key: "paid", label: "Claims paid", group: "During the year"},
      {key: "tax", label: "Tax", group: "During the year"},
      {key: "fairValue", label: "Fair value", group: "At its end"},
      {key: "capital", label: "Capital", group: "At its end"},
      {key: "equityFlow", label: "To investors", group: "At its end"}
    ],
    rows: [
      ...flows.map((equityFlow, time): Row => {
        const {fairValue = 0, capital = 0} = years[time] ?? {};
        return {
          key: `${time}`,
          label: time === 0 ? "Now" : `${time}`,
          cells: {...years[time - 1], fairValue, capital, equityFlow}
        };
      }),
      {
        key: "total",
        label: "Total",
        style: "total",
        cells: {
          investmentIncome: total("investmentIncome"),
          paid: total("paid"),
          tax: total("tax"),
          equityFlow: sum(flows)
        }
      }
    ]
  };
}

/** The white paper's one-year proof, and ours for the two treatments of tax. */
export function singlePeriodTable(
  discounted: DiscountedLiability,
  settings: Settings<typeof radParameters>
): TableExhibit {
  const period = {...settings, riskFreeRate: rateAtDuration(discounted)};
  const variants = [
    {key: "untaxed", label: "Without tax", accounts: singlePeriodAccounts({...period, taxRate: 0}, FAIR_VALUE)},
    {key: "taxed", label: "With tax", accounts: singlePeriodAccounts(period, FAIR_VALUE)},
    {key: "apart", label: "Tax held apart", accounts: singlePeriodAccounts({...period, taxApart: true}, FAIR_VALUE)}
  ];
  const across = (cell: (accounts: Record<AccountsLine, number>) => number | null): Row["cells"] =>
    Object.fromEntries(variants.map(({key, accounts}) => [key, cell(accounts)]));
  return {
    kind: "table",
    id: "single-period",
    title: "One year's accounts prove the formula",
    caption: `For claims with a fair value of ${FAIR_VALUE}, which grow at the risk-adjusted rate.`,
    format: {unit: "amount", decimals: 2},
    columns: variants.map(({key, label}) => ({key, label})),
    rows: [
      ...(Object.keys(ACCOUNTS) as AccountsLine[]).map(
        (key): Row => ({
          key,
          label: ACCOUNTS[key],
          cells: across((accounts) => accounts[key]),
          ...((key === "adjustment" || key === "adjustedRate") && {format: {unit: "rate", decimals: 2}})
        })
      ),
      {
        key: "growth",
        label: "Equity at the end / capital",
        style: "total",
        format: {unit: "factor"},
        cells: across(({closingEquity, capital}) => (capital > 0 ? closingEquity / capital : null))
      }
    ]
  };
}
