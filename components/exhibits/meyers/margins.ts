import {sum} from "d3";
import {available, isUnavailable} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {amountsIn, amountsOfEach} from "../../triangles/money.ts";
import {shareMargin} from "../../valuation/diversification.ts";
import type {Diversification} from "../../valuation/valuation.ts";
import type {Column, Row, TableExhibit} from "../exhibit.ts";
import type {Result, Study, Subject, Way} from "./study.ts";

const SHARE = {unit: "rate", decimals: 0} as const;

/** Each line's margin both ways, their sum, and the margin of the lines together. */
export function marginsTable(study: Study): TableExhibit {
  const {settings, ways, lines, together} = study;
  const both = ways.length > 1;
  const total = (figure: (line: Subject) => number | null): number | null =>
    study.added.some((line) => figure(line) === null) ? null : sum(study.added, figure);
  const cellsOf = (margin: (way: Way) => number | null): Row["cells"] => {
    const [reweighted, exact] = ways.map(margin);
    const shortfall = reweighted !== null && exact ? 1 - reweighted / exact : null;
    return {...Object.fromEntries(ways.map((way) => [way.key, margin(way)])), shortfall};
  };
  const rowOf = (key: string, subject: Subject): Row => ({
    key,
    label: subject.name,
    cells: {
      bestEstimate: subject.bestEstimate,
      ...cellsOf((way) => resultOf(subject, way)?.margin ?? null),
      ...Object.fromEntries(ways.map((way) => [`${way.key}Error`, resultOf(subject, way)?.monteCarloError]))
    },
    remark: ways.map(({key: way}) => subject.results[way]).find(isUnavailable)?.unavailable
  });
  const sumRow: Row = {
    key: "sum",
    label: study.added.length < lines.length ? "Sum of the net and distinct lines" : "Sum of the lines",
    style: "subtotal",
    cells: {
      bestEstimate: total(({bestEstimate}) => bestEstimate),
      ...cellsOf((way) => total((line) => resultOf(line, way)?.margin ?? null))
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
      ...ways.flatMap(({key, label: group}): Column[] => [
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

/** The combined margin shared among the lines, both ways. */
export function allocationTable(study: Study): TableExhibit {
  const {ways, added: lines, others, settings} = study;
  const together = available(study.together);
  const margin = ({results}: Subject, {key}: Way): number => available(results[key]).margin;
  const shares = ways.map((way) =>
    shareMargin(
      margin(together, way),
      lines.map((line, k) => ({
        name: line.name,
        standalone: margin(line, way),
        marginal: margin(together, way) - margin(others[k], way)
      }))
    )
  );
  const row = (key: string, label: string, figures: (share: Diversification, way: Way) => Row["cells"]): Row => ({
    key,
    label,
    cells: Object.fromEntries(
      ways.flatMap((way, w) =>
        Object.entries(figures(shares[w], way)).map(([column, cell]) => [`${way.key} ${column}`, cell])
      )
    )
  });
  const dependence =
    settings.correlation === 0
      ? "The lines are independent."
      : `The lines are joined by a normal copula with correlation ${settings.correlation}.`;
  return {
    kind: "table",
    id: "allocation",
    title: "The diversification credit, and each line's share of the combined margin",
    caption: `${dependence} ${amountsIn(together)}`,
    rowHeading: "Line",
    format: lines[0].format,
    columns: ways.flatMap(({key, label: group}) => [
      {key: `${key} standalone`, label: "Alone", group},
      {key: `${key} marginal`, label: "Marginal", group},
      {key: `${key} allocated`, label: "Allocated", group}
    ]),
    rows: [
      ...lines.map(({name}, k) => row(`line-${k + 1}`, name, (share) => ({...share.lines[k]}))),
      {
        ...row("total", "Total", (share, way) => ({
          standalone: share.standaloneTotal,
          marginal: sum(share.lines, ({marginal}) => marginal),
          allocated: margin(together, way)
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
export function headline(study: Study, line: Subject): string {
  const [reweighted, exact] = study.ways.map((way) => resultOf(line, way)?.margin);
  if (reweighted === undefined || exact === undefined || line.bestEstimate === null) {
    return `${line.name} has no margin, for the reason in the table.`;
  }
  const amount = (value: number): string => formatNumber(value, line.format);
  return `${line.name} has a best estimate of ${amount(line.bestEstimate)}. The column's method adds a margin of ${amount(reweighted)}; the exact calculation adds ${amount(exact)}.`;
}

export function describeRates({settings}: Study): string {
  const percent = (rate: number): string => `${+(rate * 100).toPrecision(10)}%`;
  const measure = settings.capitalMeasure === "tvar" ? "TVaR" : "VaR";
  return `i = ${percent(settings.riskFreeRate)}, r = ${percent(settings.requiredReturn)}, ${measure} at ${percent(settings.capitalLevel)}.`;
}

export function versionOf({settings}: Study): string {
  return settings.model === "csr" ? "2019" : "2016";
}

function resultOf({results}: Subject, {key}: Way): Result | undefined {
  const result = results[key];
  return isUnavailable(result) ? undefined : result;
}
