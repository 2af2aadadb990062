import type {TableExhibit} from "../exhibit.ts";
import {otherAssumptionsTables} from "./assumptions.ts";
import {fingerprint} from "./record.ts";
import {type Findings, type Section, wordsTable} from "./section.ts";

/** The id of the table that is signed, whose rows need room for a pen. */
export const SIGNATURES = "signatures";

export function recordSection(findings: Findings): Section {
  return {
    id: "record",
    title: "Record of the calculation",
    paragraphs: [howComputed(findings)],
    exhibits: [hashesTable(findings), ...otherAssumptionsTables(findings)]
  };
}

/** Where the preparer and the reviewer sign, above what identifies the calculation that they sign for. */
export function signingSection(findings: Findings): Section {
  const {author, reviewer = ""} = findings.record;
  const block: TableExhibit = {
    kind: "table",
    id: SIGNATURES,
    title: "Preparer and reviewer",
    columns: ["Name", "Position", "Signature", "Date"].map((label) => ({key: label.toLowerCase(), label})),
    rows: [
      {key: "preparer", label: "Prepared by", cells: {name: author, position: "", signature: "", date: ""}},
      {key: "reviewer", label: "Reviewed by", cells: {name: reviewer, position: "", signature: "", date: ""}}
    ]
  };
  return {
    id: "record",
    title: "Sign-off",
    exhibits: [block, {...hashesTable(findings), notes: [howComputed(findings)]}]
  };
}

function howComputed({record, assumptions}: Findings): string {
  return `Computed by Reserve Margins ${record.version} with the seed ${assumptions.settings.seed}. The HTML form of this report carries its data and assumptions: the command “reserve-margins verify” computes it again from them and checks every figure shown.`;
}

function hashesTable({record}: Findings): TableExhibit {
  const {inputs, plugins = [], reading, prior} = record;
  // A record of format 1 kept no opening assumptions.
  const opening = record.format === 1 ? prior?.snapshot : [prior?.snapshot, prior?.assumptions];
  const hashes = [
    ...[...inputs, ...(prior ? [prior.file] : [])].map(({name, sha256}) => [`File: ${name}`, sha256] as const),
    ...plugins.map(({name, sha256}) => [`Plug-in: ${name}`, sha256] as const),
    ...reading.lines.map((line) => [`Data as read: ${line.name}`, fingerprint(line)] as const),
    ["Assumptions and judgments", fingerprint(record.assumptions)] as const,
    ...(prior ? [["Opening position", fingerprint(opening)] as const] : [])
  ];
  return wordsTable({id: "hashes", title: "Hash of each input"}, ["Input", "SHA-256"], hashes);
}
