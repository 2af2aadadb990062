import {max} from "d3";
import {type Format, formatNumber, type Unit} from "../../format.ts";
import {methods} from "../../margins/registry.ts";
import type {Parameter, Settings, TableRow} from "../../parameter.ts";
import type {Judgment, Selection} from "../../reserving/judgment.ts";
import {models} from "../../reserving/registry.ts";
import {atDefaults, isSame} from "../../settings.ts";
import {
  allocation,
  generalParameters,
  independenceChosen,
  judgmentFor,
  valuationParameters
} from "../../valuation/assumptions.ts";
import {moneyParameters} from "../../valuation/money-parameters.ts";
import {correlationTables} from "../comparison/diversification.ts";
import type {Cell, Row, TableExhibit} from "../exhibit.ts";
import {type Findings, type Section, wordsTable} from "./section.ts";

interface Group {
  readonly title: string;
  readonly parameters: readonly Parameter[];
}

const MOST_DECIMALS = 8;
const SETTING_COLUMNS = [
  {key: "key", label: "Key"},
  {key: "value", label: "Value"}
];

/** What the selected margin rests on. */
export function assumptionsSection(findings: Findings): Section {
  const {assumptions, valuation} = findings;
  const judgments = valuation.lines.flatMap(({name}) =>
    describeJudgment(judgmentFor(assumptions, name) ?? {}).map((text) => [name, text] as const)
  );
  const title = "Assumptions behind the selected margin";
  const made: typeof judgments =
    judgments.length > 0 ? judgments : [["Every line", "None: the models ran on the data as read."]];
  const exhibits = [
    ...settingsTables("assumptions", title, ownGroups(findings), assumptions.settings),
    ...lineSettingsTables(findings),
    ...correlationTables(valuation),
    wordsTable({id: "judgments", title: "Judgments"}, ["Line", "Judgment"], made)
  ];
  return {id: "assumptions", title: "Assumptions and judgments", exhibits};
}

/** The settings of the methods shown for comparison. */
export function otherAssumptionsTables(findings: Findings): TableExhibit[] {
  const own = ownGroups(findings);
  const run = methods.filter(({id}) => findings.record.scope.methods.includes(id));
  const groups = withoutRepeats([...own, ...run]).slice(own.length);
  return settingsTables("other-assumptions", "Assumptions of the other methods", groups, findings.assumptions.settings);
}

/** Where a line departs from the book, whichever method the setting belongs to. */
function lineSettingsTables({assumptions: {lineSettings = {}}}: Findings): TableExhibit[] {
  const lines = Object.entries(lineSettings).map(([name, own]) => ({
    name,
    own,
    parameters: valuationParameters.filter(({key}) => key in own)
  }));
  const rows = lines.flatMap(({name, own, parameters}, k): Row[] => [
    {key: `#${k}`, label: name, style: "heading", cells: {}},
    ...parameters.map((parameter) => ({
      key: `${k + 1}-${parameter.key}`,
      label: parameter.label,
      cells: {key: parameter.key, value: settingCell(parameter, own[parameter.key])}
    }))
  ]);
  if (rows.length === 0) return [];
  const grids = lines.flatMap(({name, own, parameters}, k) =>
    parameters
      .flatMap((parameter) => gridTables(parameter, own[parameter.key]))
      .map((grid) => ({...grid, id: `${grid.id}-${k + 1}`, title: `${grid.title}: ${name}`}))
  );
  const titled = {id: "line-settings", title: "Settings by line", caption: "Each replaces the book's for that line."};
  return [{kind: "table", ...titled, rowHeading: "Assumption", columns: SETTING_COLUMNS, rows}, ...grids];
}

function ownGroups({method, assumptions, valuation}: Findings): Group[] {
  // A yield curve replaces the flat rate, so only the one in use is shown.
  const unused = assumptions.settings.riskFreeCurve.length > 0 ? "riskFreeRate" : "riskFreeCurve";
  const idle: readonly Parameter[] = [
    ...(valuation.combined ? [] : [independenceChosen, allocation]),
    ...moneyParameters.filter((parameter) => atDefaults([parameter], assumptions.settings))
  ];
  const general = generalParameters.filter((parameter) => parameter.key !== unused && !idle.includes(parameter));
  const fitted = models.filter(({id}) => valuation.lines.some((line) => id in line.models));
  return withoutRepeats([{title: "General", parameters: general}, ...fitted, method]);
}

function withoutRepeats(groups: readonly Group[]): Group[] {
  const seen = new Set<Parameter>();
  return groups.map(({title, parameters}) => ({
    title,
    parameters: parameters.filter((p) => !seen.has(p) && seen.add(p))
  }));
}

function settingsTables(id: string, title: string, groups: readonly Group[], settings: Settings): TableExhibit[] {
  const rows = groups.flatMap(({title: label, parameters}, index): Row[] => {
    const details = parameters.map((parameter) => settingRow(parameter, settings[parameter.key]));
    return details.length === 0 ? [] : [{key: `#${index}`, label, style: "heading", cells: {}}, ...details];
  });
  if (rows.length === 0) return [];
  const changed = groups.some(({parameters}) => !atDefaults(parameters, settings));
  const notes = changed ? ["A value marked as changed differs from the program's default."] : [];
  const grids = groups.flatMap(({parameters}) => parameters.flatMap((one) => gridTables(one, settings[one.key])));
  return [{kind: "table", id, title, rowHeading: "Assumption", columns: SETTING_COLUMNS, rows, notes}, ...grids];
}

function settingRow(parameter: Parameter, value: unknown): Row {
  const {key, label} = parameter;
  const mark = isSame(value, parameter.default) ? undefined : "changed";
  return {key, label, cells: {key, value: {...settingCell(parameter, value), mark}}};
}

export function settingCell(parameter: Parameter, value: unknown): Cell {
  switch (parameter.kind) {
    case "number":
      if (typeof value !== "number") return {value: parameter.blank ?? "blank"};
      return {value, format: exactFormat([value], parameter.key === "seed" ? "plain" : parameter.unit)};
    case "list":
      return {value: exactList(value as readonly number[], parameter.unit) || "none"};
    case "choice":
      return {value: parameter.options.find((option) => option.value === value)?.label ?? String(value)};
    case "flag":
      return {value: value ? "Yes" : "No"};
    case "text":
      return {value: String(value)};
    case "table":
      return {value: (value as readonly TableRow[]).length === 0 ? "none" : "See its table"};
  }
}

export function gridTables(parameter: Parameter, value: unknown): TableExhibit[] {
  const entries = value as readonly Readonly<Record<string, string | number | null>>[];
  if (parameter.kind !== "table" || entries.length === 0) return [];
  const columns = parameter.columns.map(({key, label, unit}) => {
    const numbers = entries.map((entry) => entry[key]).filter((cell) => typeof cell === "number");
    return {key, label, format: unit === "text" ? undefined : exactFormat(numbers, unit)};
  });
  const rows = entries.map((cells, index) => ({key: `${index + 1}`, label: `${index + 1}`, cells}));
  const id = parameter.key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return [
    {kind: "table", id, title: parameter.label, caption: parameter.description, rowHeading: "Row", columns, rows}
  ];
}

export function describeJudgment(judgment: Judgment, tailUsed?: string): string[] {
  const {basis, payoutPattern, excludedLinks = [], latestYears, selectedFactors = [], tail, selectedReserve} = judgment;
  const links = excludedLinks.map(({origin, age}) => `${origin} from ${age} months`);
  const factors = selectedFactors.map(({age, factor}) => `${exactList([factor], "factor")} from ${age} months`);
  return [
    basis && `The ${basis} triangle is projected.`,
    payoutPattern && `Payout pattern by development year: ${exactList(payoutPattern, "factor")}.`,
    links.length > 0 && `Link ratios excluded: ${links.join("; ")}.`,
    latestYears && `Link ratios are averaged over the latest ${latestYears === 1 ? "year" : `${latestYears} years`}.`,
    factors.length > 0 && `Selected factors: ${factors.join("; ")}.`,
    tail &&
      `Tail factor: ${typeof tail.factor === "string" ? `${tail.factor}${tailUsed ? `, ${tailUsed}` : ""}` : exactList([tail.factor], "factor")}.`,
    tail?.payout && `Payout of the tail by year: ${exactList(tail.payout, "factor")}.`,
    ...(judgment.selections ?? []).map(describeSelection),
    selectedReserve && `Unpaid claims are scaled to a selected reserve of ${exactList([selectedReserve], "amount")}.`
  ].filter((text) => typeof text === "string");
}

function describeSelection(selection: Selection): string {
  const opening = `The ultimate of ${selection.origin} is`;
  if ("ultimate" in selection) return `${opening} typed as ${exactList([selection.ultimate], "amount")}.`;
  if (selection.method === "cape-cod") return `${opening} by Cape Cod.`;
  return `${opening} by Bornhuetter-Ferguson, at a loss ratio of ${exactList([selection.lossRatio], "rate")}.`;
}

function exactList(values: readonly number[], unit: Unit): string {
  const format = exactFormat(values, unit);
  return values.map((value) => formatNumber(value, format)).join("; ");
}

/** As many places as were typed, so that no assumption is shown rounded. */
function exactFormat(values: readonly number[], unit: Unit): Format {
  const places = (value: number): number =>
    (unit === "rate" ? 100 * value : value).toFixed(MOST_DECIMALS).replace(/0+$/, "").split(".")[1]?.length ?? 0;
  return {unit, decimals: max(values, places) ?? 0};
}
