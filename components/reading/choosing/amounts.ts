// Brings a line's triangles and premiums to paid and incurred amounts in one unit.
import {sum} from "d3";
import {InputError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import type {Money, Triangle} from "../../triangles/triangle.ts";
import {quoted} from "../cells/sheet.ts";
import type {PremiumPart, TrianglePart} from "../parts.ts";
import {override} from "../read-options.ts";
import type {Measure} from "../reading.ts";

export type AmountPart = TrianglePart & {readonly measure: Measure};

export interface LineAmounts {
  readonly parts: readonly AmountPart[];
  readonly premiums: readonly PremiumPart[];
  readonly money: Money;
}

/** Figures of one line that are this many times each other are not in one unit. */
const APART = 100;

export function lineAmounts(
  name: string,
  given: readonly TrianglePart[],
  givenPremiums: readonly PremiumPart[],
  warnings: string[]
): LineAmounts {
  const ofMoney = given.map((part) => (part.perPremium ? timesPremium(part, givenPremiums[0]) : part));
  const base = ["paid", "incurred"].flatMap((measure) => ofMoney.filter((part) => part.measure === measure))[0];
  const size = sizeOf(base.triangle);
  const scaleFor = ({sheet, money = {}}: TrianglePart | PremiumPart, what: string, own: number): number => {
    const unitOf = ({unit, currency}: Money = {}): number | undefined => unit ?? (currency ? 1 : undefined);
    const stated = (unitOf(money) ?? Number.NaN) / (unitOf(base.money) ?? Number.NaN);
    const gap = (scale: number): number => Math.abs(Math.log((own * scale) / size));
    const both = `${quoted(name)}: the ${what} of ${sheet} and the ${base.measure} amounts of ${base.sheet}`;
    const currencies = [money.currency, base.money?.currency];
    if (currencies.every((code) => code?.length === 3) && currencies[0] !== currencies[1]) {
      throw new InputError(`${both} are in different currencies, ${currencies.join(" and ")}. Convert one.`);
    }
    if (stated > 0 && stated !== 1 && !(gap(stated) > gap(1))) {
      warnings.push(
        `${both} are in different units, as their titles say. The first were ${stated > 1 ? "multiplied" : "divided"} by ${formatNumber(Math.max(stated, 1 / stated))}.`
      );
      return stated;
    }
    if (own > 0 && size > 0 && gap(1) > Math.log(APART) && (what !== "case reserves" || own > size)) {
      warnings.push(
        `${both} differ in size by ${formatNumber(Math.round(Math.exp(gap(1))))} times. Check that they are in one unit, and that neither is a count.`
      );
    }
    return 1;
  };
  const scaled = ofMoney.map((part) => {
    const scale =
      part === base
        ? 1
        : scaleFor(part, part.measure === "case" ? "case reserves" : `${part.measure} amounts`, sizeOf(part.triangle));
    return scale === 1 ? part : {...part, triangle: mapped(part.triangle, (value) => value * scale)};
  });
  const premiums = givenPremiums.map((part) => {
    const scale = scaleFor(part, "premiums", sum(part.byOrigin.values()) / part.byOrigin.size);
    return {
      ...part,
      byOrigin: new Map(
        Array.from(part.byOrigin, ([start, value]) => [start, scale === 1 ? value : exact(value * scale)])
      )
    };
  });
  const parts = scaled.filter((part): part is AmountPart => part.measure !== "case");
  const reserves = scaled.find(({measure}) => measure === "case");
  return {
    parts: reserves && parts.length === 1 ? [...parts, ...withReserves(parts[0], reserves, warnings)] : parts,
    premiums,
    money: base.money ?? {}
  };
}

function timesPremium(part: TrianglePart, premium: PremiumPart | undefined): TrianglePart {
  const {sheet, line, triangle, perPremium = 1} = part;
  const lacking = triangle.origins.find(
    ({start}, i) => !premium?.byOrigin.has(start) && triangle.values[i].some(Boolean)
  );
  if (lacking) {
    throw new InputError(
      `${sheet}: the figures of ${quoted(line)} are loss ratios or percentages, not amounts, and there is no premium ${premium ? `for ${lacking.label} ` : ""}to multiply them by. Add a column of premiums, or set ${override("premiumColumn")}.`,
      "tables"
    );
  }
  const amounts = mapped(
    triangle,
    (ratio, i) => (ratio * (premium?.byOrigin.get(triangle.origins[i].start) ?? 0)) / perPremium
  );
  return {...part, triangle: amounts, money: premium?.money, source: "loss ratios times premium"};
}

/** Incurred is paid plus case reserves, so either gives the other. */
function withReserves(part: AmountPart, reserves: TrianglePart, warnings: string[]): AmountPart[] {
  const {origins, ages, valuation, originMonths} = reserves.triangle;
  if (valuation !== part.triangle.valuation || originMonths !== part.triangle.originMonths) {
    warnings.push(
      `${reserves.sheet}: the case reserves of ${quoted(part.line)} were left out, as their dates are not those of its ${part.measure} amounts.`
    );
    return [];
  }
  const [sign, measure, source] =
    part.measure === "paid"
      ? ([1, "incurred", "paid plus case reserves"] as const)
      : ([-1, "paid", "incurred less case reserves"] as const);
  const rows = new Map(origins.map(({start}, i) => [start, reserves.triangle.values[i]]));
  // An accounting format shows a reserve of nothing as a dash.
  const dashes = new Set(
    reserves.doubts.filter(({reason}) => reason.startsWith("a dash")).map(({origin, age}) => `${origin} ${age}`)
  );
  const triangle = mapped(part.triangle, (value, i, j) => {
    const [{start, label}, age] = [part.triangle.origins[i], part.triangle.ages[j]];
    const reserve = rows.get(start)?.[ages.indexOf(age)] ?? (dashes.has(`${label} ${age}`) ? 0 : null);
    return reserve === null ? null : value + sign * reserve;
  });
  return [{...part, sheet: reserves.sheet, measure, source, triangle, doubts: []}];
}

function mapped(triangle: Triangle, change: (value: number, i: number, j: number) => number | null): Triangle {
  const values = triangle.values.map((row, i) =>
    row.map((value, j) => {
      const changed = value === null ? null : change(value, i, j);
      return changed === null ? null : exact(changed);
    })
  );
  return {...triangle, values};
}

/** Rounding to the digits that a double holds keeps 0.231 × 5200 at 1201.2. */
function exact(value: number): number {
  return Number(value.toPrecision(15));
}

/** The mean over origins of each one's largest amount. */
function sizeOf({values}: Triangle): number {
  return sum(values, (row) => Math.max(0, ...row.map((value) => Math.abs(value ?? 0)))) / values.length;
}
