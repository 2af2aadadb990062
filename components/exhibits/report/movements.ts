import {InputError, isUnavailable, type Unavailable} from "../../errors.ts";
import {methods} from "../../margins/registry.ts";
import {formatAmount, listOf} from "../../reserving/describe.ts";
import {models} from "../../reserving/registry.ts";
import {isSame} from "../../settings.ts";
import {amountsIn} from "../../triangles/money.ts";
import type {Line} from "../../triangles/triangle.ts";
import {wholeViewsOf} from "../../triangles/views.ts";
import {type Assumptions, judgmentFor, settingsFor} from "../../valuation/assumptions.ts";
import {restoreAssumptions} from "../../valuation/assumptions-file.ts";
import {bookOf} from "../../valuation/book-lines.ts";
import {type BookMovement, bookMovement} from "../../valuation/book-movement.ts";
import {correlationMatrix} from "../../valuation/correlations.ts";
import {cededMovement, type LineMovement, lineMovement, type Opening} from "../../valuation/movement.ts";
import {COMBINED} from "../../valuation/portfolio.ts";
import {lineIn} from "../../valuation/snapshot.ts";
import type {Valuation} from "../../valuation/valuation.ts";
import {acrossViews} from "../../valuation/views.ts";
import {RESERVE, rollForwardChart, rollForwardTable, type Steps} from "../roll-forward.ts";
import type {ReportRecord} from "./record.ts";
import {dependenceOf, type Findings, type Passage, partFor, type Section} from "./section.ts";
import {datesInWords} from "./summary.ts";

export interface Movements {
  /** The full report's section, or none. */
  readonly sections: readonly Section[];
  /** By the tag of each line that is rolled forward. */
  readonly steps: ReadonlyMap<string, Steps>;
  readonly warnings: readonly string[];
}

/** The roll-forward of each line from the prior valuation, if one was given, with the warnings that it raises. */
export function movements(findings: Findings): Movements {
  const {record, valuation, reported} = findings;
  const {prior, selected} = record;
  if (!prior) return {sections: [], steps: new Map(), warnings: []};
  const opening = openingOf(prior);
  const lines = rolledLines(opening, findings);
  const rolled = new Map(
    lines.flatMap(({name, movement}) => (isUnavailable(movement) ? [] : [[name, movement.steps] as const]))
  );
  const reasons = lines.flatMap(({name, paid, view, movement}) => {
    if (isUnavailable(movement)) return `${name} is not rolled forward. ${movement.unavailable}`;
    const estimated =
      paid || view?.kind === "ceded"
        ? []
        : ["With no paid triangle, the payments are estimates from the payout pattern."];
    return [...movement.warnings, ...estimated].map((warning) => `${name}, roll-forward: ${warning}`);
  });
  if (rolled.size === 0) throw new InputError(`${prior.file.name} cannot serve as the prior valuation. ${reasons[0]}`);

  const parts = lines.map(({name, movement, ...line}, k) => {
    if (isUnavailable(movement)) return partFor(reported[k], [], [movement.unavailable]);
    const caption = `${name}, from ${datesInWords([movement.from])} to ${datesInWords([movement.to])}. ${amountsIn(line)}`;
    const table = {...rollForwardTable(movement.steps, RESERVE), caption, warnings: movement.warnings};
    return partFor(
      reported[k],
      [table, rollForwardChart(movement.steps, RESERVE)],
      lineChanges(opening, findings, name)
    );
  });
  const book = bookMovement(prior.snapshot, selected, rolled);
  const section = {
    id: "roll-forward",
    title: "Roll-forward",
    paragraphs: [
      `The opening figures are those of ${prior.file.name}. The claims paid are the growth in each origin's paid to date, so they include any restatement of the data.`,
      ...changeOf("method", methods, prior.snapshot.method, selected.method)
    ],
    parts: [
      ...parts,
      ...(book
        ? [bookPart(book, valuation, [...dependenceOf(findings), ...correlationChanges(opening, findings)])]
        : [])
    ]
  };
  const dropped = prior.snapshot.lines
    .filter((line) => !lines.some(({name}) => name === line.name))
    .map(({name}) => `${name} is in the prior valuation but not in this one, and is not rolled forward.`);
  const steps = new Map<string, Steps>(
    reported.flatMap(({name, tag}) => {
      const own = tag === "all" ? book?.steps : rolled.get(name);
      return own ? [[tag, own] as const] : [];
    })
  );
  return {sections: [section], steps, warnings: [...reasons, ...dropped]};
}

/** Every line that was valued, in the book's money. */
function rolledLines(
  {snapshot, assumptions: earlier}: Opening,
  {record, assumptions, simulation}: Findings
): (Line & {readonly movement: LineMovement | Unavailable})[] {
  const given = record.reading.lines;
  const book = bookOf(given, assumptions);
  const lines = book.lines.map(({line}) => line);
  const opening = {snapshot, assumptions: isUnavailable(earlier) ? earlier : bookOf(given, earlier).assumptions};
  const closing = {snapshot: record.selected, assumptions: book.assumptions, simulation};
  const fitted = lines.filter((_, k) => !simulation.lines[k].grossLessNet);
  const rolled = new Map(fitted.map((line) => [line, lineMovement(opening, closing, line)]));
  const of = (line: Line): LineMovement | Unavailable => rolled.get(line) as LineMovement | Unavailable;
  for (const {gross, ceded, net} of wholeViewsOf(lines)) rolled.set(ceded, cededMovement(of(gross), of(net)));
  return lines.map((line) => ({...line, movement: of(line)}));
}

function openingOf({file, snapshot, assumptions}: NonNullable<ReportRecord["prior"]>): Opening {
  if (assumptions === undefined) return {snapshot, assumptions: {unavailable: "Its assumptions were not recorded."}};
  try {
    return {snapshot, assumptions: restoreAssumptions(assumptions, file.name)};
  } catch (error) {
    if (error instanceof InputError) return {snapshot, assumptions: {unavailable: error.message}};
    throw error;
  }
}

function bookPart({steps, credits}: BookMovement, {combined}: Valuation, paragraphs: readonly string[]): Passage {
  const caption = `${listOf(combined?.lines ?? [])} added up, after diversification. ${amountsIn(combined ?? {})}`;
  const notes = [
    `The credit for diversification was ${formatAmount(credits.opening)} and is now ${formatAmount(credits.closing)}. The balances are those of the two summaries, and the interim valuation keeps the opening credit.`
  ];
  const table = {...rollForwardTable(steps, RESERVE), id: "sum-roll-forward", caption, notes};
  return {title: COMBINED, paragraphs, exhibits: [table]};
}

/** What the steps for assumptions and for the model consist of. Interest rates have a step of their own. */
function lineChanges(
  {snapshot, assumptions: earlier}: Opening,
  {record, assumptions, method}: Findings,
  name: string
): string[] {
  const [before, after] = [snapshot, record.selected].map((each) => lineIn(each, name)?.model ?? "");
  const ofModel = changeOf("model", models, before, after);
  if (isUnavailable(earlier)) return ofModel;
  const [then, now] = [earlier, assumptions].map((each) => settingsFor(each, name));
  const read = new Set([...(models.find(({id}) => id === after)?.parameters ?? []), ...method.parameters]);
  const changed = [...read].map(({key}) => key).filter((key) => key !== "correlation" && !isSame(then[key], now[key]));
  if (!isSame(judgmentFor(earlier, name) ?? {}, judgmentFor(assumptions, name) ?? {})) changed.push("the judgments");
  return [...ofModel, ...(changed.length > 0 ? [`Changed since the prior valuation: ${listOf(changed)}.`] : [])];
}

function correlationChanges({assumptions: earlier}: Opening, {assumptions, valuation}: Findings): string[] {
  const matrix = (of: Assumptions): number[][] =>
    correlationMatrix(acrossViews(of, valuation.lines), valuation.combined?.lines ?? []);
  if (isUnavailable(earlier) || isSame(matrix(earlier), matrix(assumptions))) return [];
  return ["The correlations have changed. Their effect is part of the change in diversification."];
}

function changeOf(kind: string, registry: readonly {id: string; title: string}[], from: string, to: string): string[] {
  if (from === to) return [];
  const [before, after] = [from, to].map((id) => registry.find((entry) => entry.id === id)?.title ?? id);
  return [`The ${kind} has changed from ${before} to ${after}.`];
}
