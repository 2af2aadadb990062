import {firstReleaseReport} from "../../exhibits/report/first-release.ts";
import {type ReportRecord, readRecord} from "../../exhibits/report/record.ts";
import {findingsOf, reportOf} from "../../exhibits/report/report.ts";
import type {Progress} from "../../progress.ts";
import type {InputFile} from "../../reading/reading.ts";
import {restoreAssumptions} from "../../valuation/assumptions-file.ts";
import {recordOf} from "../../valuation/saved-work.ts";
import {simulate} from "../../valuation/simulate.ts";
import {changedPlugins} from "./changed-plugins.ts";
import {type Difference, differences, ENGINE_TOLERANCE} from "./differences.ts";
import {type Correction, correctionsOf, type Recomputed} from "./first-release/corrections.ts";
import {checkPage} from "./first-release/page.ts";
import {checkTables} from "./first-release/tables.ts";
import {checkSentences} from "./first-release/words.ts";
import {reportHtml} from "./html.ts";

export interface Verdict {
  readonly record: ReportRecord;
  /** How many figures in tables were checked. */
  readonly figures: number;
  /** Those in the inputs come first, since they explain the rest. None means that the report holds. */
  readonly differences: readonly Difference[];
  /** For a report of release 0.1, which is checked by that release's rules and not by its wording. */
  readonly earlier?: {
    /** Sentences with a figure that are worded otherwise now, and so could not be checked. */
    readonly unchecked: number;
    readonly corrections: readonly Correction[];
  };
}

export interface VerifyOptions {
  parse(html: string): Document;
  /** Original files, to check against the hashes that the report records. */
  readonly sources?: readonly InputFile[];
  readonly progress?: Progress;
}

const INPUT_SECTIONS: readonly (string | undefined)[] = ["data", "assumptions", "record"];

/** Computes an HTML report again from the record that it carries, and compares all that its reader sees. */
export function verifyReport({name, bytes}: InputFile, {parse, sources = [], progress}: VerifyOptions): Verdict {
  const html = new TextDecoder().decode(bytes);
  const record = readRecord(html, name);
  const changed = changedPlugins(record, name);
  if (changed.length > 0) return {record, figures: 0, differences: changed};
  const assumptions = restoreAssumptions(record.assumptions, name);
  const findings = findingsOf(
    record,
    assumptions,
    simulate(record.reading.lines, assumptions, {...record.scope, progress})
  );
  const today = {findings, report: reportOf(findings)};
  const first = record.format === 1 ? firstReleaseReport(record, assumptions) : undefined;
  const {report} = first ?? today;
  const [shown, fresh] = [html, reportHtml(report, parse("<html></html>"))].map(parse);
  const {found, ...checked} = first ? byKeys(shown, fresh, first, today) : differences(shown, fresh, report);

  const hashes = [...record.inputs, record.prior?.file].map((file) => file?.sha256);
  const strangers = sources
    .map(recordOf)
    .filter(({sha256}) => !hashes.includes(sha256))
    .map((file) => ({place: file.name, finding: "its hash is not among those that the report records"}));
  const carried = nearlyEqual(record.selected, report.record.selected)
    ? []
    : [{place: "The record", finding: "the figures kept for the next roll-forward differ from the recomputation"}];
  const [inInputs, elsewhere] = [true, false].map((input) =>
    found.filter(({section}) => INPUT_SECTIONS.includes(section) === input)
  );
  return {record, ...checked, differences: [...strangers, ...inInputs, ...elsewhere, ...carried]};
}

export function byKeys(
  shown: Document,
  fresh: Document,
  first: Recomputed,
  today: Recomputed
): Pick<Verdict, "figures" | "earlier"> & {found: Difference[]} {
  const {confirmed, found} = checkTables(shown, first.report);
  const {unchecked, found: inSentences} = checkSentences(shown, fresh);
  return {
    figures: confirmed.length,
    found: [...found, ...inSentences, ...checkPage(shown, fresh)],
    earlier: {unchecked, corrections: correctionsOf(shown, confirmed, first, today)}
  };
}

function nearlyEqual(a: unknown, b: unknown): boolean {
  if (typeof a === "number" && typeof b === "number") {
    return Math.abs(a - b) <= ENGINE_TOLERANCE * Math.max(1, Math.abs(b));
  }
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  return Object.keys({...a, ...b}).every((key) => nearlyEqual(Reflect.get(a, key), Reflect.get(b, key)));
}
