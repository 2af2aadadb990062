// The third step: which tables make lines. One that is left out cannot stop the others.
import {group} from "d3";
import type {InputError} from "../../errors.ts";
import {sheetName} from "../cells/sheet.ts";
import type {Classified} from "../classifying/classify.ts";
import {isLineRole, type LineRole, ROLES, slotOf} from "../classifying/roles.ts";
import {override} from "../read-options.ts";
import {measureIn} from "../words/meanings.ts";
import {type Name, namesOn} from "./names.ts";
import {settleRivals} from "./rivals.ts";

/** What the user wants of one table. Anything that is not said is left to the reader. */
export interface Wish {
  readonly use?: boolean;
  readonly role?: LineRole;
  readonly line?: string;
  /** Why it is not wanted, such as that its sheet is hidden. */
  readonly reason?: string;
}

/** A table on its way to being used or left out. */
export interface Decision extends Classified {
  readonly wish: Wish;
  role: Classified["role"];
  evidence: readonly string[];
  assumed?: boolean;
  name?: Name;
  /** Why it is left out. */
  leftOut?: string;
  /** What its reader should be warned of, if it is used. */
  readonly doubts: string[];
}

/** A question that only the user can answer comes back as `open`, with every decision made so far. */
export function choose(
  tables: readonly (Classified & {readonly wish: Wish})[],
  filesWithLines: ReadonlySet<string>
): {decisions: Decision[]; open?: InputError} {
  const decisions = tables.map(firstDecision);
  const used = (among: readonly Decision[]): Decision[] => among.filter(({leftOut}) => leftOut === undefined);
  for (const [file, own] of group(decisions, ({table}) => table.sheet.file)) {
    if (!used(own).some(givesAmounts) && !filesWithLines.has(file))
      takeLastResort(own, decisions.length === own.length || !used(decisions).some(givesAmounts));
    passOverFaults(used(own));
    name(own);
  }
  const fault = used(decisions).find((decision) => decision.fault)?.fault;
  return {decisions, open: fault ?? settleRivals(used(decisions))};
}

export function givesAmounts({role}: Pick<Decision, "role">): boolean {
  return slotOf(role) === "paid" || slotOf(role) === "incurred";
}

function firstDecision(table: Classified & {readonly wish: Wish}): Decision {
  const {wish, settings, amounts, role} = table;
  const decision: Decision = {...table, doubts: []};
  const told =
    settings.measure !== "auto" && amounts && (givesAmounts(table) || wish.use) && isOnlyKind(table)
      ? settings.measure
      : undefined;
  const given = wish.role ?? (told && (role.endsWith("Ratio") ? (`${told}Ratio` as const) : told));
  if (given && (amounts || given === "premium"))
    Object.assign(decision, {role: given, assumed: false, evidence: ["you said so"]});
  const isWanted = wish.use ?? (wish.role !== undefined || undefined);
  if (isWanted === false) decision.leftOut = wish.reason ?? "you left it out";
  else if (isLineRole(decision.role)) return decision;
  else if (!isWanted) decision.leftOut = `it is taken for ${ROLES[role]}`;
  else if (amounts) takeAnyway(decision);
  else if (table.table.premium !== undefined) decision.role = "premium";
  else decision.leftOut = "it has no ages, and no premium";
  return decision;
}

function isOnlyKind({table}: Classified): boolean {
  const named = table.amounts.filter(({heading, chosenAs}) => chosenAs ?? measureIn(heading));
  return table.measure === undefined && (table.amounts.length === 1 || named.length === 1);
}

/** With nothing else in the file, a doubtful title is more likely loose wording. Counts and ratios are never money. */
function takeLastResort(own: readonly Decision[], isAllThereIs: boolean): void {
  const open = own.filter(({wish, amounts}) => wish.use === undefined && amounts);
  const told = open.filter(({settings, shape}) => settings.measure !== "auto" && !shape.likeLinkRatios);
  const doubtful = (["ultimate", "projection", "summary", "reserves", "recoveries"] as const).map((role) =>
    open.filter((decision) => decision.role === role && (role !== "reserves" || decision.shape.falling < 0.3))
  );
  for (const decision of [told, ...(isAllThereIs ? doubtful : doubtful.slice(0, 1))].find((some) => some.length > 0) ??
    []) {
    decision.leftOut = undefined;
    takeAnyway(decision);
  }
}

function takeAnyway(decision: Decision): void {
  const {role, labels, settings, evidence, table} = decision;
  const said = role === "ultimate" ? "incurred" : (labels.map(measureIn).find(Boolean) ?? "paid");
  decision.role = settings.measure === "auto" ? said : settings.measure;
  if (settings.measure !== "auto") return;
  const outcome =
    role === "ultimate"
      ? "It was read as incurred, though such estimates include IBNR: it gives no payments, and its development is that of the estimates."
      : `It was read as ${said} all the same. If it is not, set ${override("measure")}.`;
  decision.doubts.push(
    `${sheetName(table.sheet)}: the table seems to be ${ROLES[role]}, since ${evidence[0]}. ${outcome}`
  );
}

/** A fault stops the reading only in a table that is surely meant: one that is asked for, named, or all that there is. */
function passOverFaults(used: readonly Decision[]): void {
  const sound = used.filter((decision) => !decision.fault && givesAmounts(decision));
  for (const decision of used) {
    const {fault, wish, assumed, shape, role, table} = decision;
    if (!fault || wish.use || sound.length === 0) continue;
    const isOptional =
      role === "case" || (role === "premium" && table.layout !== "list") || (fault.key?.endsWith("Column") && assumed);
    if (isOptional || (assumed && (sound.some((other) => !other.assumed) || !shape.triangular)))
      decision.leftOut = `it cannot be read: ${fault.message.replace(/\.$/, "")}`;
  }
}

/** Tables that are left out are named too, as they would be if they were ticked, but they name no others. */
function name(own: readonly Decision[]): void {
  const counts = (decision: Decision): boolean =>
    isLineRole(decision.role) && (!decision.leftOut || (decision.wish.use === false && !decision.table.sheet.hidden));
  const sheets = new Set(
    own
      .filter((decision) => counts(decision) && decision.amounts && decision.role !== "premium")
      .map(({table}) => table.sheet.tab)
  ).size;
  for (const onSheet of group(own, ({table}) => table.sheet.tab).values()) {
    const naming = onSheet.filter(counts);
    for (const [i, found] of (naming.length > 0 ? namesOn(naming, sheets) : []).entries()) naming[i].name = found;
    for (const [i, decision] of onSheet.entries())
      decision.name ??= onSheet[i - 1]?.name ?? namesOn([decision], sheets)[0];
  }
}
