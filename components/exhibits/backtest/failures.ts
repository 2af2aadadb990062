import {groups, sort, union} from "d3";
import {listOf} from "../../reserving/describe.ts";
import {type BacktestRow, reasonsOf} from "../../valuation/backtest/row.ts";
import {percentilesOf} from "../../valuation/backtest/uniformity.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {lineName} from "./lines.ts";
import {methodName, modelsOf, shortName} from "./names.ts";

const MOST_REASONS = 12;

/** Why figures are missing, commonest first. Reasons that differ only in their numbers count as one. */
export function reasonsTable(rows: readonly BacktestRow[]): TableExhibit {
  const found = rows.flatMap((row) =>
    reasonsOf({...row, methods: {}}).map(({id, reason}) => ({
      model: id.split("/")[0],
      method: id.split("/")[1],
      reason,
      row
    }))
  );
  const models = [
    ...union(
      modelsOf(rows),
      found.map(({model}) => model)
    )
  ].filter((id) => found.some(({model}) => model === id));
  const count = (own: typeof found): number => new Set(own.map(({row}) => row)).size;
  const kinds = groups(found, ({reason}) => reason.replace(/[\d(][\d,.%() ]*((and|at lag|to) )?/g, ""));
  const shown = sort(kinds, ([, own]) => -count(own)).slice(0, MOST_REASONS);
  const rest = kinds.length - shown.length;
  return {
    kind: "table",
    id: "reasons",
    title: found.length > 0 ? "Triangles in which there was no figure to test" : "Every model and method gave figures",
    caption: "Each is left out of the test that it stopped. One example of each reason is given.",
    rowHeading: "What gave none",
    format: {unit: "count"},
    columns: models.map((model) => ({key: model, label: shortName(model)})),
    rows: shown.map(([, own], k) => ({
      key: `reason-${k + 1}`,
      label: own.every(({method}) => method)
        ? listOf([...union(own.map(({method}) => methodName(method)))], 2)
        : "The model",
      cells: Object.fromEntries(models.map((model) => [model, count(own.filter((each) => each.model === model))])),
      remark: own[0].reason
    })),
    notes: rest > 0 ? [`The rows hold ${rest} more ${rest === 1 ? "reason" : "reasons"}.`] : []
  };
}

/** The triangles in which what was paid, or the first year's result, passed a model's 99.5th percentile. */
export function missesTable(rows: readonly BacktestRow[], model: string): TableExhibit {
  const missed = rows.flatMap((row): Row[] => {
    const [[total], [oneYear]] = [percentilesOf([row], model), percentilesOf([row], model, "oneYear")];
    const score = row.models[model];
    if (!(total > 0.995 || oneYear > 0.995) || !score || !("unpaid" in score) || row.outcome === null) return [];
    const {unpaid, ultimate, standardError} = score;
    const marked = (value?: number): Row["cells"][string] =>
      value !== undefined && value > 0.995 ? {value, mark: "doubtful"} : value;
    return [
      {
        key: `${row.line}-${row.group}`,
        label: `${lineName(row.line)}, group ${row.group}`,
        cells: {
          unpaid,
          standardError,
          paid: row.outcome - (ultimate - unpaid),
          total: marked(total),
          oneYear: marked(oneYear)
        }
      }
    ];
  });
  const percentile = {group: "Percentile", format: {unit: "rate", decimals: 2}} as const;
  return {
    kind: "table",
    id: "misses",
    title: `${shortName(model)}'s 99.5th percentile was passed in ${missed.length} of ${rows.length} triangles`,
    caption: "In the total paid, or in the first year's result. Amounts are undiscounted, in thousands of dollars.",
    doubtMeans: "Above the 99.5th percentile",
    rowHeading: "Triangle",
    columns: [
      {key: "unpaid", label: "Unpaid", group: "Forecast"},
      {key: "standardError", label: "Standard error", group: "Forecast"},
      {key: "paid", label: "Paid later"},
      {key: "total", label: "Total paid", ...percentile},
      {key: "oneYear", label: "One year", ...percentile}
    ],
    rows: missed
  };
}
