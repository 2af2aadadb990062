// Two tables that would give one line the same thing are told apart, or one gives way, or the user is asked.
import {group, groups, median} from "d3";
import {InputError} from "../../errors.ts";
import {areaName} from "../cells/area.ts";
import {quoted, sheetName, someOf, wordsOf} from "../cells/sheet.ts";
import {follows, placeName, rowsOf} from "../classifying/by-arithmetic.ts";
import {ROLES, slotOf} from "../classifying/roles.ts";
import {override} from "../read-options.ts";
import {amountsIn, viewIn} from "../words/meanings.ts";
import type {Decision} from "./choose.ts";
import {type Name, plainName} from "./names.ts";

/** What is added to a line's name to tell two tables of it apart. */
export const SUFFIXES = new WeakMap<Decision, string>();

/** The name of the line that some of a table's rows belong to. `own` is what those rows say. */
export function lineNameOf(decision: Decision, own: string): string {
  return (own || decision.wish.line?.trim() || decision.name?.shown) + (SUFFIXES.get(decision) ?? "");
}

export function settleRivals(used: readonly Decision[]): InputError | undefined {
  const live = (): Decision[] => used.filter(({leftOut}) => leftOut === undefined);
  const firstLine = ({rows, wish, name}: Decision): string =>
    wordsOf([...rows.keys()][0] || wish.line?.trim() || "") || (name?.key ?? "");
  const lines = [...group(used, firstLine).values()];
  const released = lines.map(releasedNameOf);
  for (const [i, alike] of lines.entries())
    nameAlike(alike, released.filter((name) => name === released[i]).length === 1 ? released[i] : undefined);
  for (const own of byLine(live())) splitViews(own);
  for (const own of byLine(live())) {
    for (const rivals of rivalsAmong(own)) giveWay(rivals, own);
  }
  const [open] = byLine(live()).flatMap(rivalsAmong);
  if (open) return question(open);
  for (const own of byLine(live())) dropIdle(own);
  return undefined;
}

/** Tables by the first line that they give. */
function byLine(used: readonly Decision[]): Decision[][] {
  return [...group(used, (decision) => lineNameOf(decision, [...decision.rows.keys()][0])).values()];
}

function rivalsAmong(own: readonly Decision[]): Decision[][] {
  const triangles = own.filter(({amounts, leftOut}) => amounts && leftOut === undefined);
  return [...group(triangles, ({role}) => slotOf(role)).values()].filter((rivals) => rivals.length > 1);
}

/** The name of the one line that 0.1.0 made of these tables, if it did. */
function releasedNameOf(alike: readonly Decision[]): string | undefined {
  const triangles = alike.filter(({amounts, role}) => amounts && role !== "premium");
  const isNamed = ({rows, wish}: Decision): boolean => !rows.has("") || wish.line !== undefined;
  if (alike.some(isNamed) || rivalsAmong(alike).length > 0) return undefined;
  if (triangles.some(({role}) => role.endsWith("Ratio"))) return undefined;
  const names = new Set(triangles.filter(({role}) => role !== "case").map(({name}) => name?.released));
  return names.size === 1 ? [...names][0] : undefined;
}

/** One spelling for a line, unless its tables clash and their own titles or sheets tell them apart. */
function nameAlike(alike: readonly Decision[], released: string | undefined): void {
  const names = alike.map(({name}) => name as Name);
  const byTitle = (name: Name): string => name.shown;
  const bySheet = (name: Name, i: number): string =>
    name.fromTitle ? `${alike[i].table.sheet.tab ?? alike[i].labels.at(-1)} / ${name.bare}` : name.bare;
  const agreed = (): string =>
    released ?? (names.every(({shown}) => shown === names[0].shown) ? names[0].shown : names[0].bare);
  const isClear = (naming: (name: Name, i: number) => string): boolean =>
    groups(alike.keys(), (i) => `${naming(names[i], i)} ${viewOf(alike[i])}`).every(
      ([, own]) => rivalsAmong(own.map((i) => alike[i])).length === 0
    );
  const naming = [agreed, byTitle, bySheet].find(isClear) ?? agreed;
  for (const [i, decision] of alike.entries()) decision.name = plainName(naming(names[i], i));
}

export function viewOf({labels}: Decision): ReturnType<typeof viewIn> {
  return labels
    .slice(0, -1)
    .map((label) =>
      viewIn(
        label.replace(/\b(gross|net) (earned |written )?premiums?/i, (found) =>
          labels.length > 0 && /paid|incur|report/i.test(label) ? "" : found
        )
      )
    )
    .find(Boolean);
}

/** Gross paid and net paid are two lines. So are gross paid and net incurred. */
function splitViews(own: readonly Decision[]): void {
  const triangles = own.filter(({role}) => role !== "premium");
  if (new Set(triangles.map(viewOf).filter(Boolean)).size < 2) return;
  for (const decision of own) {
    const view =
      viewOf(decision) ??
      (decision.role === "premium" ? viewIn(decision.table.headings[decision.table.premium ?? -1] ?? null) : undefined);
    if (view) SUFFIXES.set(decision, ` (${view})`);
  }
}

function giveWay(rivals: readonly Decision[], own: readonly Decision[]): void {
  const rank = ({wish, assumed, role, labels}: Decision): number =>
    (wish.use ? 8 : 0) +
    (assumed ? 0 : 4) +
    (role.endsWith("Ratio") ? 0 : 2) +
    (labels.map(amountsIn).find(Boolean) === "incremental" ? 0 : 1);
  const [best, ...others] = rivals.toSorted((a, b) => rank(b) - rank(a));
  const paid = own.find(({role, assumed}) => role === "paid" && !assumed);
  const likeCounts = (one: Decision): boolean =>
    one.shape.whole &&
    one.shape.largest < Math.max(...rivals.map(({shape}) => shape.largest)) / 20 &&
    !/loss|amount/i.test(one.labels[1]) &&
    /claims/i.test(one.labels.find((label) => label !== "") ?? "");
  for (const other of others) {
    const scale = [1, 1e3, 1e6, 1e-3, 1e-6].find((by) =>
      follows(rowsOf(other), (start, j) => by * (rowsOf(best).get(start)?.[j] ?? Number.NaN), 3)
    );
    const times = timesOf(other, best);
    if (other.wish.use)
      SUFFIXES.set(other, ` (${other.table.amounts.length > 1 ? other.labels[1] : areaName(other.table.area)})`);
    else if (scale)
      leave(other, "restatement", `it repeats ${placeName(best)}${scale === 1 ? "" : " in another unit"}`);
    else if (other.role.endsWith("Ratio") && !best.role.endsWith("Ratio"))
      leave(other, "ratios", `${placeName(best)} gives the amounts themselves`);
    else if (best.wish.use) other.leftOut = `you chose ${placeName(best)} instead`;
    else if (best.amounts?.chosenAs) other.leftOut = `you chose the column ${quoted(best.labels[1])}`;
    else if (
      other.assumed &&
      best === paid &&
      times.least >= 1 &&
      times.typical < 3 &&
      others.length === 1 &&
      !own.some(({role}) => slotOf(role) === "incurred")
    ) {
      Object.assign(other, {
        role: "incurred",
        evidence: [`nothing says what it is, but it is never below ${placeName(best)}`]
      });
    } else if (other.assumed && !best.assumed)
      leave(other, "unknown", `nothing says what it is, and ${placeName(best)} gives the ${ROLES[best.role]} amounts`);
    else if (others.length === 1 && best.table === other.table && rank(best) > rank(other))
      leave(other, "restatement", `${placeName(best)} gives the same amounts to date`);
  }
  if (rivals.length === 2 && rivals.every(({leftOut, wish}) => !leftOut && !wish.use)) {
    const counts = rivals.find(likeCounts);
    if (counts) leave(counts, "counts", "its small whole numbers look like counts of claims");
  }
}

function leave(decision: Decision, role: Decision["role"], why: string): void {
  Object.assign(decision, {role, evidence: [why], leftOut: `it is taken for ${ROLES[role]}`});
}

/** How many times one table's figures are the other's, cell by cell. */
function timesOf(one: Decision, other: Decision): {least: number; typical: number} {
  const below = rowsOf(other);
  const ratios = [...rowsOf(one)]
    .flatMap(([start, row]) => row.map((figure = Number.NaN, j) => figure / (below.get(start)?.[j] ?? Number.NaN)))
    .filter(Number.isFinite);
  return {least: ratios.length > 2 ? Math.min(...ratios) : 0, typical: median(ratios) ?? 0};
}

/** Case reserves are of use only beside one of paid and incurred, and loss ratios are tested later, against the premium. */
function dropIdle(own: readonly Decision[]): void {
  const has = (slot: string): boolean => own.some(({role}) => slotOf(role) === slot);
  for (const decision of own.filter(({role}) => role === "case")) {
    if (has("paid") && has("incurred")) decision.leftOut = "its line has both paid and incurred";
    else if (!has("paid") && !has("incurred"))
      decision.leftOut = "it is case reserves, and no paid or incurred table has its line's name";
  }
}

function question(rivals: readonly Decision[]): InputError {
  const [first] = rivals;
  const slot = slotOf(first.role);
  if (rivals.every(({table}) => table === first.table) && first.table.layout === "long" && first.kind === "") {
    const key = slot === "incurred" ? "incurredColumn" : slot === "case" ? "caseColumn" : "paidColumn";
    const names = rivals.slice(0, 6).map(({labels}) => quoted(labels[1]));
    return new InputError(
      `${sheetName(first.table.sheet)}: the amounts could be in ${names.join(" or ")}. Choose with ${override(key)}.`,
      "tables"
    );
  }
  const files = [...new Set(rivals.map(({table}) => table.sheet.file))];
  const listed = rivals.map((rival) => {
    const title = rival.table.titles[0];
    return `${files.length > 1 ? `${rival.table.sheet.file} ` : ""}${placeName(rival)}${title ? ` (${quoted(title)})` : ""}`;
  });
  return new InputError(
    `${someOf(files)}: ${rivals.length} tables could give the ${ROLES[slot]} amounts of ${quoted(lineNameOf(first, [...first.rows.keys()][0]))}: ${someOf(listed, 8)}. ` +
      `Choose among them (--range "${placeName(first).replace(/ ".*/, "")}", with =incurred after one that is incurred), or give each a title that says what it is.`,
    "tables"
  );
}
