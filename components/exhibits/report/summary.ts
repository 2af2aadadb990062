import {extent, sum} from "d3";
import {isUnavailable} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {formatAmount, listOf} from "../../reserving/describe.ts";
import {models} from "../../reserving/registry.ts";
import {moneyInWords} from "../../triangles/money.ts";
import {type Comparison, type Entry, valued} from "../../valuation/comparison.ts";
import {linesOfBook} from "../../valuation/sets-of-lines.ts";
import {moneyFormat} from "../comparison/describe.ts";
import {outcomesChart} from "../comparison/outcomes.ts";
import {reinsuranceTables} from "../comparison/reinsurance.ts";
import type {ChartExhibit} from "../exhibit.ts";
import {dependenceOf, type Findings, isValued, type Section, wholeOf} from "./section.ts";
import {summaryTable} from "./summary-table.ts";
import {type Warning, warningsInBrief} from "./warnings.ts";

/** With more rows than this, or a warning, the chart would push the summary past one page. */
const ROWS_BESIDE_CHART = 4;

export function summarySection(findings: Findings, warnings: readonly Warning[]): Section {
  const {method, valuation} = findings;
  const whole = wholeOf(findings);
  const headline = whole && isValued(whole) && whole;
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
            ...dependenceOf(findings),
            ...others(headline.comparison, headline.entry)
          ]
        : [standingAlone(findings)]),
      ...(whole ? otherModels(findings) : []),
      warningsInBrief(warnings)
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

export function standingAlone({method}: Findings): string {
  return `The selected method is ${method.title}. It gives no margin for the lines together, so each stands alone.`;
}

/** What the signed figure is held for. */
export function claimsInWords({valuation}: Findings): string {
  const view = linesOfBook(valuation.lines).find((line) => line.view)?.view?.kind;
  return view === "ceded" ? "ceded claims" : `unpaid claims${view ? `, ${view} of reinsurance,` : ""}`;
}

function finding(findings: Findings, comparison: Comparison, {method, result}: Entry): string {
  const money = (amount: number): string => formatNumber(amount, moneyFormat(comparison));
  const date = datesInWords(findings.valuation.lines.map(({valuationDate}) => valuationDate));
  const units = moneyInWords(comparison.portfolio) && ` (${moneyInWords(comparison.portfolio)})`;
  const share = result.shareOfBestEstimate === null ? "" : `, or ${percent(result.shareOfBestEstimate)} of it`;
  return [
    `${date ? `At ${date} the` : "The"} discounted best estimate of the ${claimsInWords(findings)} is ${money(result.bestEstimate)}${units}.`,
    `The risk margin is ${money(result.margin)}${share}, by the selected method, ${method.title}.`,
    `Together they come to ${money(result.bestEstimate + result.margin)}, which covers ${percent(result.confidenceLevel)} of the modelled outcomes.`
  ].join(" ");
}

export function others(comparison: Comparison, selected: Entry): string[] {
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
export function otherModels({valuation}: Findings): string[] {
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
    `The best estimate depends on the model: against ${formatAmount(sum(own, ({bestEstimate}) => bestEstimate))} here, it would be ${new Intl.ListFormat("en-GB", {type: "disjunction"}).format(rivals)}. The margin makes no allowance for that difference.`
  ];
}

function selectedOutcomeChart(comparison: Comparison, entry: Entry): ChartExhibit {
  const chart = outcomesChart({...comparison, entries: [entry]}, entry.method.id);
  const title = `The best estimate and margin together cover ${percent(entry.result.confidenceLevel)} of outcomes`;
  return {...chart, id: "summary-outcomes", title, caption: undefined};
}

function percent(rate: number): string {
  return formatNumber(rate, {unit: "rate"});
}
