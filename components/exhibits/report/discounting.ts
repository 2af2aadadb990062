import {sum} from "d3";
import {discountFactor, spotRate} from "../../finance/yield-curve.ts";
import {amountFormat} from "../../format.ts";
import type {DiscountedLiability} from "../../margins/discounted-liability.ts";
import type {Cell, Row, TableExhibit} from "../exhibit.ts";

/** The best estimate, payment by payment, with the formulas that a workbook keeps live. */
export function discountingTable({liability: {payments}, curve, bestEstimate}: DiscountedLiability): TableExhibit {
  const flat = curve.length === 1;
  const rows = payments.map(({time, amount}, index): Row => {
    const key = `${index + 1}`;
    const factor = discountFactor(curve, time);
    return {
      key,
      label: key,
      cells: {
        time,
        payment: amount,
        rate: {value: spotRate(curve, time), formula: flat && index > 0 ? "[1|rate]" : undefined},
        factor: {value: factor, formula: `(1+[${key}|rate])^(-[${key}|time])`},
        value: {value: amount * factor, formula: `[${key}|payment]*[${key}|factor]`}
      }
    };
  });
  const unpaid = sum(payments, ({amount}) => amount);
  const cells = {payment: columnTotal(rows, "payment", unpaid), value: columnTotal(rows, "value", bestEstimate)};
  return {
    kind: "table",
    id: "discounting",
    title: "Discounting the expected payments",
    caption: "The total present value is the best estimate.",
    rowHeading: "Future period",
    format: amountFormat(bestEstimate),
    columns: [
      {key: "time", label: "Years to payment", format: {unit: "years", decimals: 2}},
      {key: "payment", label: "Expected payment"},
      {key: "rate", label: "Spot rate", format: {unit: "rate", decimals: 3}},
      {key: "factor", label: "Discount factor", format: {unit: "factor", decimals: 5}},
      {key: "value", label: "Present value"}
    ],
    rows: [...rows, {key: "total", label: "Total", style: "total", cells}]
  };
}

/** A total that a workbook sums from `rows`. */
export function columnTotal(rows: readonly Row[], column: string, value: number): Cell {
  const last = rows.at(-1);
  return {value, formula: last && `SUM([${rows[0].key}|${column}]:[${last.key}|${column}])`};
}
