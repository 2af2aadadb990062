import {groups} from "d3";
import {isUnavailable} from "../../errors.ts";
import {methods} from "../../margins/registry.ts";
import {listOf} from "../../reserving/describe.ts";
import {models} from "../../reserving/registry.ts";
import {COMBINED} from "../../valuation/portfolio.ts";
import {type Findings, type Section, wordsTable} from "./section.ts";

export interface Warning {
  /** As the valuation gave it: where it arose, then `text`. */
  readonly whole: string;
  /** The line, or the lines together, where it names one. */
  readonly line?: string;
  /** The titles of the models and methods that raised it. */
  readonly sources: readonly string[];
  readonly text: string;
  /** False where it concerns only a model or a method that is shown for comparison. */
  readonly signed: boolean;
}

/** A figure, or a list of them such as "1988, 1989 and 1990". */
const FIGURES = /\(?\d(?:[\d,.]*\d)?%?(?:\)(?=\W))?(?:(?:, | and )\d(?:[\d,.]*\d)?)*/g;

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
  return [
    `The selected method, ${method.title}, rests on made-up market inputs (${listOf([...new Set(keys)])}). The margin is an illustration until you enter your own.`
  ];
}

function placed(whole: string, {valuation, method}: Findings): Warning {
  const titles = [...models, ...methods].map(({title}) => title);
  for (const {name, model} of [...valuation.lines, {name: COMBINED, model: undefined}]) {
    if (whole.startsWith(`${name}: `)) {
      return {whole, line: name, sources: [], text: whole.slice(name.length + 2), signed: true};
    }
    const end = whole.indexOf("): ", name.length);
    const sources = whole.slice(name.length + 2, end).split("; ");
    if (!whole.startsWith(`${name} (`) || end < 0 || !sources.every((title) => titles.includes(title))) continue;
    const own = [method.title, models.find(({id}) => id === model)?.title];
    return {whole, line: name, sources, text: whole.slice(end + 3), signed: sources.some((one) => own.includes(one))};
  }
  return {whole, sources: [], text: whole, signed: true};
}

/** Warnings that differ only in their line and their figures, as one. Figures that differ stand side by side. */
export function saidOnce(warnings: readonly Warning[]): {where: string; text: string; signed: boolean}[] {
  const form = ({text}: Warning): string => text.replace(FIGURES, "#");
  // Another model's doubt about a line adds nothing where the signed model has raised it too.
  const echoes = (warning: Warning): boolean =>
    !warning.signed && warnings.some((own) => own.signed && own.line === warning.line && form(own) === form(warning));
  const alike = (warning: Warning): string =>
    warning.line === undefined ? warning.whole : `${warning.signed} ${form(warning)}`;
  const distinct = warnings.filter((warning) => !echoes(warning));
  return groups(distinct, alike).map(([, same]) => {
    const [{text, signed}] = same;
    const figures = same.map((each) => each.text.match(FIGURES) ?? []);
    let index = 0;
    const merged = text.replace(FIGURES, (first) => {
      const each = figures.map((own) => own[index]);
      index++;
      return each.every((figure) => figure === first) ? first : each.join(" / ");
    });
    const sources = [...new Set(same.flatMap((each) => each.sources))];
    const places = same.map(({line = "", sources: own}) =>
      signed || sources.length === own.length ? line : `${line} (${own.join("; ")})`
    );
    const lines = merged === text ? [...new Set(places)].join("; ") : places.join(" / ");
    const shared = !signed && same.every((each) => each.sources.length === sources.length);
    return {where: shared ? `${sources.join("; ")}: ${lines}` : lines, text: merged, signed};
  });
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
    const rows = own.map(({where, text}, k) => [`${k + 1}`, where ? `${where}. ${text}` : text] as const);
    const caption = own.some(({where}) => where.includes(" / "))
      ? "Figures set apart by a slash are in the order of the lines named."
      : undefined;
    return rows.length > 0 ? wordsTable({...titled, caption}, ["No.", "Warning"], rows) : [];
  });
  return {...SECTION, exhibits: tables};
}
