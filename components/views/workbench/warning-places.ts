import {isUnavailable} from "../../errors.ts";
import {methods} from "../../margins/registry.ts";
import type {Doubt, Reading} from "../../reading/reading.ts";
import {triangleToProject} from "../../reserving/chain-ladder/projection.ts";
import {listOf} from "../../reserving/describe.ts";
import {byId} from "../../settings.ts";
import type {Line} from "../../triangles/triangle.ts";
import {judgmentFor} from "../../valuation/assumptions.ts";
import type {LineValuation} from "../../valuation/valuation.ts";
import {acrossViews, unlikeViewWarnings} from "../../valuation/views.ts";
import {gatherWarnings} from "../../valuation/warnings.ts";
import {fieldsNamedIn} from "../inputs/field-names.ts";
import type {CellAddress} from "../tables/clickable-cells.ts";
import type {Figures} from "./figures.ts";

/** What a warning is about: a cell of a table, or an input by its key. With neither, it is about the files. */
export interface Place {
  readonly line?: string;
  readonly cell?: CellAddress;
  readonly key?: string;
}

export interface PlacedWarning extends Place {
  readonly text: string;
}

/** For a warning that names no key: the input that its cure speaks of. The first that fits is taken. */
const CURES: readonly (readonly [RegExp, string])[] = [
  [/Compare the models|another model|No method can value/, "model"],
  [/implied tail/, "tailImplied"],
  [/\btail factor\b|\ba tail\b|fitted tail|their tails/i, "tailFactor"],
  [/IBNR is negative/, "basis"],
  [/Bornhuetter-Ferguson/, "selections"],
  [/payout pattern is not/, "payoutPattern"],
  [/Monte Carlo error is|draws/, "simulations"],
  [/required return/, "requiredReturn"],
  [/allocation/, "allocation"],
  [/correlation/, "correlation"]
];

/** The warnings that bear on the chosen margin: those of the files, of each line's own model and of the chosen method. */
export function placedWarnings(
  reading: Reading | undefined,
  lines: readonly Line[],
  figures?: Figures
): PlacedWarning[] {
  return [
    ...(reading?.warnings ?? []).map((text) => ({text, ...placeInFiles(text, reading as Reading)})),
    ...(figures ? valuationWarnings(figures).map((text) => ({text, ...placeInBook(text, lines, figures)})) : [])
  ];
}

function valuationWarnings({simulation, assumptions, valuation: {lines, combined}, method}: Figures): string[] {
  const onOwnModel = (line: LineValuation): LineValuation => ({
    ...line,
    models: {[line.model]: line.models[line.model]}
  });
  const results = [...lines, ...(combined ? [combined] : [])].map((valued) => valued.methods[method]);
  const madeUp = new Set(results.flatMap((result) => (isUnavailable(result) ? [] : result.illustrativeInputs)));
  const {title} = byId(methods, "method", method);
  return [
    ...(madeUp.size > 0 ? [`${title} rests on made-up market inputs, so enter your own: ${listOf([...madeUp])}.`] : []),
    ...gatherWarnings(simulation, acrossViews(assumptions, lines), lines.map(onOwnModel), combined?.methods ?? {}),
    ...unlikeViewWarnings(assumptions, lines)
  ];
}

function placeInFiles(text: string, {doubts, understood}: Reading): Place {
  const isIt = ({line, measure, reason}: Doubt): boolean =>
    text.startsWith(`${line}, ${measure}, `) && text.endsWith(`: ${reason}.`);
  const doubt = doubts.find(isIt);
  if (doubt) {
    return {line: doubt.line, cell: {exhibit: `${doubt.measure}-triangle`, row: doubt.origin, column: `${doubt.age}`}};
  }
  return {line: understood.find(({sheet}) => text.startsWith(sheet))?.line, key: fieldsNamedIn(text)[0]};
}

function placeInBook(text: string, lines: readonly Line[], {assumptions, method}: Figures): Place {
  const [line] = lines
    .filter(({name}) => text.startsWith(`${name}: `) || text.startsWith(`${name} (`))
    .toSorted((a, b) => b.name.length - a.name.length);
  const said = text.slice(line?.name.length ?? 0);
  const cell = line && cellNamedIn(said, line, judgmentFor(assumptions, line.name)?.basis);
  if (cell) return {line: line.name, cell};
  const isOfMethod = said.includes(`(${byId(methods, "method", method).title})`);
  const key = fieldsNamedIn(said)[0] ?? CURES.find(([cure]) => cure.test(said))?.[1];
  return {line: line?.name, key: key ?? (isOfMethod ? "method" : "model")};
}

/** An origin's latest amount, or the factor of a link such as "84-96 months". */
function cellNamedIn(text: string, line: Line, basis?: "paid" | "incurred"): CellAddress | undefined {
  const [, age] = /\b(\d+)-\d+(?:(?:,| and) \d+-\d+)*(?: and \d+ more)? months/.exec(text) ?? [];
  if (age) return {exhibit: "link-ratios", row: "#selected", column: age};
  const [, paid, label] =
    /(?:latest (paid )?amount is [\w ]+?|no amounts) for ([^\s,]+?)[,.]?(?:\s|$)/.exec(text) ?? [];
  if (!label || !(line.paid || line.incurred)) return undefined;
  const {kind} = triangleToProject(line, {basis: paid ? "paid" : basis});
  const {origins = [], ages = [], values = []} = line[kind] ?? {};
  const row = origins.findIndex((origin) => origin.label === label);
  return row < 0 ? undefined : {exhibit: `${kind}-triangle`, row: label, column: `${ages[values[row].length - 1]}`};
}
