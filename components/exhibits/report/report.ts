import {version} from "../../../package.json";
import {InputError, isUnavailable} from "../../errors.ts";
import {methods} from "../../margins/registry.ts";
import {shortlisted} from "../../margins/shortlist.ts";
import type {InputFile, Reading} from "../../reading/reading.ts";
import type {Assumptions} from "../../valuation/assumptions.ts";
import {compare, comparedNames, entryFor} from "../../valuation/comparison.ts";
import {pluginsInUse} from "../../valuation/plugins/in-use.ts";
import {type InputRecord, recordOf} from "../../valuation/saved-work.ts";
import {byId, type Simulation} from "../../valuation/simulate.ts";
import {snapshotOf} from "../../valuation/snapshot.ts";
import type {Valuation} from "../../valuation/valuation.ts";
import {valueSimulation} from "../../valuation/value.ts";
import type {Exhibit} from "../exhibit.ts";
import {type LiveTables, liveTables} from "./live/live.ts";
import {type Movements, movements} from "./movements.ts";
import {readPrior} from "./prior.ts";
import {checkRecord, RECORD_FORMAT, type ReportRecord} from "./record.ts";
import type {Findings, Section} from "./section.ts";
import {fullSections, shortSections} from "./sections.ts";
import {datesInWords} from "./summary.ts";
import {warningsOf} from "./warnings.ts";

export interface ReportRequest {
  readonly reading: Pick<Reading, "lines" | "notes" | "warnings">;
  readonly assumptions: Assumptions;
  /** Of `reading.lines` under `assumptions`. */
  readonly simulation: Simulation;
  /** The files that were read, whose hashes the report records. */
  readonly inputs?: readonly InputRecord[];
  /** The id of the selected method. By default, the first that values every line on the user's own inputs. */
  readonly method?: string;
  readonly title?: string;
  readonly author?: string;
  readonly reviewer?: string;
  /** The report for signing, in place of the full one. */
  readonly short?: boolean;
  /** The ids of the methods that the short report sets beside the selected one. By default, the shortlist. */
  readonly compared?: readonly string[];
  /** In Markdown. */
  readonly commentary?: string;
  /** An earlier HTML report, or the JSON of an earlier valuation. */
  readonly prior?: InputFile;
}

/** What the HTML file, the PDF, the Word file and the workbook are all made from. */
export interface Report {
  readonly record: ReportRecord;
  /** For the title page. */
  readonly particulars: readonly (readonly [label: string, text: string])[];
  readonly sections: readonly Section[];
  /** Those on the signed figure come first. */
  readonly warnings: readonly string[];
  /** For the workbook alone, and worked out only when it asks. */
  live(): LiveTables;
}

export function makeReport(request: ReportRequest): Report {
  const {reading, assumptions, inputs = [], prior, short, compared} = request;
  const valuation = valueSimulation(request.simulation, assumptions);
  const run = request.simulation.methods;
  const method = selectMethod(valuation, run, request.method);
  const brief = compared ? [method, ...compared] : shortlisted(methods, method).map(({id}) => id);
  const simulation = short
    ? {...request.simulation, methods: run.filter((id) => brief.includes(id))}
    : request.simulation;
  const record = {
    format: RECORD_FORMAT,
    version,
    title: request.title?.trim() || "Risk margin report",
    author: request.author?.trim() ?? "",
    reviewer: request.reviewer?.trim() || undefined,
    short: short || undefined,
    commentary: request.commentary?.replace(/\r\n?/g, "\n").trim() ?? "",
    inputs,
    plugins: pluginsInUse.files.length > 0 ? pluginsInUse.files : undefined,
    reading,
    assumptions: valuation.assumptions,
    scope: {models: simulation.comparedModels, methods: simulation.methods},
    prior: prior && {file: recordOf(prior), ...readPrior(prior, method)},
    selected: snapshotOf(valuation, method)
  };
  return reportFrom(checkRecord(JSON.parse(JSON.stringify(record)), "the report"), assumptions, simulation);
}

/** The report of a record, with every figure taken from `simulation` and none from the record. */
export function reportFrom(stored: ReportRecord, assumptions: Assumptions, simulation: Simulation): Report {
  return reportOf(findingsOf(stored, assumptions, simulation));
}

export function findingsOf(stored: ReportRecord, assumptions: Assumptions, simulation: Simulation): Findings {
  const method = byId(methods, "method", stored.selected.method);
  const valuation = valueSimulation(simulation, assumptions);
  const record = {...stored, selected: snapshotOf(valuation, method.id)};
  const reported = comparedNames(simulation).map((name, index) => {
    const comparison = compare(simulation, assumptions, name);
    const entry = isUnavailable(comparison) ? comparison : entryFor(comparison, method.id);
    return {name, tag: index < valuation.lines.length ? `${index + 1}` : "all", comparison, entry};
  });
  return {record, assumptions, simulation, valuation, method, reported};
}

export function reportOf(findings: Findings, rolled: Movements = movements(findings)): Report {
  const {record, valuation, method} = findings;
  const warnings = warningsOf(findings, rolled.warnings);
  const sections = (record.short ? shortSections : fullSections)(findings, warnings, rolled);
  const particulars = [
    ["Valuation date", datesInWords(valuation.lines.map(({valuationDate}) => valuationDate))],
    [valuation.lines.length > 1 ? "Lines" : "Line", valuation.lines.map(({name}) => name).join("; ")],
    ["Selected method", method.title],
    ["Author", record.author],
    ["Reviewer", record.reviewer ?? ""]
  ] as const;
  return {
    record,
    particulars: particulars.filter(([, text]) => text),
    sections,
    warnings: warnings.map(({whole}) => whole),
    live: () => liveTables(findings)
  };
}

function selectMethod({lines}: Valuation, run: readonly string[], asked: string | undefined): string {
  if (asked !== undefined && !run.includes(byId(methods, "method", asked).id)) {
    throw new InputError(`The selected method, ${asked}, is not among the methods run. Add it to them.`);
  }
  const candidates = asked === undefined ? run : [asked];
  if (candidates.length === 0) throw new InputError("A report needs a method, and none was run. Name at least one.");
  const margins = (id: string) =>
    lines.map((line) => line.methods[id]).flatMap((one) => (isUnavailable(one) ? [] : one));
  const sound = (id: string): boolean =>
    margins(id).filter(({illustrativeInputs}) => illustrativeInputs.length === 0).length === lines.length;
  const chosen = candidates.find(sound) ?? candidates.find((id) => margins(id).length > 0);
  if (chosen !== undefined) return chosen;
  const first = lines[0].methods[candidates[0]];
  const reason = isUnavailable(first) ? first.unavailable : "";
  throw new InputError(`${byId(methods, "method", candidates[0]).title} gives no margin to report. ${reason}`);
}

export function exhibitsOf({sections}: Report): Exhibit[] {
  return sections.flatMap((section) => [section, ...(section.parts ?? [])]).flatMap(({exhibits = []}) => exhibits);
}
