import {groups} from "d3";
import {isUnavailable} from "../../errors.ts";
import {methods} from "../../margins/registry.ts";
import {readingParameters} from "../../reading/read-options.ts";
import {listOf} from "../../reserving/describe.ts";
import {models} from "../../reserving/registry.ts";
import {valuationParameters} from "../../valuation/assumptions.ts";
import {COMBINED} from "../../valuation/portfolio.ts";
import {withLabels} from "../field-labels.ts";
import {type Findings, type Section, wordsTable} from "./section.ts";

export interface Warning {
  /** As the valuation gave it: where it arose, then `text`. */
  readonly whole: string;
  /** The line, its cells or the lines together, where it names one. */
  readonly line?: string;
  /** The titles of the models and methods that raised it. */
  readonly sources: readonly string[];
  readonly text: string;
  /** False where it concerns only a model or a method that is shown for comparison. */
  readonly signed: boolean;
}

/** A figure, or a list of them such as "1988, 1989 and 1990". */
const FIGURES = /\(?\d(?:[\d,.]*\d)?%?(?:\)(?=\W))?(?:(?:, | and )\d(?:[\d,.]*\d)?)*/g;

/** After a line's name, the cells that are doubted and the reason. */
const CELLS = /^(, (?:paid|incurred), [^:]+): (.+)$/;

/** Every warning of a report. Those on the signed figure come first. */
export function warningsOf(findings: Findings, ofRollForward: readonly string[]): Warning[] {
  const {record, valuation, reported} = findings;
  const unvalued = reported.flatMap(({name, entry}) =>
    isUnavailable(entry) ? `${name} has no margin by the selected method. ${entry.unavailable}` : []
  );
  const all = [
    ...illustrativeWarnings(findings),
    ...unvalued,
    ...valuation.warnings,
    ...record.reading.warnings,
    ...ofRollForward
  ].map((whole) => placed(whole, findings));
  return [...all.filter(({signed}) => signed), ...all.filter(({signed}) => !signed)];
}

/** What a reader must know before relying on the selected margin. */
export function illustrativeWarnings({reported, method}: Findings): string[] {
  const keys = reported.flatMap(({entry}) => (isUnavailable(entry) ? [] : entry.result.illustrativeInputs));
  if (keys.length === 0) return [];
  const labels = [...new Set(keys)].map(
    (key) => `“${method.parameters.find((each) => each.key === key)?.label ?? key}”`
  );
  return [
    `The selected method, ${method.title}, rests on made-up market inputs (${listOf(labels)}). The margin is an illustration until you enter your own.`
  ];
}

function placed(whole: string, {valuation, method}: Findings): Warning {
  const titles = [...models, ...methods].map(({title}) => title);
  for (const {name, model} of [...valuation.lines, {name: COMBINED, model: undefined}]) {
    if (whole.startsWith(`${name}: `)) {
      return {whole, line: name, sources: [], text: whole.slice(name.length + 2), signed: true};
    }
    const cells = whole.startsWith(name) && CELLS.exec(whole.slice(name.length));
    if (cells) return {whole, line: name + cells[1], sources: [], text: cells[2], signed: true};
    const end = whole.indexOf("): ", name.length);
    const sources = whole.slice(name.length + 2, end).split("; ");
    if (!whole.startsWith(`${name} (`) || end < 0 || !sources.every((title) => titles.includes(title))) continue;
    const own = [method.title, models.find(({id}) => id === model)?.title];
    return {whole, line: name, sources, text: whole.slice(end + 3), signed: sources.some((one) => own.includes(one))};
  }
  return {whole, sources: [], text: whole, signed: true};
}

/** A warning with the others of its form. */
export interface SaidOnce {
  /** The lines of which `text` is true as it stands, after their models or methods if those are only compared. */
  readonly where: string;
  readonly text: string;
  readonly signed: boolean;
  /** The other lines that raised it, each with its own figures in place of those in `text`. */
  readonly likewise: readonly {readonly line: string; readonly figures: string}[];
}

/** Warnings that differ only in their line and their figures, as one. Each names its settings by their labels. */
export function saidOnce(warnings: readonly Warning[]): SaidOnce[] {
  const fields = new Map([...valuationParameters, ...readingParameters].map((each) => [each.key, each]));
  const form = ({text}: Warning): string => text.replace(FIGURES, "#");
  // Another model's doubt about a line adds nothing where the signed model has raised it too.
  const echoes = (warning: Warning): boolean =>
    !warning.signed && warnings.some((own) => own.signed && own.line === warning.line && form(own) === form(warning));
  const alike = (warning: Warning): string =>
    warning.line === undefined ? warning.whole : `${warning.signed} ${form(warning)}`;
  const distinct = warnings.filter((warning) => !echoes(warning));
  return groups(distinct, alike).map(([, same]) => {
    const [{text, signed, line: first}] = same;
    const exact = same.filter((each) => each.text === text);
    const others = same.filter((each) => each.text !== text);
    // Of what is only compared, one model's figures for each line are enough.
    const named = signed
      ? others
      : groups(others, ({line}) => line).flatMap(([line, own]) => (line === first ? [] : own[0]));
    const placeOf = ({line = "", sources}: Warning): string =>
      signed || sources.length === 0 ? line : `${line} (${sources.join("; ")})`;
    return {
      where: [...new Set(exact.map(placeOf))].join("; "),
      text: withLabels(text, fields),
      signed,
      likewise: named.map((each) => ({line: placeOf(each), figures: figuresInPlace(each.text, text)}))
    };
  });
}

/** Such as "78 for 114; 44 for 204". */
function figuresInPlace(text: string, quoted: string): string {
  const [own, theirs] = [text, quoted].map((each) => each.match(FIGURES) ?? []);
  return own.flatMap((figure, k) => (figure === theirs[k] ? [] : `${figure} for ${theirs[k]}`)).join("; ");
}

/** A reason for doubting cells is no sentence of its own. */
export function afterPlace(where: string, text: string): string {
  return where ? `${where}${/^[a-z]/.test(text) ? ":" : "."} ${text}` : text;
}

function inFull({where, text, likewise}: SaidOnce): string {
  const others = likewise.map(({line, figures}) => ` Likewise ${line}, reading ${figures}.`);
  return afterPlace(where, text) + others.join("");
}

export function warningsInBrief(warnings: readonly Pick<Warning, "signed">[]): string {
  if (warnings.length === 0) return "The valuation raised no warnings.";
  const onOthers = warnings.filter(({signed}) => !signed).length;
  const counted = (count: number): string => (count === 1 ? "one warning" : `${count} warnings`);
  if (onOthers === warnings.length) {
    return `The section Warnings lists ${counted(onOthers)}, only on models or methods that are shown for comparison.`;
  }
  const rest = onOthers > 0 ? `, and ${onOthers} on those shown for comparison` : "";
  return `The section Warnings lists ${counted(warnings.length - onOthers)} on the data, the models or the selected method${rest}. Read it before relying on these figures.`;
}

const SECTION = {id: "warnings", title: "Warnings"};
const NONE = {...SECTION, paragraphs: ["Neither the data, the models nor the methods raised any."]};

/** Each as it was raised. */
export function warningsSection(warnings: readonly Warning[]): Section {
  if (warnings.length === 0) return NONE;
  const numbered = warnings.map(({whole}, index) => [`${index + 1}`, whole] as const);
  const title = "Every warning from the data, the models and the methods";
  const caption = "Those on the signed figure come first.";
  return {...SECTION, exhibits: [wordsTable({id: "warnings", title, caption}, ["No.", "Warning"], numbered)]};
}

/** Each said once, in one table for the signed figure and one for the comparison. */
export function briefWarningsSection(warnings: readonly Warning[]): Section {
  if (warnings.length === 0) return NONE;
  const merged = saidOnce(warnings);
  const tables = [
    {id: "warnings", title: "On the signed figure", signed: true},
    {id: "other-warnings", title: "On what is shown for comparison", signed: false}
  ].flatMap(({signed, ...titled}) => {
    const own = merged.filter((each) => each.signed === signed);
    const rows = own.map((each, k) => [`${k + 1}`, inFull(each)] as const);
    return rows.length > 0 ? wordsTable(titled, ["No.", "Warning"], rows) : [];
  });
  return {...SECTION, exhibits: tables};
}
