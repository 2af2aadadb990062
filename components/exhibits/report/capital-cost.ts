import {sum} from "d3";
import {discountFactor, forwardRate, spotRate, type YieldCurve} from "../../finance/yield-curve.ts";
import {amountFormat} from "../../format.ts";
import type {Charges, Margin, Method} from "../../margins/method.ts";
import type {Cell, Column, Row, TableExhibit} from "../exhibit.ts";
import {columnTotal} from "./discounting.ts";

/** One way of writing a margin as a sum over years of capital × charge × discount factor. */
interface Form {
  readonly caption: string;
  readonly columns: readonly Column[];
  /** The cells of `columns` in one year, whose row has the key `year + 1`. */
  terms(year: number): Readonly<Record<string, Cell>> & Record<"charge" | "factor", Cell & {value: number}>;
}

const RATE = {unit: "rate", decimals: 3} as const;

/**
 * A margin as its sum of yearly charges on capital, with the formulas that a workbook keeps live.
 * Undefined for a method whose margin is no such sum.
 */
export function capitalCostTable(method: Method, result: Margin, curve: YieldCurve): TableExhibit | undefined {
  const {capital = [], charges, margin} = result;
  if (!charges || capital.length === 0) return undefined;
  const form =
    charges.kind === "prescribed" ? regulatorsForm(curve, charges) : investorsForm(curve, charges.requiredReturn);
  const costs = capital.map((held, year) => held * form.terms(year).charge.value * form.terms(year).factor.value);
  // The sum is shown only if it gives the method's own figure, so that a new method can never be explained wrongly.
  if (!(Math.abs(sum(costs) - margin) <= 1e-9 * Math.abs(margin))) return undefined;

  const rows = costs.map((value, year): Row => {
    const key = `${year + 1}`;
    const cost = {value, formula: `[${key}|capital]*[${key}|charge]*[${key}|factor]`};
    return {key, label: key, cells: {capital: capital[year], ...form.terms(year), cost}};
  });
  return {
    kind: "table",
    id: "capital-cost",
    title: `${method.title}: the margin as a sum of charges on capital`,
    caption: form.caption,
    rowHeading: "Year",
    format: amountFormat(margin),
    columns: [
      {key: "capital", label: "Capital held"},
      ...form.columns,
      {key: "charge", label: "Charge", format: RATE},
      {key: "factor", label: "Discount factor", format: {unit: "factor", decimals: 5}},
      {key: "cost", label: "Present cost"}
    ],
    rows: [...rows, {key: "total", label: "Margin", style: "total", cells: {cost: columnTotal(rows, "cost", margin)}}]
  };
}

function investorsForm(curve: YieldCurve, requiredReturn: number): Form {
  return {
    caption: "The charge is the required return less the risk-free rate. It is discounted at the required return.",
    columns: [
      {key: "required", label: "Required return", format: RATE},
      {key: "riskFree", label: "Risk-free forward rate", format: RATE}
    ],
    terms(year) {
      const [row, riskFree] = [year + 1, forwardRate(curve, year, year + 1)];
      return {
        required: repeated(requiredReturn, year, "required"),
        riskFree: curve.length === 1 ? repeated(curve[0].rate, year, "riskFree") : {value: riskFree},
        charge: {value: requiredReturn - riskFree, formula: `[${row}|required]-[${row}|riskFree]`},
        factor: {value: (1 + requiredReturn) ** -row, formula: `(1+[${row}|required])^(-${row})`}
      };
    }
  };
}

function regulatorsForm(curve: YieldCurve, {rate, weights}: Charges & {kind: "prescribed"}): Form {
  return {
    caption: "The charge is the prescribed cost of capital times the year's weight. It is discounted risk-free.",
    columns: [
      {key: "rate", label: "Cost of capital", format: RATE},
      {key: "weight", label: "Weight", format: {unit: "factor"}},
      {key: "spot", label: "Spot rate", format: RATE}
    ],
    terms(year) {
      const [row, weight] = [year + 1, weights?.[year] ?? 1];
      return {
        rate: repeated(rate, year, "rate"),
        weight: {value: weight},
        spot: curve.length === 1 ? repeated(curve[0].rate, year, "spot") : {value: spotRate(curve, row)},
        charge: {value: rate * weight, formula: `[${row}|rate]*[${row}|weight]`},
        factor: {value: discountFactor(curve, row), formula: `(1+[${row}|spot])^(-${row})`}
      };
    }
  };
}

/** A rate that is the same every year, so that a reviewer need change it only in the first. */
function repeated(value: number, year: number, column: string): Cell {
  return {value, formula: year > 0 ? `[1|${column}]` : undefined};
}
