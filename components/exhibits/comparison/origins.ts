import {isUnavailable} from "../../errors.ts";
import {amountFormat} from "../../format.ts";
import type {Method} from "../../margins/method.ts";
import {amountsIn} from "../../triangles/money.ts";
import {type OriginRule, originRule} from "../../valuation/by-origin.ts";
import type {LineValuation} from "../../valuation/valuation.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {columnTotal} from "../report/discounting.ts";

const RULES: Readonly<Record<OriginRule, string>> = {
  "own-payments": "Each origin's margin is that of its own expected payments.",
  capital:
    "Each year's charge on capital is shared in proportion to what each origin still has to pay in that year and later.",
  variance:
    "The margin is shared in proportion to each origin's covariance with the line's outcome, where that is positive."
};

/** A line's best estimate and margin by origin. None where the method has no margin, or the line no origins. */
export function marginByOriginTables(line: LineValuation, method: Method): TableExhibit[] {
  const {name, methods, grossLessNet} = line;
  const result = methods[method.id];
  if (!result || isUnavailable(result) || result.origins.length === 0) return [];
  const rowOf = (key: string, label: string, {bestEstimate, margin}: {bestEstimate: number; margin: number}): Row => ({
    key,
    label,
    cells: {
      bestEstimate,
      margin,
      total: {value: bestEstimate + margin, formula: `[${key}|bestEstimate]+[${key}|margin]`},
      share: bestEstimate > 1e-6 * Math.abs(result.bestEstimate) ? margin / bestEstimate : null
    }
  });
  const rows = result.origins.map((origin, k) => rowOf(`${k + 1}`, origin.origin, origin));
  const total = rowOf("total", "Total", result);
  const sums = {
    bestEstimate: columnTotal(rows, "bestEstimate", result.bestEstimate),
    margin: columnTotal(rows, "margin", result.margin)
  };
  return [
    {
      kind: "table",
      id: "margin-by-origin",
      title: `Best estimate and margin by origin: ${method.title}`,
      caption: `${name}, standing alone. ${amountsIn(line)}`,
      rowHeading: "Origin",
      format: amountFormat(result.bestEstimate),
      columns: [
        {key: "bestEstimate", label: "Best estimate"},
        {key: "margin", label: "Risk margin"},
        {key: "total", label: "With margin"},
        {key: "share", label: "Share of best estimate", format: {unit: "rate"}}
      ],
      rows: [...rows, {...total, style: "total", cells: {...total.cells, ...sums}}],
      notes: [
        grossLessNet ? "Each origin's figures are its gross ones less its net." : RULES[originRule(method, result)]
      ]
    }
  ];
}
