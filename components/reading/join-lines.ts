import {group, groups, max, sort} from "d3";
import {InputError} from "../errors.ts";
import {dayBefore, type Line, type Origin, type Triangle} from "../triangles/triangle.ts";
import {needsTailWarnings} from "../triangles/triangle-warnings.ts";
import {quoted, someOf} from "./cells/sheet.ts";
import {type AmountPart, lineAmounts} from "./choosing/amounts.ts";
import {withTotals, withViews} from "./choosing/overlaps.ts";
import {doubtsOf, doubtWarnings} from "./doubts.ts";
import type {Parts, PremiumPart} from "./parts.ts";
import {periodName} from "./periods/development.ts";
import {override} from "./read-options.ts";
import {type Doubt, MEASURES, type Reading, type Understood} from "./reading.ts";

const TOTAL = /^((grand )?totals?|gesamt|totaal|totale|all( lines)?|combined)$/i;

/** Joins the paid, incurred and premiums that carry one name into a line, wherever each was found. */
export function joinLines(parts: readonly Parts[]): Reading {
  const warnings = parts.flatMap((part) => part.warnings);
  const triangles = group(
    parts.flatMap((part) => part.triangles),
    ({line}) => line
  );
  for (const name of [...triangles.keys()].filter((line) => TOTAL.test(line) && triangles.size > 2)) {
    warnings.push(
      `The line ${quoted(name)} was left out, since it would count the others twice. Rename it to keep it.`
    );
    triangles.delete(name);
  }
  const premiums = group(
    parts.flatMap((part) => part.premiums),
    ({line}) => line
  );
  for (const [name, [{sheet}]] of premiums) {
    if (!triangles.has(name))
      warnings.push(`${sheet}: the premiums for ${quoted(name)} were left out, as no triangle has that name.`);
  }

  const joined = [...triangles].flatMap(([name, given]) => {
    if (given.every(({measure}) => measure === "case")) return [];
    const {parts: own, premiums: ownPremiums, money} = lineAmounts(name, given, premiums.get(name) ?? [], warnings);
    const line = {...lineOf(name, own, ownPremiums, warnings), ...money};
    const understood = own.map((part) => understoodOf(part, premiums.get(name)?.[0]));
    const assumed = own.flatMap(({measure, doubts}) => doubts.map((doubt) => ({...doubt, line: name, measure})));
    const key = ({measure, origin, age}: Doubt): string => `${measure} ${age} ${origin}`;
    const explained = new Set(assumed.map(key));
    return {line, understood, doubts: [...assumed, ...doubtsOf(line).filter((doubt) => !explained.has(key(doubt)))]};
  });
  const lines = withTotals(
    withViews(
      joined.map(({line}) => line),
      ({name}) => triangles.get(name)?.find(({view}) => view)?.view,
      warnings
    ),
    warnings
  );
  const understood = joined.flatMap((entry) => entry.understood);
  const doubts = joined.flatMap((entry) => entry.doubts);
  return {
    lines,
    understood,
    notes: [...notesOf(understood), ...parts.flatMap(({notes = []}) => notes)],
    doubts,
    warnings: [...new Set([...warnings, ...youngLineWarnings(lines), ...doubtWarnings(doubts)])]
  };
}

function lineOf(
  name: string,
  parts: readonly AmountPart[],
  premiums: readonly PremiumPart[],
  warnings: string[]
): Line {
  const [paid, incurred] = MEASURES.map((measure) => {
    const [first, second] = parts.filter((part) => part.measure === measure);
    if (!second) return first?.triangle;
    const where =
      first.sheet === second.sheet ? `${first.sheet} has two tables that` : `${first.sheet} and ${second.sheet} both`;
    throw new InputError(
      `${where} give the ${measure} amounts of ${quoted(name)}. Give each its own title or name, saying whether it is paid or incurred.`
    );
  });
  if (paid && incurred) checkAlike(name, paid, incurred);
  const starts = new Map(
    [incurred, paid].flatMap((triangle) => triangle?.origins ?? []).map((origin) => [origin.start, origin])
  );
  const origins = sort(starts.values(), ({start}) => start);
  const premium = origins.map(({start, label}) => {
    const [first, ...others] = premiums.flatMap(({byOrigin}) => byOrigin.get(start) ?? []);
    if (others.every((other) => Math.abs(other - first) <= 1e-9 * Math.abs(first))) return first ?? null;
    throw new InputError(
      `${someOf(premiums.map(({sheet}) => sheet))}: ${quoted(name)} has two different premiums for ${label}.`
    );
  });
  const without = origins.filter((_, i) => premium[i] === null).map(({label}) => label);
  if (premiums.length > 0 && without.length > 0) warnings.push(`${name} has no premium for ${someOf(without)}.`);
  return {
    name,
    ...(paid && {paid: onOrigins(paid, origins)}),
    ...(incurred && {incurred: onOrigins(incurred, origins)}),
    ...(without.length < origins.length && {premium})
  };
}

function checkAlike(name: string, paid: Triangle, incurred: Triangle): void {
  if (
    paid.originMonths !== incurred.originMonths ||
    (paid.origins[0].start - incurred.origins[0].start) % paid.originMonths !== 0
  ) {
    throw new InputError(
      `The paid and incurred triangles of ${quoted(name)} have different origin periods. Give them the same.`
    );
  }
  if (paid.valuation === incurred.valuation) return;
  throw new InputError(
    `${quoted(name)} is paid to ${dayBefore(paid.valuation)} but incurred to ${dayBefore(incurred.valuation)}. Complete the diagonal, or cut both with ${override("valuationDate")}.`
  );
}

function onOrigins(triangle: Triangle, origins: readonly Origin[]): Triangle {
  const rows = new Map(triangle.origins.map(({start}, i) => [start, triangle.values[i]]));
  const unknown = (start: number): null[] =>
    triangle.ages.filter((age) => start + age <= triangle.valuation).map(() => null);
  return {...triangle, origins, values: origins.map(({start}) => rows.get(start) ?? unknown(start))};
}

/** Said here as well as by the models, since a line this short may be too short for any of them. */
function youngLineWarnings(lines: readonly Line[]): string[] {
  const lastAge = ({paid, incurred}: Line): number => (paid ?? incurred)?.ages.at(-1) ?? 0;
  const oldest = max(lines, lastAge) ?? 0;
  return lines.flatMap((line) => {
    const triangle = line.paid ?? line.incurred;
    if (!triangle || lastAge(line) === oldest) return [];
    return needsTailWarnings(triangle).map((warning) => `${line.name} is younger than the other lines. ${warning}`);
  });
}

function understoodOf(part: AmountPart, premium: PremiumPart | undefined): Understood {
  const {sheet, line, measure, layout, amounts, development, source} = part;
  const {origins, originMonths, ages, valuation} = part.triangle;
  const span = (items: readonly (string | number)[]): string =>
    items.length > 1 ? `${items[0]} to ${items.at(-1)}` : `${items[0]}`;
  return {
    sheet,
    line,
    measure,
    layout,
    origins: `${origins.length} ${periodName(originMonths, origins.length)}, ${span(origins.map(({label}) => label))}`,
    ages: `${span(ages)} months${development === "months" ? "" : `, from ${development}`}`,
    valuationDate: dayBefore(valuation),
    amounts,
    premiumColumn: premium?.heading ?? null,
    ...(source && {source})
  };
}

/** Triangles that were read alike share a sentence. */
function notesOf(understood: readonly Understood[]): string[] {
  const how = ({sheet, layout, origins, ages, valuationDate, amounts, premiumColumn}: Understood): string =>
    `${sheet}: ${layout} layout; ${amounts} amounts; origins ${origins}; ages ${ages}; valued at ${valuationDate}; ${premiumColumn === null ? "no premium" : `premium from ${quoted(premiumColumn)}`}.`;
  return groups(understood, how).map(([sentence, alike]) => {
    const lines = groups(alike, ({line}) => line).map(
      ([line, own]) =>
        `${line} (${own.map(({measure, source}) => (source ? `${measure}, as ${source}` : measure)).join(" and ")})`
    );
    return `${sentence} Read as ${someOf(lines)}.`;
  });
}
