import {isUnavailable} from "../../../errors.ts";
import type {YieldCurve} from "../../../finance/yield-curve.ts";
import type {Charges} from "../../../margins/method.ts";
import {listOf} from "../../../reserving/describe.ts";
import {isSame} from "../../../settings.ts";
import type {Row, TableExhibit} from "../../exhibit.ts";
import {type Findings, singleLines} from "../section.ts";

/** The rates that a reader of the workbook may change, and formulas that read them. */
export interface Rates {
  readonly table: TableExhibit;
  /** Undefined for a curve that is no line's own. */
  spot(curve: YieldCurve, time: number): string | undefined;
  charge(charges: Charges): string | undefined;
}

const SHIFT = "[rates|shift|rate]";

export function ratesOf(findings: Findings): Rates {
  const curves: Shared<YieldCurve>[] = [];
  const charges: Shared<{label: string; rate: number}>[] = [];
  const lines = singleLines(findings);
  for (const {name, comparison, entry} of lines) {
    if (!isUnavailable(comparison)) share(curves, comparison.basis.curve, name);
    if (!isUnavailable(entry) && entry.result.charges) share(charges, chargeOf(entry.result.charges), name);
  }
  const whose = <T>(all: readonly Shared<T>[], k: number): string =>
    all.length > 1 ? `: ${listOf(all[k].lines)}` : "";
  const input = (key: string, label: string, value: number): Row => ({key, label, cells: {rate: {value}}});
  const rows = [
    input("shift", "Shift added to every risk-free rate", 0),
    ...charges.map(({value}, k) => input(`charge-${k}`, `${value.label}${whose(charges, k)}`, value.rate)),
    ...curves.flatMap(({value: curve}, k): Row[] =>
      curve.length === 1
        ? [input(`${k}-0`, `Risk-free rate${whose(curves, k)}`, curve[0].rate)]
        : [
            {key: `#${k}`, label: `Spot rates by maturity${whose(curves, k)}`, style: "heading", cells: {}},
            ...curve.map(({maturity, rate}, point) =>
              input(`${k}-${point}`, `${+maturity.toFixed(4)} ${maturity === 1 ? "year" : "years"}`, rate)
            )
          ]
    )
  ];
  return {
    table: {
      kind: "table",
      id: "rates",
      title: "Rates that you may change",
      caption: "A change here reaches the discounting, the charges on capital and the summary's table.",
      rowHeading: "Rate",
      format: {unit: "rate", decimals: 3},
      columns: [{key: "rate", label: "Value"}],
      rows
    },
    spot(curve, time) {
      const k = curves.findIndex(({value}) => isSame(value, curve));
      return k < 0 ? undefined : spotFormula(curve, time, (point) => `[rates|${k}-${point}|rate]+${SHIFT}`);
    },
    charge(given) {
      const k = charges.findIndex(({value}) => isSame(value, chargeOf(given)));
      return k < 0 ? undefined : `[rates|charge-${k}|rate]`;
    }
  };
}

interface Shared<T> {
  readonly value: T;
  readonly lines: string[];
}

function share<T>(all: Shared<T>[], value: T, line: string): void {
  const known = all.find((each) => isSame(each.value, value));
  if (known) known.lines.push(line);
  else all.push({value, lines: [line]});
}

function chargeOf(charges: Charges): {label: string; rate: number} {
  return charges.kind === "prescribed"
    ? {label: "Cost of capital", rate: charges.rate}
    : {label: "Required return", rate: charges.requiredReturn};
}

/** `spotRate` as a formula: forward rates are constant between maturities, and the spot rate is flat beyond them. */
function spotFormula(curve: YieldCurve, time: number, rateAt: (point: number) => string): string {
  const after = curve.findIndex(({maturity}) => maturity >= time);
  if (after < 0) return rateAt(curve.length - 1);
  if (after === 0 || curve[after].maturity === time) return rateAt(after);
  const [from, to] = [curve[after - 1].maturity, curve[after].maturity];
  const weight = (((time - from) / (to - from)) * to) / time;
  return `(1+${rateAt(after - 1)})^${1 - weight}*(1+${rateAt(after)})^${weight}-1`;
}
