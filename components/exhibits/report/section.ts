import {max} from "d3";
import {isUnavailable, type Unavailable} from "../../errors.ts";
import {type Format, formatNumber} from "../../format.ts";
import type {Method} from "../../margins/method.ts";
import type {Assumptions} from "../../valuation/assumptions.ts";
import type {Comparison, Entry} from "../../valuation/comparison.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import {COMBINED, linesOfBook} from "../../valuation/sets-of-lines.ts";
import type {Simulation} from "../../valuation/simulate.ts";
import type {Valuation} from "../../valuation/valuation.ts";
import {moneyFormat} from "../comparison/describe.ts";
import type {Exhibit, TableExhibit} from "../exhibit.ts";
import {inMoney} from "../in-money.ts";
import type {ReportRecord} from "./record.ts";

/** Text and exhibits under one heading. */
export interface Passage {
  readonly title: string;
  readonly paragraphs?: readonly string[];
  /** In TeX, after the paragraphs. */
  readonly formula?: string;
  /** The author's own words. */
  readonly markdown?: string;
  readonly exhibits?: readonly Exhibit[];
}

export interface Section extends Passage {
  readonly id: string;
  readonly parts?: readonly Passage[];
}

/** What the sections of a report are written from. */
export interface Findings {
  readonly record: ReportRecord;
  readonly assumptions: Assumptions;
  readonly simulation: Simulation;
  readonly valuation: Valuation;
  readonly method: Method;
  /** Each line, then all of them together where they combine. */
  readonly reported: readonly ReportedLine[];
}

export interface ReportedLine {
  readonly name: string;
  /** Sets its exhibits' ids apart: the line's number, or "all". */
  readonly tag: string;
  readonly comparison: Comparison | Unavailable;
  /** By the selected method. */
  readonly entry: Entry | Unavailable;
}

export interface ValuedLine extends ReportedLine {
  readonly comparison: Comparison;
  readonly entry: Entry;
}

export function isValued(item: ReportedLine): item is ValuedLine {
  return !isUnavailable(item.comparison) && !isUnavailable(item.entry);
}

/** In the order of the valuation's lines. */
export function singleLines({reported, valuation}: Findings): readonly ReportedLine[] {
  return reported.slice(0, valuation.lines.length);
}

/** The lines together, or the one line. Undefined where several lines cannot be added. */
export function wholeOf({reported, valuation}: Findings): ReportedLine | undefined {
  const name = valuation.combined ? COMBINED : linesOfBook(valuation.lines)[0].name;
  return reported.find((item) => item.name === name);
}

/** What the report is signed for: the whole, or where that has no margin, each line of the book. */
export function signedLines(findings: Findings): ReportedLine[] {
  const whole = wholeOf(findings);
  const names = linesOfBook(findings.valuation.lines).map(({name}) => name);
  return whole && isValued(whole) ? [whole] : findings.reported.filter(({name}) => names.includes(name));
}

/** The lines that it adds up. */
export function linesOf({comparison}: ReportedLine, {reported}: Findings): ReportedLine[] {
  const names = isUnavailable(comparison) ? [] : comparison.portfolio.lines;
  return names.flatMap((name) => reported.find((item) => item.name === name) ?? []);
}

/** What must stand beside any figure of the lines together. Nothing for one line, or where they have no margin. */
export function dependenceOf({valuation: {combined}, reported}: Findings): string[] {
  const whole = reported.find(({tag}) => tag === "all");
  if (!combined || !whole || !isValued(whole)) return [];
  const {margin, atFullCorrelation} = whole.entry.result;
  const assumed = describeDependence(combined.correlations);
  if (typeof atFullCorrelation !== "number") return [assumed];
  const [own, full] = [margin, atFullCorrelation].map((amount) => formatNumber(amount, moneyFormat(whole.comparison)));
  return [`${assumed} At full correlation the margin would be ${full === own ? "the same" : full}.`];
}

/** For a table of several lines: as many places as the smallest needs. */
export function bookFormat({reported}: Findings): Format {
  const formats = reported.flatMap(({comparison}) => (isUnavailable(comparison) ? [] : moneyFormat(comparison)));
  return {unit: "amount", decimals: max(formats, ({decimals}) => decimals)};
}

/** The part of a section that concerns one line, or all together. */
export function partFor(item: ReportedLine, exhibits: readonly Exhibit[], paragraphs?: readonly string[]): Passage {
  const {name, tag, comparison} = item;
  const money = isUnavailable(comparison) ? {} : comparison.portfolio;
  const placed = exhibits.map((exhibit) => ({...inMoney(exhibit, money), id: `${tag}-${exhibit.id}`}));
  return {title: name, paragraphs, exhibits: placed};
}

/** A part for each line and for all together, which gives the reason where the selected method has no margin. */
export function selectedParts(
  findings: Findings,
  exhibitsOf: (comparison: Comparison, entry: Entry) => readonly Exhibit[]
): Passage[] {
  return findings.reported.map((item) => {
    const {comparison, entry} = item;
    if (isUnavailable(comparison)) return partFor(item, [], [comparison.unavailable]);
    if (isUnavailable(entry)) return partFor(item, [], [entry.unavailable]);
    return partFor(item, exhibitsOf(comparison, entry), item.tag === "all" ? dependenceOf(findings) : undefined);
  });
}

/** A table of words: a label and its text in each row. */
export function wordsTable(
  titled: Pick<TableExhibit, "id" | "title" | "caption" | "notes">,
  [rowHeading, heading]: readonly [string, string],
  entries: readonly (readonly [label: string, text: string])[]
): TableExhibit {
  const rows = entries.map(([label, text], index) => ({key: String(index + 1), label, cells: {text}}));
  return {...titled, kind: "table", rowHeading, columns: [{key: "text", label: heading}], rows};
}
