import {available, isUnavailable} from "../../errors.ts";
import {amountFormat, formatNumber} from "../../format.ts";
import {costOfCapitalExact} from "../../margins/cost-of-capital.ts";
import {priorFor} from "../../reserving/credibility/prior.ts";
import {isPower, type VarianceName} from "../../reserving/credibility/variances.ts";
import {formatAmount} from "../../reserving/describe.ts";
import {amountsIn} from "../../triangles/money.ts";
import type {LineValuation} from "../../valuation/valuation.ts";
import type {ChartExhibit, Row, TableExhibit} from "../exhibit.ts";
import {modelsTable} from "../reserving/estimates.ts";
import {fitOf} from "./study.ts";

const percent = (share: number): string => formatNumber(share, {unit: "rate", decimals: 0});

export function headline(line: LineValuation): string {
  const [fit, margin] = [line.models[line.model], line.methods[costOfCapitalExact.id]];
  if (isUnavailable(fit)) return fit.unavailable;
  const estimate = `For ${line.name}, the model puts the unpaid claims at ${formatAmount(fit.unpaid)}, with a standard error of ${formatAmount(fit.standardError)}.`;
  return isUnavailable(margin)
    ? estimate
    : `${estimate} Meyers' margin on that is ${formatAmount(margin.margin)}, over a discounted best estimate of ${formatAmount(margin.bestEstimate)}.`;
}

/** Each variance before and after the triangle is seen. */
export function weightsTable(line: LineValuation): TableExhibit {
  const {parameters, credibility, residuals} = fitOf(line).details;
  const prior = priorFor(residuals.incurred.length > 0);
  const rows = parameters.flatMap(({name, label, mean, standardDeviation}, i): Row[] =>
    isPower(name as VarianceName)
      ? []
      : [
          {
            key: name,
            label: label.replace(", log σ", ""),
            cells: {
              prior: Math.exp(prior.mean[i]),
              posterior: Math.exp(mean),
              weight: {
                value: Math.max(0, 1 - standardDeviation ** 2 / prior.covariance[i][i]),
                format: {unit: "rate", decimals: 0}
              }
            }
          }
        ]
  );
  return {
    kind: "table",
    id: "credibility-weights",
    title: `This triangle has a weight of ${percent(credibility)} in setting the spread`,
    caption: `${line.name}. Each σ is a geometric mean, as a share of the amount.`,
    rowHeading: "Source of variation",
    format: {unit: "rate"},
    columns: [
      {key: "prior", label: "Typical insurer", group: "σ"},
      {key: "posterior", label: "This line", group: "σ"},
      {key: "weight", label: "Weight on this line"}
    ],
    rows,
    notes: [
      "A row's weight is the share of the prior's variance of log σ that the triangle removes. The weight in the title also counts the terms whose size is fixed, on which the triangle has none."
    ]
  };
}

/** The models side by side, without the split of the error that only the chain ladder has. */
export function briefModelsTable(line: LineValuation): TableExhibit {
  const table = modelsTable(line);
  return {...table, columns: table.columns.filter(({key}) => !["processError", "parameterError"].includes(key))};
}

export function capitalChart(line: LineValuation): ChartExhibit {
  const {capital = [], margin, monteCarloError, warnings} = available(line.methods[costOfCapitalExact.id]);
  const {payments, unpaid} = fitOf(line);
  const left = (date: number): number =>
    payments.reduce((total, {time, amount}) => total + (time > date ? amount : 0), 0);
  const held =
    capital[0] > 0 && unpaid > 0 ? [(capital[2] ?? 0) / capital[0], left(2) / unpaid].map(percent) : undefined;
  return {
    kind: "chart",
    id: "credibility-capital",
    title: held
      ? `Two years on, ${held[0]} of the capital and ${held[1]} of the unpaid claims remain`
      : "Capital and unpaid claims, by year",
    caption: `${line.name}. The margin is ${formatAmount(margin)}, with a Monte Carlo error of ${formatNumber(monteCarloError, amountFormat(margin))}. ${amountsIn(line)}`,
    x: {label: "Years from now", format: {unit: "count"}},
    y: {label: "Expected amount", format: {unit: "amount"}},
    layers: [
      {mark: "line", name: "Unpaid claims", style: "dashed", points: capital.map((_, x) => ({x, y: left(x)}))},
      {mark: "line", name: "Required capital", points: capital.map((y, x) => ({x, y}))}
    ],
    warnings
  };
}
