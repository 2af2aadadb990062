import {max} from "d3";
import {isUnavailable} from "../../errors.ts";
import {amountFormat} from "../../format.ts";
import {methods} from "../../margins/registry.ts";
import {byId} from "../../settings.ts";
import {amountsIn} from "../../triangles/money.ts";
import type {Line} from "../../triangles/triangle.ts";
import {VIEW_KINDS} from "../../triangles/triangle.ts";
import {wholeViewsOf} from "../../triangles/views.ts";
import type {Reinsured, ThreeViews} from "../../valuation/reinsurance.ts";
import {COMBINED, linesOfBook} from "../../valuation/sets-of-lines.ts";
import type {Valuation} from "../../valuation/valuation.ts";
import type {Row, TableExhibit} from "../exhibit.ts";

type Viewed = Pick<Valuation, "reinsurance"> & {readonly lines: readonly Pick<Line, "name" | "view" | "overlaps">[]};

const COLUMNS = [
  {key: "gross", label: "Gross"},
  {key: "ceded", label: "Ceded"},
  {key: "net", label: "Net"}
];

/** For each reinsured line and for the book: the best estimate, and the margin by each of `ids`, in its three views. */
export function reinsuranceTables({reinsurance = [], lines}: Viewed, ids: readonly string[]): TableExhibit[] {
  const nets = wholeViewsOf(lines).map(({net}) => net);
  const unreinsured = linesOfBook(lines).some((line) => !nets.includes(line));
  return reinsurance.map((reinsured, k) => ({
    ...viewsTable(reinsured, ids),
    id: `reinsurance-${reinsured.name === COMBINED ? "all" : k + 1}`,
    notes: [
      "The ceded margin is gross less net: the risk that the reinsurer takes over. Nothing is held for a reinsurer's default.",
      ...(reinsured.name === COMBINED && unreinsured
        ? ["A line that has only one view counts in full in both gross and net."]
        : [])
    ]
  }));
}

function viewsTable(reinsured: Reinsured, ids: readonly string[]): Omit<TableExhibit, "id"> {
  const results = ids.filter((id) => id in reinsured.methods).map((id) => ({id, result: reinsured.methods[id]}));
  const valued = results.flatMap(({result}) => (isUnavailable(result) ? [] : result));
  const cells = (views: ThreeViews, figure: (view: ThreeViews["net"]) => number): Row["cells"] =>
    Object.fromEntries(VIEW_KINDS.map((kind) => [kind, figure(views[kind])]));
  const [first] = valued;
  const margins = results
    .filter(({result}) => !first || !isUnavailable(result))
    .slice(0, first ? undefined : 1)
    .map(({id, result}): Row => {
      const row = {key: id, label: `Margin: ${byId(methods, "method", id).title}`};
      return isUnavailable(result)
        ? {...row, cells: {}, remark: result.unavailable}
        : {...row, cells: cells(result, ({margin}) => margin)};
    });
  const total: Row[] =
    valued.length === 1
      ? [
          {
            key: "total",
            label: "With margin",
            style: "total",
            cells: cells(first, (view) => view.bestEstimate + view.margin)
          }
        ]
      : [];
  return {
    kind: "table",
    title: `${reinsured.name}: gross, ceded and net`,
    caption: `Discounted. ${amountsIn(reinsured)}`,
    format: amountFormat(max(valued, ({gross}) => gross.bestEstimate) ?? 0),
    columns: COLUMNS,
    rows: [
      ...(first
        ? [{key: "bestEstimate", label: "Best estimate", cells: cells(first, (view) => view.bestEstimate)}]
        : []),
      ...margins,
      ...total
    ]
  };
}
