import {extent, sum} from "d3";
import {isUnavailable, type Unavailable} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {SEVERAL_MODELS} from "../../reserving/combine.ts";
import {formatAmount, listOf} from "../../reserving/describe.ts";
import {models} from "../../reserving/registry.ts";
import {amountsOfEach, moneyInWords} from "../../triangles/money.ts";
import {type Comparison, type Entry, valued} from "../../valuation/comparison.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import {COMBINED, linesOfBook} from "../../valuation/sets-of-lines.ts";
import type {CombinedResult} from "../../valuation/valuation.ts";
import {modelTitle, moneyFormat} from "../comparison/describe.ts";
import {outcomesChart} from "../comparison/outcomes.ts";
import {reinsuranceTables} from "../comparison/reinsurance.ts";
import type {ChartExhibit, Row, TableExhibit} from "../exhibit.ts";
import type {Findings, Section, Subject} from "./section.ts";

/** With more rows than this, or a warning, the chart would push the summary past one page. */
const ROWS_BESIDE_CHART = 4;

export function summarySection(findings: Findings, warnings: readonly string[]): Section {
  const {subjects, method, valuation} = findings;
  const name = valuation.combined ? COMBINED : linesOfBook(valuation.lines)[0].name;
  const whole = subjects.find((subject) => subject.name === name);
  const {comparison, entry} = whole ?? {};
  const headline = comparison && entry && !isUnavailable(comparison) && !isUnavailable(entry) && {comparison, entry};
  const table = summaryTable(findings);
  const reinsured = reinsuranceTables(valuation, [method.id]).slice(-1);
  const roomy = table.rows.length <= ROWS_BESIDE_CHART && !table.warnings?.length && reinsured.length === 0;
  return {
    id: "summary",
    title: "Summary",
    paragraphs: [
      ...(headline
        ? [
            finding(findings, headline.comparison, headline.entry),
            ...dependence(findings, headline.comparison, headline.entry),
            ...others(headline.comparison, headline.entry)
          ]
        : [`The selected method is ${method.title}. It gives no margin for the lines together, so each stands alone.`]),
      ...(whole ? otherModels(findings) : []),
      warningsInBrief(findings, warnings)
    ],
    exhibits: [
      table,
      ...(valuation.combined ? reinsured : []),
      ...(headline && roomy ? [selectedOutcomeChart(headline.comparison, headline.entry)] : [])
    ]
  };
}

/** The valuation dates in words, such as "31 December 1997". Empty where there is no triangle. */
export function datesInWords(dates: readonly (string | null)[]): string {
  const inWords = new Intl.DateTimeFormat("en-GB", {dateStyle: "long", timeZone: "UTC"});
  return listOf([...new Set(dates)].flatMap((date) => (date ? inWords.format(new Date(date)) : [])));
}

/** What a reader must know before relying on the selected margin. */
export function illustrativeWarnings({subjects, method}: Findings): string[] {
  const keys = subjects.flatMap(({entry}) => (isUnavailable(entry) ? [] : entry.result.illustrativeInputs));
  if (keys.length === 0) return [];
  return [
    `The selected method, ${method.title}, rests on made-up market inputs (${listOf([...new Set(keys)])}). The margin is an illustration until you enter your own.`
  ];
}

function finding({valuation}: Findings, comparison: Comparison, {method, result}: Entry): string {
  const money = (amount: number): string => formatNumber(amount, moneyFormat(comparison));
  const date = datesInWords(valuation.lines.map(({valuationDate}) => valuationDate));
  const view = linesOfBook(valuation.lines).find((line) => line.view)?.view?.kind;
  const claims = view === "ceded" ? "ceded claims" : `unpaid claims${view ? `, ${view} of reinsurance,` : ""}`;
  const units = moneyInWords(comparison.portfolio) && ` (${moneyInWords(comparison.portfolio)})`;
  const share = result.shareOfBestEstimate === null ? "" : `, or ${percent(result.shareOfBestEstimate)} of it`;
  return [
    `${date ? `At ${date} the` : "The"} discounted best estimate of the ${claims} is ${money(result.bestEstimate)}${units}.`,
    `The risk margin is ${money(result.margin)}${share}, by the selected method, ${method.title}.`,
    `Together they come to ${money(result.bestEstimate + result.margin)}, which covers ${percent(result.confidenceLevel)} of the modelled outcomes.`
  ].join(" ");
}

/** The margin of several lines rests as much on their correlation as on any one of them. */
function dependence({valuation: {combined}}: Findings, comparison: Comparison, {result}: Entry): string[] {
  const {margin, atFullCorrelation} = result;
  if (!combined || typeof atFullCorrelation !== "number") return [];
  const full = formatNumber(atFullCorrelation, moneyFormat(comparison));
  const unmoved = full === formatNumber(margin, moneyFormat(comparison));
  return [
    `${describeDependence(combined.correlations)} At full correlation the margin would be ${unmoved ? "the same" : full}.`
  ];
}

function others(comparison: Comparison, selected: Entry): string[] {
  const all = valued(comparison).filter(({method}) => method !== selected.method);
  const sound = all.filter(({result}) => result.illustrativeInputs.length === 0 && !result.warnings?.length);
  if (sound.length < 2) return [];
  const [low, high] = extent(sound, ({result}) => result.margin).map((margin = 0) =>
    formatNumber(margin, moneyFormat(comparison))
  );
  const left = sound.length < all.length ? ", leaving out any with a warning or made-up inputs" : "";
  return [`On the same liability, ${sound.length} other methods give margins from ${low} to ${high}${left}.`];
}

/** The choice of model often moves the total by more than the whole margin, and no margin allows for that. */
function otherModels({valuation}: Findings): string[] {
  const lines = linesOfBook(valuation.lines);
  const totals = models.flatMap(({id, title}) => {
    const fits = lines.map((line) => line.models[id]).flatMap((fit) => (!fit || isUnavailable(fit) ? [] : fit));
    return fits.length < lines.length ? [] : {id, title, total: sum(fits, ({bestEstimate}) => bestEstimate)};
  });
  const own = lines.map((line) => line.models[line.model]).flatMap((fit) => (isUnavailable(fit) ? [] : fit));
  const rivals = totals
    .filter(({id}) => lines.some(({model}) => model !== id))
    .map(({title, total}) => `${formatAmount(total)} (${title})`);
  if (own.length < lines.length || rivals.length === 0) return [];
  return [
    `The best estimate depends on the model: against ${formatAmount(sum(own, ({bestEstimate}) => bestEstimate))} here, it would be ${rivals.join(" or ")}. The margin makes no allowance for that difference.`
  ];
}

function warningsInBrief({subjects, method, valuation}: Findings, warnings: readonly string[]): string {
  if (warnings.length === 0) return "The valuation raised no warnings.";
  const entries = subjects
    .flatMap(({comparison}) => (isUnavailable(comparison) ? [] : valued(comparison)))
    .flatMap((entry) => {
      // The warnings on an allocation come with the combined result alone.
      const together = entry.result.atFullCorrelation !== undefined && valuation.combined?.methods[entry.method.id];
      return together && !isUnavailable(together) ? {...entry, result: together} : entry;
    });
  // A warning that several methods share is listed once, after their names.
  const raisedBy = (warning: string): Entry[] =>
    entries.filter(({result}) => result.warnings?.some((text) => warning.endsWith(text)));
  const onOthers = warnings
    .map(raisedBy)
    .filter((sources) => sources.length > 0 && sources.every((entry) => entry.method !== method)).length;
  const counted = (count: number): string => (count === 1 ? "one warning" : `${count} warnings`);
  if (onOthers === warnings.length) {
    return `The section Warnings lists ${counted(onOthers)}, only on methods that are shown for comparison.`;
  }
  const rest = onOthers > 0 ? `, and ${onOthers} on the methods shown for comparison` : "";
  return `The section Warnings lists ${counted(warnings.length - onOthers)} on the data, the models or the selected method${rest}. Read it before relying on these figures.`;
}

function selectedOutcomeChart(comparison: Comparison, entry: Entry): ChartExhibit {
  const chart = outcomesChart({...comparison, entries: [entry]}, entry.method.id);
  const title = `The best estimate and margin together cover ${percent(entry.result.confidenceLevel)} of outcomes`;
  return {...chart, id: "summary-outcomes", title, caption: undefined};
}

function summaryTable(findings: Findings): TableExhibit {
  const {subjects, valuation, method} = findings;
  const rows = subjects.map(summaryRow);
  const combined = valuation.combined?.methods[method.id];
  const credit = combined && !isUnavailable(combined) ? combined.diversification?.credit : undefined;
  const together = rows.splice(valuation.lines.length).map((row): Row => ({...row, style: "total"}));
  const added = together.length > 0 ? linesOfBook(valuation.lines) : valuation.lines;
  const apart = rows.filter((_, k) => !added.includes(valuation.lines[k]));
  const diversification =
    credit === undefined ? [] : [{key: "credit", label: "Diversification", cells: {margin: -credit, total: -credit}}];
  const [model, otherModel] = new Set(valuation.lines.map((line) => line.model));
  const assumed = together.length > 0 ? `${describeDependence(valuation.combined?.correlations ?? [])} ` : "";
  const formats = subjects.flatMap(({comparison}) => (isUnavailable(comparison) ? [] : moneyFormat(comparison)));
  const amount = (key: string, label: string): TableExhibit["columns"][number] => ({key, label});
  return {
    kind: "table",
    id: "summary",
    title: "Best estimate and selected risk margin",
    caption: `Model: ${modelTitle(otherModel === undefined ? model : SEVERAL_MODELS)}. Method: ${method.title}. ${assumed}${amountsOfEach(valuation.lines)}`,
    rowHeading: "Line",
    format: {unit: "amount", decimals: extent(formats, ({decimals}) => decimals)[1]},
    columns: [
      amount("unpaid", "Unpaid claims"),
      amount("discount", "Discount"),
      amount("bestEstimate", "Best estimate"),
      amount("margin", "Risk margin"),
      amount("total", "With margin"),
      {key: "confidenceLevel", label: "Confidence level", format: {unit: "rate"}},
      ...(rows.some(({cells}) => cells.error !== undefined) ? [amount("error", "Monte Carlo error")] : [])
    ],
    rows: [
      ...rows.filter((row) => !apart.includes(row)),
      ...diversification,
      ...together,
      ...fullCorrelationRows(combined),
      ...(apart.length > 0
        ? [{key: "#apart", label: "Not in the total", style: "heading", cells: {}} as const, ...apart]
        : [])
    ],
    notes: ["Figures are rounded one by one, so a total may differ from the sum of its parts in the last place."],
    warnings: illustrativeWarnings(findings)
  };
}

function fullCorrelationRows(combined: CombinedResult | Unavailable | undefined): Row[] {
  if (!combined || isUnavailable(combined) || typeof combined.atFullCorrelation !== "number") return [];
  const {bestEstimate, atFullCorrelation: margin} = combined;
  return [{key: "full", label: "At full correlation", style: "detail", cells: {margin, total: bestEstimate + margin}}];
}

function summaryRow({name: label, tag: key, comparison, entry}: Subject): Row {
  if (isUnavailable(comparison)) return {key, label, cells: {}, remark: comparison.unavailable};
  const {bestEstimate, liability} = comparison.basis;
  const cells = {unpaid: liability.unpaid, discount: bestEstimate - liability.unpaid, bestEstimate};
  if (isUnavailable(entry)) return {key, label, cells, remark: entry.unavailable};
  const {margin, confidenceLevel, monteCarloError = 0, warnings = []} = entry.result;
  const error = monteCarloError > 1e-9 * Math.abs(bestEstimate) ? monteCarloError : undefined;
  const doubted = warnings.length + liability.warnings.length > 0;
  const marked = doubted ? {value: margin, note: "The model or the method raised a warning on this figure."} : margin;
  const total = {value: bestEstimate + margin, formula: `[${key}|bestEstimate]+[${key}|margin]`};
  return {key, label, cells: {...cells, margin: marked, total, confidenceLevel, error}};
}

function percent(rate: number): string {
  return formatNumber(rate, {unit: "rate"});
}
