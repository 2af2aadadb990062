import {max, sum} from "d3";
import type {YieldCurve} from "../../finance/yield-curve.ts";
import {amountFormat, formatNumber, formatSpan} from "../../format.ts";
import {yearsAveraged} from "../../reserving/chain-ladder/remarks.ts";
import {currentEstimates, type Estimate, reserveHistory} from "../../reserving/history.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import type {Liability} from "../../reserving/liability.ts";
import {amountsIn} from "../../triangles/money.ts";
import {dayBefore, type Line, type Triangle} from "../../triangles/triangle.ts";
import type {Row, TableExhibit} from "../exhibit.ts";

const MOST_ORIGINS = 40;

/** The valuation that the history leads up to. */
export interface Valued extends Pick<Liability, "origins" | "payments"> {
  readonly modelTitle: string;
}

/** Each origin's estimated ultimate at each past year end: one table undiscounted, and one discounted. */
export function historyTables(line: Line, judgment: Judgment, curve: YieldCurve, valued?: Valued): TableExhibit[] {
  const {kind, dates, estimates} = reserveHistory(line, judgment, curve);
  if (dates.length < 2) return [];
  const {origins, valuation} = line[kind] as Triangle;
  const current = valued ? currentEstimates(line, valued, judgment, curve) : [];
  const shown = [...origins.keys()].slice(-MOST_ORIGINS);
  const hasCurrent = shown.every((row) => current[row]);
  const isDecember = dates.every((date) => date % 12 === 0);

  const table = (figure: keyof Estimate): Pick<TableExhibit, "kind" | "rowHeading" | "format" | "columns" | "rows"> => {
    const at = (row: number, k: number): number | undefined => estimates[row][k]?.[figure];
    const movement = (row: number, k: number): number => (at(row, k) ?? Number.NaN) - (at(row, k - 1) ?? Number.NaN);
    const rows = shown.map((row): Row => {
      const known = estimates[row].flatMap((estimate) => estimate?.[figure] ?? []);
      const cells = {
        ...Object.fromEntries(dates.map((date, k) => [date, at(row, k) ?? null])),
        change: known.length > 1 ? known[known.length - 1] - known[0] : null,
        valued: current[row]?.[figure] ?? null
      };
      return {key: origins[row].label, label: origins[row].label, cells};
    });
    // d3's sum skips the origins that have no estimate at one of the two dates.
    const movements = dates.map((_, k) => (k === 0 ? null : sum(shown, (row) => movement(row, k))));
    const cells = {
      ...Object.fromEntries(dates.map((date, k) => [date, movements[k]])),
      change: sum(rows, (row) => row.cells.change as number | null)
    };
    return {
      kind: "table",
      rowHeading: "Origin",
      format: amountFormat(max(estimates.flat(), (estimate) => Math.abs(estimate?.ultimate ?? 0)) ?? 0),
      columns: [
        ...dates.map((date) => ({
          key: String(date),
          label: dayBefore(date).slice(0, isDecember ? 4 : 7),
          group: "Chain ladder at the end of"
        })),
        {key: "change", label: "Change"},
        ...(hasCurrent ? [{key: "valued", label: "As valued"}] : [])
      ],
      rows: [...rows, {key: "#movement", label: "Prior origins' change", style: "total", cells}]
    };
  };
  const caption = `${line.name}. ${amountsIn(line)}`;
  const notes = [
    `Each year's figures are those of the ${kind} chain ladder on the diagonals known then, averaging ${yearsAveraged(judgment)}, with today's exclusions and tail. Today's factor stands in at ages that no origin had reached, so early years gain from hindsight. They are not the reserves that were booked, and hold no margin.`,
    "Change is the latest estimate less the first shown. A negative change is favourable.",
    ...(hasCurrent ? [`As valued is at ${dayBefore(valuation)}, by ${valued?.modelTitle}, with any selections.`] : []),
    ...(origins.length > MOST_ORIGINS ? [`The latest ${MOST_ORIGINS} origins are shown.`] : [])
  ];
  const discounting = `Payments made and expected are all discounted to the start of their origin period, at ${curveInWords(curve)}, the same in every year. So neither the unwinding of the discount nor a change in rates shows as development.`;
  return [
    {id: "history", title: "Estimated ultimate at each year end, undiscounted", caption, ...table("ultimate"), notes},
    {
      id: "history-discounted",
      title: "Estimated ultimate at each year end, discounted",
      caption,
      ...table("discounted"),
      notes: [discounting]
    }
  ];
}

function curveInWords(curve: YieldCurve): string {
  const rates = curve.map(({rate}) => rate);
  const format = {unit: "rate", decimals: 2} as const;
  return new Set(rates).size === 1
    ? `this valuation's flat rate of ${formatNumber(rates[0], format)}`
    : `this valuation's yield curve (${formatSpan(Math.min(...rates), Math.max(...rates), format)})`;
}
