import {sum} from "d3";
import {available, isUnavailable} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {amountsIn, amountsOfEach} from "../../triangles/money.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import {shareMargin} from "../../valuation/diversification.ts";
import type {Diversification} from "../../valuation/valuation.ts";
import type {Column, Row, TableExhibit} from "../exhibit.ts";
import type {Calculation, PricedLines, Result, Study} from "./study.ts";

const SHARE = {unit: "rate", decimals: 0} as const;

/** Each line's margin by both calculations, their sum, and the margin of the lines together. */
export function marginsTable(study: Study): TableExhibit {
  const {settings, calculations, lines, together} = study;
  const both = calculations.length > 1;
  const total = (figure: (line: PricedLines) => number | null): number | null =>
    study.added.some((line) => figure(line) === null) ? null : sum(study.added, figure);
  const cellsOf = (margin: (calculation: Calculation) => number | null): Row["cells"] => {
    const [reweighted, exact] = calculations.map(margin);
    const shortfall = reweighted !== null && exact ? 1 - reweighted / exact : null;
    return {
      ...Object.fromEntries(calculations.map((calculation) => [calculation.key, margin(calculation)])),
      shortfall
    };
  };
  const rowOf = (key: string, priced: PricedLines): Row => ({
    key,
    label: priced.name,
    cells: {
      bestEstimate: priced.bestEstimate,
      ...cellsOf((calculation) => resultOf(priced, calculation)?.margin ?? null),
      ...Object.fromEntries(
        calculations.map((calculation) => [`${calculation.key}Error`, resultOf(priced, calculation)?.monteCarloError])
      )
    },
    remark: calculations.map(({key: calculation}) => priced.results[calculation]).find(isUnavailable)?.unavailable
  });
  const sumRow: Row = {
    key: "sum",
    label: study.added.length < lines.length ? "Sum of the net and distinct lines" : "Sum of the lines",
    style: "subtotal",
    cells: {
      bestEstimate: total(({bestEstimate}) => bestEstimate),
      ...cellsOf((calculation) => total((line) => resultOf(line, calculation)?.margin ?? null))
    }
  };
  const combined = isUnavailable(together) ? [] : [sumRow, {...rowOf("together", together), style: "total" as const}];
  return {
    kind: "table",
    id: `margins-${settings.model}`,
    title: `The cost-of-capital margin, by the ${versionOf(study)} model`,
    caption: `${describeRates(study)} ${amountsOfEach(lines)} The ± is one Monte Carlo standard error.`,
    rowHeading: "Line",
    format: lines[0].format,
    columns: [
      {key: "bestEstimate", label: "Best estimate"},
      ...calculations.flatMap(({key, label: group}): Column[] => [
        {key, label: "Margin", group},
        {key: `${key}Error`, label: "±", group}
      ]),
      ...(both ? [{key: "shortfall", label: "Reweighted is lower by", format: SHARE}] : [])
    ],
    rows: [...lines.map((line) => rowOf(`line-${line.index + 1}`, line)), ...combined],
    warnings: lines.flatMap((line) =>
      [line.liability, line.results.exact]
        .flatMap((result) => (isUnavailable(result) ? [] : (result.warnings ?? [])))
        .map((warning) => `${line.name}: ${warning}`)
    )
  };
}

/** The combined margin shared among the lines, by both calculations. */
export function allocationTable(study: Study): TableExhibit {
  const {calculations, added: lines, others} = study;
  const together = available(study.together);
  const margin = ({results}: PricedLines, {key}: Calculation): number => available(results[key]).margin;
  const shares = calculations.map((calculation) =>
    shareMargin(
      margin(together, calculation),
      lines.map((line, k) => ({
        name: line.name,
        standalone: margin(line, calculation),
        marginal: margin(together, calculation) - margin(others[k], calculation)
      }))
    )
  );
  const row = (
    key: string,
    label: string,
    figures: (share: Diversification, calculation: Calculation) => Row["cells"]
  ): Row => ({
    key,
    label,
    cells: Object.fromEntries(
      calculations.flatMap((calculation, w) =>
        Object.entries(figures(shares[w], calculation)).map(([column, cell]) => [`${calculation.key} ${column}`, cell])
      )
    )
  });
  return {
    kind: "table",
    id: "allocation",
    title: "The diversification credit, and each line's share of the combined margin",
    caption: `${describeDependence(study.correlations)} ${amountsIn(together)}`,
    rowHeading: "Line",
    format: lines[0].format,
    columns: calculations.flatMap(({key, label: group}) => [
      {key: `${key} standalone`, label: "Alone", group},
      {key: `${key} marginal`, label: "Marginal", group},
      {key: `${key} allocated`, label: "Allocated", group}
    ]),
    rows: [
      ...lines.map(({name}, k) => row(`line-${k + 1}`, name, (share) => ({...share.lines[k]}))),
      {
        ...row("total", "Total", (share, calculation) => ({
          standalone: share.standaloneTotal,
          marginal: sum(share.lines, ({marginal}) => marginal),
          allocated: margin(together, calculation)
        })),
        style: "subtotal"
      },
      row("credit", "Diversification credit", ({credit}) => ({allocated: credit})),
      {
        ...row("share", "As a share of the lines alone", ({credit, standaloneTotal}) => ({
          allocated: standaloneTotal === 0 ? null : credit / standaloneTotal
        })),
        format: SHARE
      }
    ],
    warnings: shares.some((share) => share.lines[0].allocated === null)
      ? ["Where the allocation is blank, the marginal contributions cancel or oppose the combined margin."]
      : []
  };
}

/** A sentence that gives one line's result. */
export function headline(study: Study, line: PricedLines): string {
  const [reweighted, exact] = study.calculations.map((calculation) => resultOf(line, calculation)?.margin);
  if (reweighted === undefined || exact === undefined || line.bestEstimate === null) {
    return `${line.name} has no margin, for the reason in the table.`;
  }
  const amount = (value: number): string => formatNumber(value, line.format);
  return `${line.name} has a best estimate of ${amount(line.bestEstimate)}. The column's method adds a margin of ${amount(reweighted)}; the exact calculation adds ${amount(exact)}.`;
}

export function describeRates({settings}: Study): string {
  const percent = (rate: number): string => `${+(rate * 100).toPrecision(10)}%`;
  const measure = settings.capitalMeasure === "tvar" ? "TVaR" : "VaR";
  const discount = settings.riskFreeCurve?.length ? "On the yield curve" : `i = ${percent(settings.riskFreeRate)}`;
  return `${discount}, r = ${percent(settings.requiredReturn)}, ${measure} at ${percent(settings.capitalLevel)}.`;
}

export function versionOf({settings}: Study): string {
  return settings.model === "csr" ? "2019" : "2016";
}

function resultOf({results}: PricedLines, {key}: Calculation): Result | undefined {
  const result = results[key];
  return isUnavailable(result) ? undefined : result;
}
