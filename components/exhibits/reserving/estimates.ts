import {max, range, sum} from "d3";
import {isUnavailable} from "../../errors.ts";
import {yearlyAmounts} from "../../finance/cash-flows.ts";
import {amountFormat, type Format, formatNumber} from "../../format.ts";
import type {OriginEstimate} from "../../reserving/liability.ts";
import type {ErrorParts} from "../../reserving/mack/errors.ts";
import {SELECTION_NAMES} from "../../reserving/origins/selections.ts";
import {models} from "../../reserving/registry.ts";
import {amountsIn} from "../../triangles/money.ts";
import type {LineValuation, ModelResult} from "../../valuation/valuation.ts";
import type {Row, TableExhibit} from "../exhibit.ts";

type Valued = Pick<LineValuation, "name" | "models" | "unit" | "currency">;

const CV = {key: "cv", label: "CV", format: {unit: "rate"}} as const;
const CASE_AND_IBNR = [
  {key: "caseReserves", label: "Case reserves"},
  {key: "ibnr", label: "IBNR"}
] as const;

const SELECTION_COLUMNS = [
  {key: "method", label: "Method", group: "Selection"},
  {key: "lossRatio", label: "Loss ratio", group: "Selection", format: {unit: "rate"}},
  {key: "modelUltimate", label: "Model's ultimate", group: "Selection"}
] as const;

/** The models side by side. One that gives no figures says why. */
export function modelsTable(line: Valued): TableExhibit {
  const rows = Object.entries(line.models).map(([id, result]): Row => {
    const row = {key: id, label: titleOf(id)};
    if (isUnavailable(result)) return {...row, cells: {}, remark: result.unavailable};
    const {ultimate, unpaid, bestEstimate, caseReserves, ibnr, standardError, oneYearErrors, warnings} = result;
    const marked =
      warnings.length > 0 ? ({value: unpaid, mark: "doubtful", note: warnings.join(" ")} as const) : unpaid;
    return {
      ...row,
      cells: {
        ultimate,
        unpaid: marked,
        ...(caseReserves !== undefined && {caseReserves, ibnr}),
        bestEstimate,
        standardError,
        cv: cvOf(standardError, unpaid),
        oneYearError: oneYearErrors?.[0],
        ...errorParts(result)
      }
    };
  });
  const error = (key: string, label: string): TableExhibit["columns"][number] => ({
    key,
    label,
    group: "Standard error"
  });
  return {
    kind: "table",
    id: "models",
    title: "The reserving models side by side",
    caption: `${line.name}. ${amountsIn(line)}`,
    rowHeading: "Model",
    format: formatOf(line),
    columns: [
      {key: "ultimate", label: "Ultimate"},
      ...(fitted(line).some(([, {caseReserves}]) => caseReserves !== undefined) ? CASE_AND_IBNR : []),
      {key: "unpaid", label: "Unpaid"},
      {key: "bestEstimate", label: "Discounted"},
      error("standardError", "Total"),
      error("processError", "Process"),
      error("parameterError", "Parameter"),
      error("oneYearError", "One year"),
      CV
    ],
    rows,
    notes: [
      "Errors are undiscounted. The one-year error is that of the change in the estimate over the next year. The CV is the total error over the unpaid amount."
    ]
  };
}

/** One model's estimates by origin, with the notes that say how they were made. */
export function originTable(line: Valued, model: string): TableExhibit {
  const result = line.models[model];
  const origins = isUnavailable(result) ? [] : result.origins;
  const cells = ({
    paid,
    ultimate,
    standardError,
    caseReserves,
    ibnr
  }: Omit<OriginEstimate, "origin">): Row["cells"] => ({
    paid,
    ...(caseReserves !== undefined && {caseReserves, ibnr}),
    unpaid: ultimate - paid,
    ultimate,
    standardError,
    cv: cvOf(standardError, ultimate - paid)
  });
  const total = {key: "#total", label: "Total", style: "total"} as const;
  return {
    kind: "table",
    id: `origins-${model}`,
    title: `Estimates by origin: ${titleOf(model)}`,
    caption: `${line.name}, undiscounted. ${amountsIn(line)}`,
    rowHeading: "Origin",
    format: formatOf(line),
    columns: [
      {key: "paid", label: "Paid to date"},
      ...(origins.some(({caseReserves}) => caseReserves !== undefined) ? CASE_AND_IBNR : []),
      {key: "unpaid", label: "Unpaid"},
      {key: "ultimate", label: "Ultimate"},
      {key: "standardError", label: "Standard error"},
      CV,
      ...(origins.some(({selection}) => selection) ? SELECTION_COLUMNS : [])
    ],
    ...(isUnavailable(result)
      ? {rows: [{...total, cells: {}, remark: result.unavailable}]}
      : {
          rows: [
            ...origins.map((estimate) => ({
              key: estimate.origin,
              label: estimate.earned
                ? `${estimate.origin} (${formatNumber(estimate.earned, {unit: "rate", decimals: 0})} earned)`
                : estimate.origin,
              cells: {...cells(estimate), ...selectionCells(estimate)}
            })),
            {...total, cells: cells({...result, payments: undefined, paid: result.ultimate - result.unpaid})}
          ],
          notes: result.notes,
          warnings: result.warnings
        })
  };
}

/** Each model's expected payments, and the error of its claims development result, by future year. */
export function futureYearsTable(line: Valued): TableExhibit {
  const series = fitted(line).flatMap(([id, {payments, oneYearErrors}]) => {
    const paid = yearlyAmounts(payments);
    const column = (key: string, label: string, values: readonly number[], total: number) => ({
      key: `${id}-${key}`,
      label,
      group: titleOf(id),
      values,
      total
    });
    return [
      column("payments", "Payments", paid, sum(paid)),
      ...(oneYearErrors ? [column("error", "One-year error", oneYearErrors, Math.hypot(...oneYearErrors))] : [])
    ];
  });
  const cells = (pick: (column: (typeof series)[number]) => number | undefined): Row["cells"] =>
    Object.fromEntries(series.map((column) => [column.key, pick(column) ?? null]));
  return {
    kind: "table",
    id: "future-years",
    title: "Expected payments and one-year errors, by future year",
    caption: `${line.name}, undiscounted. ${amountsIn(line)}`,
    rowHeading: "Year",
    format: formatOf(line),
    columns: series.map(({key, label, group}) => ({key, label, group})),
    rows: [
      ...range(max(series, ({values}) => values.length) ?? 0).map((year) => ({
        key: String(year + 1),
        label: String(year + 1),
        cells: cells(({values}) => values[year])
      })),
      {key: "total", label: "All years", style: "total", cells: cells(({total}) => total)}
    ],
    notes: [
      "A one-year error is the standard error of that year's change in the estimate. Over all years they add in squares."
    ]
  };
}

function selectionCells({selection}: OriginEstimate): Row["cells"] {
  return selection ? {...selection, method: SELECTION_NAMES[selection.method]} : {};
}

function fitted({models}: Valued): [string, ModelResult][] {
  return Object.entries(models).filter((entry): entry is [string, ModelResult] => !isUnavailable(entry[1]));
}

function titleOf(id: string): string {
  return models.find((model) => model.id === id)?.title ?? id;
}

function formatOf(line: Valued): Format {
  return amountFormat(max(fitted(line), ([, {unpaid}]) => Math.abs(unpaid)) ?? 0);
}

function cvOf(standardError: number, unpaid: number): number | null {
  return unpaid > 1e-9 * standardError && unpaid > 0 ? standardError / unpaid : null;
}

/** The parts in a model's details are unscaled, so they are brought to the total that is shown. */
function errorParts({details, standardError}: ModelResult): Row["cells"] {
  const {processError, parameterError} = (details ?? {}) as Partial<ErrorParts>;
  if (processError === undefined || parameterError === undefined) return {};
  const scale = standardError === 0 ? 0 : standardError / Math.hypot(processError, parameterError);
  return {processError: scale * processError, parameterError: scale * parameterError};
}
