import {greatest, groups} from "d3";
import {formatNumber} from "../format.ts";
import {isInCurrency, moneyOf} from "./money.ts";
import {type Line, type Money, type Triangle, VIEW_KINDS, type View, type ViewKind} from "./triangle.ts";

/** The views of one line of business, by kind. */
export type Views<Seen> = {readonly of: string} & {readonly [Kind in ViewKind]?: Seen};

type Amounts = readonly (number | null)[];

const MEASURES = ["paid", "incurred"] as const;
/** Three figures that were each rounded to a whole number can miss by this much. */
const ROUNDING = 1.5;
const IMMATERIAL = 0.001;

export function viewsOf<Seen extends {readonly view?: View}>(lines: readonly Seen[]): Views<Seen>[] {
  return groups(
    lines.filter(({view}) => view),
    ({view}) => view?.of ?? ""
  ).map(([of, own]) => ({of, ...Object.fromEntries(own.map((line) => [line.view?.kind, line]))}));
}

/** Those with all three views, in which the ceded one is valued as gross less net. */
export function wholeViewsOf<Seen extends {readonly view?: View}>(lines: readonly Seen[]): Required<Views<Seen>>[] {
  return viewsOf(lines).filter((views): views is Required<Views<Seen>> => VIEW_KINDS.every((kind) => views[kind]));
}

/** The views that follow from two others. Gross or net needs two triangles of the same shape; ceded needs none. */
export function missingViews(lines: readonly Line[]): Line[] {
  return viewsOf(lines).flatMap(({of, gross, ceded, net}): Line[] => {
    if (gross && net) return ceded ? [] : [thirdView({of, kind: "ceded"}, gross, net, -1)];
    const third =
      ceded &&
      (gross ? thirdView({of, kind: "net"}, gross, ceded, -1) : net && thirdView({of, kind: "gross"}, net, ceded, 1));
    return third && (third.paid || third.incurred) ? [third] : [];
  });
}

/** Points out where three given views do not add up. */
export function viewMismatches({gross, ceded, net}: Required<Views<Line>>): string[] {
  const implied = thirdView({of: "", kind: "ceded"}, gross, net, -1);
  return MEASURES.flatMap((measure) => {
    const gaps = added(ceded[measure], implied[measure], -1);
    const cells = gaps?.values.flatMap((row, i) =>
      row.map((gap, j) => ({
        gap: gap ?? 0,
        whole: gross[measure]?.values[i][j] ?? 0,
        origin: gaps.origins[i].label,
        age: gaps.ages[j]
      }))
    );
    const off = cells?.filter(
      ({gap, whole}) => Math.abs(gap) > Math.max(Number.isInteger(gap) ? ROUNDING : 0, IMMATERIAL * Math.abs(whole))
    );
    const worst = greatest(off ?? [], ({gap}) => Math.abs(gap));
    if (!off || !worst) return [];
    const size = formatNumber(Math.abs(worst.gap), {unit: "amount", decimals: Number.isInteger(worst.gap) ? 0 : 2});
    return `Ceded ${measure} is not gross less net in ${off.length} ${off.length === 1 ? "cell" : "cells"}. The widest gap is ${size}, for ${worst.origin} at ${worst.age} months. Only gross and net are valued: check that they are the two to trust.`;
  });
}

/** False only where both say what they are in, and differ. */
export function mayShareMoney(a: Money, b: Money): boolean {
  const unitsAgree = a.unit === undefined || b.unit === undefined || a.unit === b.unit;
  const [x, y] = [a.currency, b.currency];
  return unitsAgree && (!x || !y || isInCurrency(x, y) || isInCurrency(y, x));
}

function thirdView(view: View, first: Line, second: Line, sign: 1 | -1): Line {
  const [paid, incurred] = MEASURES.map((measure) =>
    mayShareMoney(first, second) ? added(first[measure], second[measure], sign) : undefined
  );
  // One premium column that serves every view is not ceded in full.
  const hasOwnPremiums = first.premium?.some((amount, i) => amount !== second.premium?.[i]);
  const premium =
    (paid || incurred) &&
    hasOwnPremiums &&
    first.premium &&
    second.premium &&
    addedRow(first.premium, second.premium, sign);
  return {
    name: `${view.of} (${view.kind})`,
    view,
    ...moneyOf(first),
    ...(first.overlaps && {overlaps: first.overlaps}),
    ...(paid && {paid}),
    ...(incurred && {incurred}),
    ...(premium && {premium})
  };
}

function added(first: Triangle | undefined, second: Triangle | undefined, sign: 1 | -1): Triangle | undefined {
  const shape = ({origins, ages, valuation}: Triangle): string =>
    `${origins.map(({start}) => start)} ${ages} ${valuation}`;
  if (!first || !second || shape(first) !== shape(second)) return undefined;
  return {...first, values: first.values.map((row, i) => addedRow(row, second.values[i], sign))};
}

function addedRow(first: Amounts, second: Amounts, sign: 1 | -1): Amounts {
  return first.map((amount, j) => {
    const other = second[j] ?? null;
    return amount === null || other === null ? null : amount + sign * other;
  });
}
