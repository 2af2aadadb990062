import type {Comparison, Entry} from "../../valuation/comparison.ts";
import {discountedAt, withRatesShifted} from "../../valuation/portfolio.ts";
import {shocks} from "../../valuation/sensitivity.ts";
import {moneyFormat} from "../comparison/describe.ts";
import type {TableExhibit} from "../exhibit.ts";

/** Interest rates move the best estimate as well as the margin, and it is their sum that is booked. */
export function rateShockTable(comparison: Comparison, {method, result}: Entry): TableExhibit {
  const {portfolio, settings} = comparison;
  const [{setting, down, up}] = shocks(portfolio, method, settings);
  const trials = [
    {key: "lower", label: "Lower", ...down},
    {key: "current", label: "Current", setting, margin: result.margin},
    {key: "higher", label: "Higher", ...up}
  ];
  return {
    kind: "table",
    id: "rate-shock",
    title: "Best estimate and margin at other interest rates",
    rowHeading: "Rates",
    format: moneyFormat(comparison),
    columns: [
      {key: "shift", label: "Shift", format: {unit: "rate", decimals: 2}},
      {key: "bestEstimate", label: "Best estimate"},
      {key: "margin", label: "Risk margin"},
      {key: "total", label: "With margin"}
    ],
    rows: trials.map(({key, label, setting: tried, margin}) => {
      const shift = tried - setting;
      const moved = withRatesShifted(portfolio, settings, shift);
      const {bestEstimate} = discountedAt(moved.portfolio, moved.settings);
      const total = margin === null ? "none" : bestEstimate + margin;
      return {key, label, cells: {shift, bestEstimate, margin: margin ?? "none", total}};
    })
  };
}
