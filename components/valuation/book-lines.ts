import {min} from "d3";
import {InputError} from "../errors.ts";
import type {Judgment} from "../reserving/judgment.ts";
import {isInCurrency, moneyInWords, moneyOf, scaleLine, UNITS} from "../triangles/money.ts";
import type {Line, Money} from "../triangles/triangle.ts";
import {missingViews, viewsOf} from "../triangles/views.ts";
import {type Assumptions, type LineSettings, ownSettings, settingsFor} from "./assumptions.ts";
import {currencyCode} from "./money-parameters.ts";
import {acrossViews} from "./views.ts";

/** The lines and the assumptions as they are valued. */
export interface Book {
  /** In the order given and in the book's money; after them, each view that follows from two others. */
  readonly lines: readonly BookLine[];
  /** With each judgment in the book's money and shared among views. They do not have the simulation's key. */
  readonly assumptions: Assumptions;
}

export interface BookLine {
  readonly line: Line;
  /** What its amounts were multiplied by. */
  readonly factor: number;
  /** Present where it was converted from another currency. */
  readonly exchangeRate?: number;
  /** How it differs from the line that was read. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const FORMULAS = {gross: "net plus ceded", net: "gross less ceded"} as const;

export function bookOf(given: readonly Line[], assumptions: Assumptions): Book {
  if (assumptions.settings.exchangeRates.length > 0 && !moneyIn(assumptions.settings).currency) {
    throw new InputError("Exchange rates need the currency that they convert to. Set currency.", "currency");
  }
  const read = withStatedMoney(given, assumptions).map((line, _, all) => inBookMoney(line, all, assumptions));
  const derived = missingViews(read.map(({line}) => line)).map((line): BookLine => {
    const {of, kind = "ceded"} = line.view ?? {};
    const source = read.find((other) => other.line.view?.of === of) as BookLine;
    const notes = kind === "ceded" ? [] : [`Its amounts were not given, and are ${FORMULAS[kind]}.`];
    return {...source, line, notes: [...notes, ...source.notes]};
  });
  const lines = [...read, ...derived];
  const judgments = Object.entries(assumptions.judgments).map(([name, judgment]) => [
    name,
    scaleJudgment(judgment, lines.find(({line}) => line.name === name)?.factor ?? 1)
  ]);
  const converted = {...assumptions, judgments: Object.fromEntries(judgments)};
  return {
    lines,
    assumptions: acrossViews(
      converted,
      lines.map(({line}) => line)
    )
  };
}

/** The lines unconverted, each marked with its money: by its own settings, its file, its other views or else the book. */
export function withStatedMoney(lines: readonly Line[], assumptions: Assumptions): Line[] {
  const families = viewsOf(lines);
  return lines.map((line) => {
    const views = families.find(({of}) => of === line.view?.of);
    const stated = [views?.ceded, views?.net, views?.gross, line].map(
      (each) => each && {...moneyOf(each), ...moneyIn(ownSettings(assumptions, each.name))}
    );
    return Object.assign({...line}, moneyIn(assumptions.settings), ...stated);
  });
}

function moneyIn({moneyUnit = "as-read", currency = ""}: LineSettings): Money {
  const unit = moneyUnit === "as-read" ? undefined : UNITS[moneyUnit];
  return moneyOf({unit, currency: currencyCode(currency) || undefined});
}

/** Unless the book names a unit, it takes the smallest that a line states. With no rate, a line keeps its currency. */
function inBookMoney(line: Line, all: readonly Line[], assumptions: Assumptions): BookLine {
  const from = moneyOf(line);
  const {unit = min(all, (each) => each.unit), currency} = moneyIn(assumptions.settings);
  const isForeign = !!from.currency && !!currency && !isInCurrency(from.currency, currency);
  const rates = isForeign ? settingsFor(assumptions, line.name).exchangeRates : [];
  const rate = rates.find((row) => isInCurrency(from.currency ?? "", currencyCode(row.currency)))?.rate;
  const to = moneyOf({
    unit: from.unit && unit,
    currency: isForeign && rate === undefined ? from.currency : (currency ?? from.currency)
  });
  const factor = ((rate ?? 1) * (from.unit ?? 1)) / (to.unit ?? 1);
  const atRate = rate === undefined ? "" : ` at ${rate} in every year`;
  const note = `It was read in ${moneyInWords(from)}, and is converted to ${moneyInWords(to)}${atRate}, as is any ultimate or reserve selected for it.`;
  const unconverted = `It is in ${from.currency}, not the book's ${currency}, and exchangeRates has no rate for that. It is valued in ${from.currency}.`;
  return {
    line: {...(factor === 1 ? line : scaleLine(line, factor)), ...to},
    factor,
    ...(rate !== undefined && {exchangeRate: rate}),
    notes: factor === 1 ? [] : [note],
    warnings: [
      ...(isForeign && rate === undefined ? [unconverted] : []),
      ...(!from.unit && unit && unit > 1
        ? [
            `It states no unit, and other lines are in ${moneyInWords({unit})}. If it is not, give it its own moneyUnit.`
          ]
        : [])
    ]
  };
}

export function scaleJudgment(judgment: Judgment, factor: number): Judgment {
  const {selections, selectedReserve} = judgment;
  return {
    ...judgment,
    ...(selections && {
      selections: selections.map((each) => ("ultimate" in each ? {...each, ultimate: factor * each.ultimate} : each))
    }),
    ...(selectedReserve && {selectedReserve: factor * selectedReserve})
  };
}
