import {version} from "../../../package.json";
import {InputError, isUnavailable} from "../../errors.ts";
import {methods} from "../../margins/registry.ts";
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
import {assumptionsSection, otherAssumptionsTables} from "./assumptions.ts";
import {dataSection, modelsSection} from "./evidence.ts";
import {historySections} from "./history.ts";
import {comparisonSection, selectedSection, sensitivitySection} from "./margins.ts";
import {movements} from "./movements.ts";
import {readPrior} from "./prior.ts";
import {checkRecord, fingerprint, RECORD_FORMAT, type ReportRecord} from "./record.ts";
import {type Findings, type Section, wordsTable} from "./section.ts";
import {datesInWords, illustrativeWarnings, summarySection} from "./summary.ts";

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
  /** In Markdown. */
  readonly commentary?: string;
  /** An earlier HTML report, or the JSON of an earlier valuation. */
  readonly prior?: InputFile;
}

/** What the HTML file, the PDF and the workbook are all made from. */
export interface Report {
  readonly record: ReportRecord;
  /** For the title page. */
  readonly particulars: readonly (readonly [label: string, text: string])[];
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
}

export function makeReport(request: ReportRequest): Report {
  const {reading, assumptions, simulation, inputs = [], prior} = request;
  const valuation = valueSimulation(simulation, assumptions);
  const method = selectMethod(valuation, simulation.methods, request.method);
  const record = {
    format: RECORD_FORMAT,
    version,
    title: request.title?.trim() || "Risk margin report",
    author: request.author?.trim() ?? "",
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
  const method = byId(methods, "method", stored.selected.method);
  const valuation = valueSimulation(simulation, assumptions);
  const record = {...stored, selected: snapshotOf(valuation, method.id)};
  const subjects = comparedNames(simulation).map((name, index) => {
    const comparison = compare(simulation, assumptions, name);
    const entry = isUnavailable(comparison) ? comparison : entryFor(comparison, method.id);
    return {name, tag: index < valuation.lines.length ? `${index + 1}` : "all", comparison, entry};
  });
  const findings: Findings = {record, assumptions, simulation, valuation, method, subjects};
  const rolled = movements(findings);
  const unvalued = subjects.flatMap(({name, entry}) =>
    isUnavailable(entry) ? `${name} has no margin by the selected method. ${entry.unavailable}` : []
  );
  const warnings = [
    ...illustrativeWarnings(findings),
    ...unvalued,
    ...record.reading.warnings,
    ...valuation.warnings,
    ...rolled.warnings
  ];
  const sections = [
    summarySection(findings, warnings),
    ...(record.commentary ? [{id: "commentary", title: "Commentary", markdown: record.commentary}] : []),
    warningsSection(warnings),
    dataSection(findings),
    assumptionsSection(findings),
    modelsSection(findings),
    ...historySections(findings),
    selectedSection(findings),
    comparisonSection(findings),
    sensitivitySection(findings),
    ...rolled.sections,
    recordSection(findings)
  ];
  const particulars = [
    ["Valuation date", datesInWords(valuation.lines.map(({valuationDate}) => valuationDate))],
    [valuation.lines.length > 1 ? "Lines" : "Line", valuation.lines.map(({name}) => name).join("; ")],
    ["Selected method", method.title],
    ["Author", record.author]
  ] as const;
  return {record, particulars: particulars.filter(([, text]) => text), sections, warnings};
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

function warningsSection(warnings: readonly string[]): Section {
  const section = {id: "warnings", title: "Warnings"};
  if (warnings.length === 0)
    return {...section, paragraphs: ["Neither the data, the models nor the methods raised any."]};
  const numbered = warnings.map((warning, index) => [`${index + 1}`, warning] as const);
  const titled = {id: "warnings", title: "Every warning from the data, the models and the methods"};
  return {...section, exhibits: [wordsTable(titled, ["No.", "Warning"], numbered)]};
}

function recordSection(findings: Findings): Section {
  const {record, assumptions} = findings;
  const {inputs, plugins = [], reading, prior} = record;
  const hashes = [
    ...[...inputs, ...(prior ? [prior.file] : [])].map(({name, sha256}) => [`File: ${name}`, sha256] as const),
    ...plugins.map(({name, sha256}) => [`Plug-in: ${name}`, sha256] as const),
    ...reading.lines.map((line) => [`Data as read: ${line.name}`, fingerprint(line)] as const),
    ["Assumptions and judgments", fingerprint(record.assumptions)] as const,
    ...(prior ? [["Opening position", fingerprint([prior.snapshot, prior.assumptions])] as const] : [])
  ];
  return {
    id: "record",
    title: "Record of the calculation",
    paragraphs: [
      `Computed by Reserve Margins ${record.version} with the seed ${assumptions.settings.seed}. The HTML form of this report carries its data and assumptions: the command “reserve-margins verify” computes it again from them and checks every figure shown.`
    ],
    exhibits: [
      wordsTable({id: "hashes", title: "Hash of each input"}, ["Input", "SHA-256"], hashes),
      ...otherAssumptionsTables(findings)
    ]
  };
}

export function exhibitsOf({sections}: Report): Exhibit[] {
  return sections.flatMap((section) => [section, ...(section.parts ?? [])]).flatMap(({exhibits = []}) => exhibits);
}
