import {type ReportRecord, readRecord} from "../../exhibits/report/record.ts";
import {reportFrom} from "../../exhibits/report/report.ts";
import type {Progress} from "../../progress.ts";
import type {InputFile} from "../../reading/reading.ts";
import {restoreAssumptions} from "../../valuation/assumptions-file.ts";
import {recordOf} from "../../valuation/saved-work.ts";
import {simulate} from "../../valuation/simulate.ts";
import {changedPlugins} from "./changed-plugins.ts";
import {type Difference, differences, ENGINE_TOLERANCE} from "./differences.ts";
import {reportHtml} from "./html.ts";

export interface Verdict {
  readonly record: ReportRecord;
  /** How many figures in tables were checked. */
  readonly figures: number;
  /** Those in the inputs come first, since they explain the rest. None means that the report holds. */
  readonly differences: readonly Difference[];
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
  const report = reportFrom(
    record,
    assumptions,
    simulate(record.reading.lines, assumptions, {...record.scope, progress})
  );
  const fresh = parse(reportHtml(report, parse("<html></html>")));
  const {figures, found} = differences(parse(html), fresh, report);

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
  return {record, figures, differences: [...strangers, ...inInputs, ...elsewhere, ...carried]};
}

function nearlyEqual(a: unknown, b: unknown): boolean {
  if (typeof a === "number" && typeof b === "number") {
    return Math.abs(a - b) <= ENGINE_TOLERANCE * Math.max(1, Math.abs(b));
  }
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  return Object.keys({...a, ...b}).every((key) => nearlyEqual(Reflect.get(a, key), Reflect.get(b, key)));
}
