import {sum} from "d3";
import {byYear} from "../../../margins/together/discounted-together.ts";
import {presentCosts} from "../../../margins/together/square-root-rule.ts";
import {correlatedSum} from "../../../math/correlation.ts";
import {amountsIn} from "../../../triangles/money.ts";
import {moneyFormat} from "../../comparison/describe.ts";
import type {Row, TableExhibit} from "../../exhibit.ts";
import {columnTotal} from "../discounting.ts";
import type {ValuedLine} from "../section.ts";

/**
 * The lines' yearly charges added by the square-root rule, then the correlations that it uses. None unless that gives
 * the method's own margin for the lines together.
 */
export function chargesTogether(whole: ValuedLine, lines: readonly ValuedLine[]): TableExhibit[] {
  const {margin, correlations} = whole.entry.result;
  if (correlations?.length !== lines.length) return [];
  const costs = lines.map(({comparison, entry: {result}}) =>
    result.charges ? presentCosts(result.capital ?? [], comparison.basis.curve, result.charges) : []
  );
  const together = byYear(costs).map((each) => correlatedSum(each, correlations));
  if (together.length === 0 || !(Math.abs(sum(together) - margin) <= 1e-9 * Math.abs(margin))) return [];

  const [first, last] = [lines[0].tag, lines[lines.length - 1].tag];
  const matrix = `[correlations-used|${first}|${first}]:[correlations-used|${last}|${last}]`;
  const rows = together.map((value, year): Row => {
    const key = `${year + 1}`;
    const across = `[${key}|${first}]:[${key}|${last}]`;
    const each = lines.map(({tag}, k) => [
      tag,
      year < costs[k].length ? {value: costs[k][year], formula: `[${tag}-capital-cost|${key}|cost]`} : 0
    ]);
    const all = {value, formula: `SQRT(SUMPRODUCT(MMULT(${across},${matrix}),${across}))`};
    return {key, label: key, cells: {...Object.fromEntries(each), all}};
  });
  const columns = lines.map(({tag, name}) => ({key: tag, label: name}));
  const totals = lines.map(({tag}, k) => [tag, columnTotal(rows, tag, sum(costs[k]))]);
  const cells = {...Object.fromEntries(totals), all: columnTotal(rows, "all", margin)};
  const pair = (i: number, j: number) => ({
    value: correlations[i][j],
    formula: j > i ? `[${lines[j].tag}|${lines[i].tag}]` : undefined
  });
  return [
    {
      kind: "table",
      id: "all-charges",
      title: "The present cost of each year's capital",
      caption: `Each line's capital runs off on its own. A year's costs are added by the square-root rule, √(Σ ρ × cost × cost) over every two lines. ${amountsIn(whole.comparison.portfolio)}`,
      rowHeading: "Year",
      format: moneyFormat(whole.comparison),
      columns: [...columns, {key: "all", label: "Together"}],
      rows: [...rows, {key: "total", label: "Margin", style: "total", cells}]
    },
    {
      kind: "table",
      id: "correlations-used",
      title: "Correlations in the square-root rule",
      caption: "Change those below the diagonal. The others follow.",
      rowHeading: "Line",
      format: {unit: "factor"},
      columns,
      rows: lines.map(({tag, name}, i) => ({
        key: tag,
        label: name,
        cells: Object.fromEntries(lines.map((other, j) => [other.tag, pair(i, j)]))
      }))
    }
  ];
}
