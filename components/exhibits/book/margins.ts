import {max} from "d3";
import {isUnavailable} from "../../errors.ts";
import {amountFormat} from "../../format.ts";
import type {Method} from "../../margins/method.ts";
import {amountsOfEach} from "../../triangles/money.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import {COMBINED} from "../../valuation/sets-of-lines.ts";
import type {Valuation} from "../../valuation/valuation.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {aroundTotal} from "./lines.ts";

/** One method's margin for each line, keyed by its position from 1, and for the lines together with its allocation. */
export function bookMarginsTable({lines, combined}: Valuation, method: Method): TableExhibit {
  const together = combined?.methods[method.id];
  const shared = together && !isUnavailable(together) ? together.diversification : undefined;
  const rowOf = (key: string, label: string, result = together, more: Row["cells"] = {}): Row => {
    if (!result || isUnavailable(result)) return {key, label, cells: {}, remark: result?.unavailable};
    const {bestEstimate, margin, shareOfBestEstimate, confidenceLevel} = result;
    return {
      key,
      label,
      cells: {bestEstimate, margin, shareOfBestEstimate, confidenceLevel, total: bestEstimate + margin, ...more}
    };
  };
  const rows = lines.map(({name, methods}, k) =>
    rowOf(`${k + 1}`, name, methods[method.id], {
      allocated: shared?.lines.find((line) => line.name === name)?.allocated
    })
  );
  const credit: Row[] = shared
    ? [{key: "credit", label: "Diversification", cells: {margin: -shared.credit, total: -shared.credit}}]
    : [];
  const allocated = shared && together && !isUnavailable(together) ? together.margin : undefined;
  const total: Row[] = together ? [{...rowOf("all", COMBINED, together, {allocated}), style: "total"}] : [];
  return {
    kind: "table",
    id: "book-margins",
    title: `The margin by line: ${method.title}`,
    caption: `${combined?.lines.length ? `${describeDependence(combined.correlations)} ` : ""}${amountsOfEach(lines)}`,
    rowHeading: "Line",
    format: amountFormat(max(rows, ({cells}) => cells.bestEstimate as number | undefined) ?? 0),
    columns: [
      {key: "bestEstimate", label: "Best estimate"},
      {key: "margin", label: "Risk margin"},
      {key: "total", label: "With margin"},
      {key: "shareOfBestEstimate", label: "Share of best estimate", format: {unit: "rate"}},
      {key: "confidenceLevel", label: "Confidence level", format: {unit: "rate"}},
      ...(shared ? [{key: "allocated", label: "Allocated margin"}] : [])
    ],
    rows: aroundTotal(rows, combined?.lines ?? [], [...credit, ...total])
  };
}
