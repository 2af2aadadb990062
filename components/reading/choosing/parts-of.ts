// A chosen table as cumulative triangles and premiums.
import type {Money, Month} from "../../triangles/triangle.ts";
import {isDash, isNotAvailable, numberAt} from "../cells/numbers.ts";
import {cellAt, columnName, sheetName, someOf, textOf} from "../cells/sheet.ts";
import {placeName} from "../classifying/by-arithmetic.ts";
import {isOwnOutput} from "../classifying/candidates.ts";
import {slotOf} from "../classifying/roles.ts";
import {cumulate, guessAmounts} from "../cumulate.ts";
import {originsOf} from "../grid.ts";
import type {Parts, PremiumPart, TrianglePart} from "../parts.ts";
import {override} from "../read-options.ts";
import type {Understood} from "../reading.ts";
import {amountsIn, moneyIn, quantitiesIn, viewIn} from "../words/meanings.ts";
import {says} from "../words/says.ts";
import type {Decision} from "./choose.ts";
import {KINDS, stripped, VIEWS} from "./names.ts";
import {lineNameOf, SUFFIXES, viewOf} from "./rivals.ts";

/** `used` is every table that was chosen. */
export function partsOf(decision: Decision, used: readonly Decision[]): Parts {
  const {table, role, shape} = decision;
  const warnings = [...decision.warnings, ...decision.doubts, ...assumedWarnings(decision, used)];
  const money = moneyOf(decision);
  const premiums = premiumsOf(decision, money, warnings);
  if (!decision.amounts) return {triangles: [], premiums, warnings};

  const amounts = amountsOf(decision, warnings);
  const sheet = sheetName(table.sheet);
  const read = decision.triangles.map(({line: own, cut, development}) => {
    const line = lineNameOf(decision, own);
    return {sheet, line, development, money, ...cumulate(cut, amounts, `${sheet}, ${line}`)};
  });
  if (role === "premium") {
    const heading = decision.labels.find((label) => says("premium", label)) ?? "Premium";
    const latest = read.map(({line, triangle: {origins, values}}) => ({
      sheet,
      line,
      heading,
      money,
      byOrigin: new Map(
        origins.flatMap(({start}, i) =>
          values[i]
            .filter((value) => value !== null)
            .slice(-1)
            .map((value) => [start, value] as const)
        )
      )
    }));
    return {
      triangles: [],
      premiums: latest,
      warnings,
      notes: [`${sheet}: each origin's premium is its latest in ${placeName(decision)}.`]
    };
  }
  const inPercent = role.endsWith("Ratio") && !shape.percent && shape.typical > 4;
  if (inPercent) warnings.push(`${sheet}: the loss ratios were taken as percentages, judging by their size.`);
  const view = statedViewOf(decision);
  const common = {
    measure: slotOf(role) as TrianglePart["measure"],
    layout: table.layout === "long" ? "long" : table.sheet.transposed ? "transposed" : "wide",
    amounts,
    ...(view && {view}),
    ...(role.endsWith("Ratio") && {perPremium: inPercent ? 100 : 1})
  } as const;
  return {triangles: read.map((part) => ({...part, ...common})), premiums, warnings};
}

/** Gross, ceded or net, where a title or heading says, and what else that text names. */
function statedViewOf(decision: Decision): TrianglePart["view"] {
  const kind = viewOf(decision);
  const label = decision.labels.find((text) => viewIn(text) === kind) ?? "";
  return kind && {kind, of: stripped(label, [...VIEWS, ...KINDS])};
}

/** Case reserves and premiums stand at each date, unless their own words say that they are movements. */
function amountsOf(
  {table, labels, role, settings, triangles, shown}: Decision,
  warnings: string[]
): Understood["amounts"] {
  const weakly = (label: string): boolean => says("inPeriod", label);
  if (role === "case" || role === "premium") {
    const own = labels.find((label) => quantitiesIn(label).length > 0) ?? "";
    return amountsIn(own) ?? (weakly(own) ? "incremental" : "cumulative");
  }
  if (settings.amounts !== "auto") return warnIfUnlike(settings.amounts);
  const byDate = says("transactionDate", table.headings[table.development ?? -1]);
  const stated = isOwnOutput(table)
    ? "cumulative"
    : (shown ?? labels.map(amountsIn).find(Boolean) ?? (labels.slice(0, -1).some(weakly) ? "incremental" : undefined));
  if (stated) return shown ?? warnIfUnlike(stated);
  const guess = guessOf();
  const amounts = byDate && !guess.sure ? "incremental" : guess.amounts;
  if (!guess.sure || amounts === "incremental" || byDate) {
    const how = guess.sure
      ? amounts === "incremental"
        ? "they fall"
        : "they rise"
      : "much they fall, which is not conclusive";
    warnings.push(`${taken(amounts)}, judging by how ${how}. If they are not, set ${other(amounts)}.`);
  }
  return amounts;

  function guessOf(): ReturnType<typeof guessAmounts> {
    return guessAmounts(
      triangles.map(({cut}) => cut),
      slotOf(role) === "incurred" ? "incurred" : "paid"
    );
  }
  function taken(as: string): string {
    return `${sheetName(table.sheet)}: the ${slotOf(role)} amounts were taken as ${as}`;
  }
  function other(as: string): string {
    return override("amounts", as === "cumulative" ? "incremental" : "cumulative");
  }
  function warnIfUnlike(as: Understood["amounts"]): Understood["amounts"] {
    const look = guessOf();
    if (look.sure && look.amounts !== as)
      warnings.push(`${taken(as)}, as stated, but they look ${look.amounts}. If they are, set ${other(as)}.`);
    return as;
  }
}

/** An unlabelled table is never called paid in silence when another reading is likely. */
function assumedWarnings(decision: Decision, used: readonly Decision[]): string[] {
  const {assumed, role, table, shape, labels, evidence, triangles} = decision;
  if (!assumed) return [];
  const name = sheetName(table.sheet);
  if (slotOf(role) === "incurred")
    return [
      `${name}: ${placeName(decision)} was taken as incurred: ${evidence[0]}. If it is not, give it a title that says what it is.`
    ];
  const {ages = [], originMonths = 12} = triangles[0]?.cut ?? {};
  const isYearly = originMonths === 12 && ages[0] >= 12 && ages.length > 3;
  const reasons: [boolean, string][] = [
    [
      labels.slice(0, -1).some((label) => quantitiesIn(label).length > 0) ||
        labels.some((label) => says("incurredShort", label) || quantitiesIn(label).length > 1),
      "its words could mean something else"
    ],
    [
      used.some((other) => !other.assumed && other.amounts && other.table.sheet.file === table.sheet.file),
      "other tables in the file do say"
    ],
    [role === "paidRatio", "loss ratios are as often incurred"],
    [!shape.whole && shape.largest < 2, "they are small enough to be loss ratios"],
    [shape.falling > 0.1 && shape.falling < 0.6, "they often fall, as incurred amounts do"],
    [shape.falling >= 0.6, "they fall with age, as case reserves also do"],
    [isYearly && shape.growth < 1.75, "they develop little, as incurred amounts and counts do"],
    [isYearly && shape.whole && shape.largest < 150, "they are small whole numbers, as counts are"]
  ];
  const [, reason] = reasons.find(([applies]) => applies) ?? [];
  return reason
    ? [
        `${name}: nothing says plainly what the amounts in ${placeName(decision)} are, and ${reason}. They were taken as paid. If they are not, set ${override("measure", "incurred")}.`
      ]
    : [];
}

/** The nearest statement of each. A note counts only if it is about nothing else. */
function moneyOf({labels, table}: Decision): Money {
  const notes = table.remarks.filter(
    (remark) =>
      quantitiesIn(remark).length === 0 &&
      !/\d{4}.*\d{4}/.test(remark) &&
      /^\W*(all |amounts|figures|values|in |en |currency|units?\b|\p{Sc}|[A-Z]{3,4}\b)/iu.test(remark)
  );
  const {unit, currency}: Money = Object.assign({}, ...[...labels.slice(0, -1), ...notes].map(moneyIn).reverse());
  return {...(unit && !table.sheet.showsScaled && {unit}), ...(currency && {currency})};
}

function premiumsOf(decision: Decision, money: Money, warnings: string[]): PremiumPart[] {
  const {table, settings, mark} = decision;
  const {sheet, headings} = table;
  // Where gross and net stand side by side, each takes only the premium that is its own.
  const view = SUFFIXES.has(decision) && decision.amounts && table.amounts.length > 1 ? viewOf(decision) : undefined;
  const column = view ? table.premiums.find((c) => (viewIn(headings[c]) ?? "gross") === view) : table.premium;
  if (column === undefined) return [];
  const heading = textOf(headings[column]) || columnName(sheet, column);
  return [...decision.rows].flatMap(([own, rows]) => {
    const line = lineNameOf(decision, own);
    const {origins, indexOf} = originsOf(table, rows, settings);
    const byOrigin = new Map<Month, number>();
    const differing = new Set<string>();
    const cellsSeen = new Map<string, number>();
    for (const row of rows) {
      const cell = cellAt(sheet, row, column);
      if (cell === null || isNotAvailable(cell) || isDash(cell)) continue;
      const {start, label} = origins[indexOf(row)];
      let value = numberAt(sheet, row, column, mark);
      if (settings.duplicates === "add") {
        const key = JSON.stringify([start, cellAt(sheet, row, table.development ?? -1)]);
        value += cellsSeen.get(key) ?? 0;
        cellsSeen.set(key, value);
      }
      const earlier = byOrigin.get(start) ?? value;
      if (earlier !== value && earlier * value !== 0 && settings.duplicates !== "add") differing.add(label);
      byOrigin.set(start, Math.abs(value) > Math.abs(earlier) ? value : earlier);
    }
    if (differing.size > 0) {
      warnings.push(
        `${sheetName(sheet)}, ${line}: the premium differs from row to row for ${someOf([...differing])}. The largest was taken.`
      );
    }
    return byOrigin.size === 0
      ? []
      : [{sheet: sheetName(sheet), line, heading, byOrigin, money: {...money, ...moneyIn(heading)}}];
  });
}
