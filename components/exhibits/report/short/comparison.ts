import {isUnavailable} from "../../../errors.ts";
import {amountsOfEach} from "../../../triangles/money.ts";
import {entryFor, valued} from "../../../valuation/comparison.ts";
import {describeDependence} from "../../../valuation/dependence.ts";
import {illustrativeNotes, starredTitle} from "../../comparison/describe.ts";
import {AT_FULL_CORRELATION} from "../../comparison/margins.ts";
import {sensitivityTable} from "../../comparison/sensitivity.ts";
import type {Cell, Row, TableExhibit} from "../../exhibit.ts";
import {inMoney} from "../../in-money.ts";
import {rateShockTable} from "../rate-shock.ts";
import {bookFormat, dependenceOf, type Findings, isValued, type Section, signedLines, wholeOf} from "../section.ts";
import {columnsOf} from "./by-line.ts";

/** The selected margin beside the others of the shortlist, for every line. */
export function shortlistSection(findings: Findings): Section {
  const {reported, valuation, method: selected} = findings;
  const comparisons = reported.flatMap(({tag, comparison}) => (isUnavailable(comparison) ? [] : {tag, comparison}));
  const whole = comparisons.find(({tag}) => tag === wholeOf(findings)?.tag);
  const rows = (comparisons[0]?.comparison.entries ?? []).map(({method}): Row => {
    const entries = comparisons.map(({tag, comparison}) => ({tag, entry: entryFor(comparison, method.id)}));
    const first = entries.map(({entry}) => entry).find((entry) => !isUnavailable(entry)) ?? entries[0].entry;
    if (isUnavailable(first)) return {key: method.id, label: method.title, cells: {}, remark: first.unavailable};
    const margins = entries.map(({tag, entry}): [string, Cell] => {
      if (isUnavailable(entry)) return [tag, {value: "none", note: entry.unavailable}];
      const mark = entry.result.warnings?.length ? "doubtful" : method === selected ? "selected" : undefined;
      return [tag, {value: entry.result.margin, mark}];
    });
    const signed = entries.find(({tag}) => tag === whole?.tag)?.entry;
    const {atFullCorrelation, shareOfBestEstimate, confidenceLevel} =
      signed && !isUnavailable(signed) ? signed.result : ({} as never);
    const cells = {...Object.fromEntries(margins), atFullCorrelation, shareOfBestEstimate, confidenceLevel};
    return {key: method.id, label: `${starredTitle(first)}${method === selected ? " (selected)" : ""}`, cells};
  });
  const together = whole?.tag === "all" && valuation.combined;
  const group = reported.length > 1 && !together ? whole?.comparison.portfolio.name : undefined;
  const table: TableExhibit = {
    kind: "table",
    id: "shortlist",
    title: "Risk margin by method",
    caption: `${together ? `${describeDependence(together.correlations)} ` : ""}${amountsOfEach(valuation.lines)}`,
    rowHeading: "Method",
    doubtMeans: "Carries a warning",
    format: bookFormat(findings),
    columns: [
      ...columnsOf(reported.filter(({comparison}) => !isUnavailable(comparison))),
      ...(together ? [AT_FULL_CORRELATION] : []),
      ...(whole
        ? ([
            {key: "shareOfBestEstimate", label: "Share of best estimate", group, format: {unit: "rate"}},
            {key: "confidenceLevel", label: "Confidence level", group, format: {unit: "rate"}}
          ] as const)
        : [])
    ],
    rows,
    notes: [
      ...illustrativeNotes(comparisons.flatMap(({comparison}) => valued(comparison))),
      "Every method values the same liability. The full report compares more methods, and lists their settings."
    ]
  };
  return {id: "shortlist", title: "Beside other methods", exhibits: [table]};
}

/** Of the signed figure: the whole, or each line where they are not added up. */
export function signedSensitivitySection(findings: Findings): Section {
  const exhibits = signedLines(findings)
    .filter(isValued)
    .flatMap(({tag, name, comparison, entry}) =>
      [sensitivityTable(comparison, entry), {...rateShockTable(comparison, entry), caption: `${name}.`}].map(
        (table) => ({
          ...inMoney(table, comparison.portfolio),
          id: `${tag}-${table.id}`
        })
      )
    );
  return {id: "sensitivities", title: "Sensitivities", paragraphs: dependenceOf(findings), exhibits};
}
