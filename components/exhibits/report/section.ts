import {isUnavailable, type Unavailable} from "../../errors.ts";
import type {Method} from "../../margins/method.ts";
import type {Assumptions} from "../../valuation/assumptions.ts";
import type {Comparison, Entry} from "../../valuation/comparison.ts";
import type {Simulation} from "../../valuation/simulate.ts";
import type {Valuation} from "../../valuation/valuation.ts";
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
  readonly subjects: readonly Subject[];
}

export interface Subject {
  readonly name: string;
  /** Sets its exhibits' ids apart: the line's number, or "all". */
  readonly tag: string;
  readonly comparison: Comparison | Unavailable;
  /** By the selected method. */
  readonly entry: Entry | Unavailable;
}

/** The part of a section that concerns one line, or all together. */
export function partFor(subject: Subject, exhibits: readonly Exhibit[], paragraphs?: readonly string[]): Passage {
  const {name, tag, comparison} = subject;
  const money = isUnavailable(comparison) ? {} : comparison.portfolio;
  const placed = exhibits.map((exhibit) => ({...inMoney(exhibit, money), id: `${tag}-${exhibit.id}`}));
  return {title: name, paragraphs, exhibits: placed};
}

/** A part for each subject, which gives the reason where the selected method has no margin. */
export function selectedParts(
  subjects: readonly Subject[],
  exhibitsOf: (comparison: Comparison, entry: Entry) => readonly Exhibit[]
): Passage[] {
  return subjects.map((subject) => {
    const {comparison, entry} = subject;
    if (isUnavailable(comparison)) return partFor(subject, [], [comparison.unavailable]);
    if (isUnavailable(entry)) return partFor(subject, [], [entry.unavailable]);
    return partFor(subject, exhibitsOf(comparison, entry));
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
