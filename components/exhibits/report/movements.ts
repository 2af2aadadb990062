import {InputError, isUnavailable} from "../../errors.ts";
import {methods} from "../../margins/registry.ts";
import {formatAmount, listOf} from "../../reserving/describe.ts";
import {models} from "../../reserving/registry.ts";
import {isSame} from "../../settings.ts";
import {type Assumptions, judgmentFor, settingsFor} from "../../valuation/assumptions.ts";
import {restoreAssumptions} from "../../valuation/assumptions-file.ts";
import {type BookMovement, bookMovement} from "../../valuation/book-movement.ts";
import {correlationMatrix} from "../../valuation/correlations.ts";
import {lineMovement, type Opening} from "../../valuation/movement.ts";
import {COMBINED} from "../../valuation/portfolio.ts";
import {lineIn, type Snapshot} from "../../valuation/snapshot.ts";
import {RESERVE, rollForwardChart, rollForwardTable} from "../roll-forward.ts";
import type {ReportRecord} from "./record.ts";
import {type Findings, type Passage, partFor, type Section} from "./section.ts";
import {datesInWords} from "./summary.ts";

/** The roll-forward of each line from the prior valuation, if one was given, with the warnings that it raises. */
export function movements(findings: Findings): {sections: Section[]; warnings: string[]} {
  const {record, assumptions, simulation, subjects} = findings;
  const {prior, selected, reading} = record;
  if (!prior) return {sections: [], warnings: []};
  const opening = openingOf(prior);
  const lines = reading.lines.map((line) => ({
    ...line,
    movement: lineMovement(opening, {snapshot: selected, assumptions, simulation}, line)
  }));
  const rolled = new Map(
    lines.flatMap(({name, movement}) => (isUnavailable(movement) ? [] : [[name, movement.steps] as const]))
  );
  const reasons = lines.flatMap(({name, paid, movement}) => {
    if (isUnavailable(movement)) return `${name} is not rolled forward. ${movement.unavailable}`;
    const estimated = paid ? [] : ["With no paid triangle, the payments are estimates from the payout pattern."];
    return [...movement.warnings, ...estimated].map((warning) => `${name}, roll-forward: ${warning}`);
  });
  if (rolled.size === 0) throw new InputError(`${prior.file.name} cannot serve as the prior valuation. ${reasons[0]}`);

  const parts = lines.map(({name, movement}, k) => {
    if (isUnavailable(movement)) return partFor(subjects[k], [], [movement.unavailable]);
    const caption = `${name}, from ${datesInWords([movement.from])} to ${datesInWords([movement.to])}. Amounts are in the units of the data.`;
    const table = {...rollForwardTable(movement.steps, RESERVE), caption, warnings: movement.warnings};
    return partFor(
      subjects[k],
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
    parts: [...parts, ...(book ? [bookPart(book, correlationChanges(opening, assumptions, selected))] : [])]
  };
  const dropped = prior.snapshot.lines
    .filter((line) => !lines.some(({name}) => name === line.name))
    .map(({name}) => `${name} is in the prior valuation but not in this one, and is not rolled forward.`);
  return {sections: [section], warnings: [...reasons, ...dropped]};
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

function bookPart({steps, credits}: BookMovement, paragraphs: readonly string[]): Passage {
  const caption = "The lines above added up, after diversification. Amounts are in the units of the data.";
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

function correlationChanges({assumptions: earlier}: Opening, present: Assumptions, {combined}: Snapshot): string[] {
  const lines = combined?.lines ?? [];
  if (isUnavailable(earlier) || isSame(correlationMatrix(earlier, lines), correlationMatrix(present, lines))) return [];
  return ["The correlations have changed. Their effect is part of the change in diversification."];
}

function changeOf(kind: string, registry: readonly {id: string; title: string}[], from: string, to: string): string[] {
  if (from === to) return [];
  const [before, after] = [from, to].map((id) => registry.find((entry) => entry.id === id)?.title ?? id);
  return [`The ${kind} has changed from ${before} to ${after}.`];
}
