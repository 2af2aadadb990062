import {greatest} from "d3";
import {formatNumber} from "../../../format.ts";
import {listOf} from "../../../reserving/describe.ts";
import {moneyInWords} from "../../../triangles/money.ts";
import {moneyFormat} from "../../comparison/describe.ts";
import {reinsuranceTables} from "../../comparison/reinsurance.ts";
import type {Steps} from "../../roll-forward.ts";
import type {Movements} from "../movements.ts";
import {dependenceOf, type Findings, isValued, linesOf, type Section, type ValuedLine, wholeOf} from "../section.ts";
import {claimsInWords, datesInWords, otherModels, others, standingAlone} from "../summary.ts";
import {summaryTable} from "../summary-table.ts";
import {afterPlace, saidOnce, type Warning, warningsInBrief} from "../warnings.ts";

/** The first sentences of this many warnings stand on the first page, unless its table is too long to leave them room. */
const LEADING_WARNINGS = 3;
const ROWS_BESIDE_WARNINGS = 8;

/** The first page: what is held, why, how it has moved and how far to trust it, for a reader who will read no more. */
export function boardSection(findings: Findings, warnings: readonly Warning[], {steps}: Movements): Section {
  const {valuation, method} = findings;
  const whole = wholeOf(findings);
  const signed = whole && isValued(whole) ? whole : undefined;
  const rolled = signed && steps.get(signed.tag);
  const table = summaryTable(findings);
  const reinsured = valuation.combined ? reinsuranceTables(valuation, [method.id]).slice(-1) : [];
  const merged = saidOnce(warnings);
  const leading = merged
    .filter(({signed, text}) => signed && !table.warnings?.includes(text))
    .slice(0, table.rows.length > ROWS_BESIDE_WARNINGS || reinsured.length > 0 ? 0 : LEADING_WARNINGS)
    .map(({where, text, likewise}) => {
      const others = likewise.length > 0 ? ` Likewise ${listOf([...new Set(likewise.map(({line}) => line))])}.` : "";
      return afterPlace(where, text.split(/(?<=\.) (?=[A-Z])/)[0]) + others;
    });
  const paragraphs = signed
    ? [
        held(findings, signed),
        why(findings, signed),
        ...(rolled ? [moved(findings, signed, rolled)] : []),
        [...dependenceOf(findings), ...others(signed.comparison, signed.entry), ...otherModels(findings)].join(" ")
      ]
    : [standingAlone(findings), method.summary];
  return {
    id: "summary",
    title: "Summary",
    paragraphs: [...paragraphs, warningsInBrief(merged)].filter(Boolean),
    exhibits: [{...table, warnings: [...(table.warnings ?? []), ...leading]}, ...reinsured]
  };
}

function held(findings: Findings, {comparison, entry: {result}}: ValuedLine): string {
  const money = (amount: number): string => formatNumber(amount, moneyFormat(comparison));
  const {unpaid} = comparison.basis.liability;
  const date = datesInWords(findings.valuation.lines.map(({valuationDate}) => valuationDate));
  const units = moneyInWords(comparison.portfolio) && ` (${moneyInWords(comparison.portfolio)})`;
  const share = result.shareOfBestEstimate === null ? "" : `, or ${percent(result.shareOfBestEstimate)} more`;
  const cases = caseReservesOf(findings);
  const reported = cases === undefined ? "" : `, against case reserves of ${money(cases)}`;
  return [
    `${date ? `At ${date} the` : "The"} amount held for the ${claimsInWords(findings)} is ${money(result.bestEstimate + result.margin)}${units}.`,
    `The claims are expected to cost ${money(unpaid)} from now on${reported}.`,
    `Allowing for interest until they are paid, that is a best estimate of ${money(result.bestEstimate)}.`,
    `The risk margin is ${money(result.margin)}${share}.`
  ].join(" ");
}

function caseReservesOf(findings: Findings): number | undefined {
  const whole = wholeOf(findings);
  const lines = whole ? linesOf(whole, findings).filter(isValued) : [];
  const each = lines.map(({comparison}) => comparison.basis.liability.caseReserves);
  return each.length > 0 && each.every((one) => one !== undefined) ? each.reduce((a, b) => a + b) : undefined;
}

function why(findings: Findings, whole: ValuedLine): string {
  const {method, result} = whole.entry;
  const lines = linesOf(whole, findings).filter(isValued);
  const largest = lines.length > 1 ? greatest(lines, ({entry}) => entry.result.margin) : undefined;
  const purpose = result.capital?.length
    ? "pays for the capital that must stand behind the claims until they are settled"
    : "allows for that uncertainty";
  return [
    `The claims may cost more than expected, and the margin ${purpose}. It is set by the selected method, ${method.title}.`,
    `The amount held is enough in ${percent(result.confidenceLevel)} of the modelled outcomes, and falls short in the rest.`,
    ...(largest ? [`${largest.name} needs the largest margin of any line.`] : [])
  ].join(" ");
}

function moved({record}: Findings, {comparison}: ValuedLine, steps: Steps): string {
  const money = (amount: number): string => formatNumber(Math.abs(amount), moneyFormat(comparison));
  const of = (...keys: (keyof Steps)[]): number =>
    keys.reduce((all, key) => all + (steps[key]?.bestEstimate ?? 0) + (steps[key]?.margin ?? 0), 0);
  const date = datesInWords(record.prior?.snapshot.lines.map(({valuationDate}) => valuationDate) ?? []);
  const change = of("closing") - of("opening");
  const older = of("experience", "reestimation", "assumptions", "method");
  return [
    `The amount held has ${change < 0 ? "fallen" : "risen"} by ${money(change)} from ${formatNumber(of("opening"), moneyFormat(comparison))} at ${date}.`,
    `New claims added ${money(of("newClaims"))}, and ${money(of("payments", "newClaimsPaid"))} was paid.`,
    `Experience and changed estimates on earlier claims ${older < 0 ? "released" : "added"} ${money(older)}.`,
    "The roll-forward gives the rest."
  ].join(" ");
}

function percent(rate: number): string {
  return formatNumber(rate, {unit: "rate"});
}
