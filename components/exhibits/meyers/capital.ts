import {sum} from "d3";
import {costOfCapital, meyersSolvencyMargin, releasedCapital} from "../../margins/capital-charge.ts";
import {amountsIn} from "../../triangles/money.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {describeRates} from "./margins.ts";
import {type PricedLines, resultsOf, type Study} from "./study.ts";

/** The investors' cash flow, from which the margin follows by its definition. */
export function releasedCapitalTable(study: Study, line: PricedLines): TableExhibit {
  const {curve, requiredReturn} = study.rates;
  const calculations = resultsOf(line).map(({key, label, paths}) => {
    const released = releasedCapital(paths.capital, curve);
    const values = released.map((amount, year) => amount / (1 + requiredReturn) ** (year + 1));
    return {key, label, ...paths, released, values};
  });
  const cellsOf = (figures: (calculation: (typeof calculations)[number]) => Record<string, number>): Row["cells"] =>
    Object.fromEntries(
      calculations.flatMap((calculation) =>
        Object.entries(figures(calculation)).map(([column, value]) => [`${calculation.key} ${column}`, value])
      )
    );
  return {
    kind: "table",
    id: "released-capital",
    title: `${line.name}: the capital held, and its release`,
    caption: `${describeRates(study)} Means over the futures. Each release comes at the end of its year, with that year's interest. ${amountsIn(line)}`,
    rowHeading: "Year, t",
    format: line.format,
    columns: calculations.flatMap(({key, label: group}) => [
      {key: `${key} draws`, label: "Effective draws", group, format: {unit: "count" as const}},
      {key: `${key} capital`, label: "Capital", group},
      {key: `${key} released`, label: "Released", group},
      {key: `${key} value`, label: "Value at r", group}
    ]),
    rows: [
      ...calculations[0].capital.map((_, year) => ({
        key: String(year),
        label: String(year),
        cells: cellsOf(({effectiveDraws, capital, released, values}) => ({
          draws: effectiveDraws[year],
          capital: capital[year],
          released: released[year],
          value: values[year]
        }))
      })),
      {key: "returned", label: "Returned", style: "subtotal", cells: cellsOf(({values}) => ({value: sum(values)}))},
      {key: "invested", label: "Invested", cells: cellsOf(({capital}) => ({value: capital[0]}))},
      {
        key: "margin",
        label: "Margin",
        style: "total",
        cells: cellsOf(({capital, values}) => ({value: capital[0] - sum(values)}))
      }
    ]
  };
}

/** The same capital priced by the right formula, the misprinted one, and Meyers' form of Solvency II's. */
export function formulasTable(study: Study, line: PricedLines): TableExhibit {
  const {rates} = study;
  const results = resultsOf(line);
  const formulas: [string, string, (capital: readonly number[]) => number][] = [
    ["definition", "Cost of capital, as defined", (capital) => costOfCapital(capital, rates)],
    [
      "misprint",
      "Its closed form as printed, without the first year",
      (capital) => costOfCapital(capital.slice(1), rates)
    ],
    ["solvency", "His Solvency II variant", (capital) => meyersSolvencyMargin(capital, rates)]
  ];
  return {
    kind: "table",
    id: "formulas",
    title: `${line.name}: three formulas on the same capital`,
    caption: `${describeRates(study)} ${amountsIn(line)}`,
    rowHeading: "Formula",
    format: line.format,
    columns: results.map(({key, label}) => ({key, label})),
    rows: formulas.map(([key, label, price]) => ({
      key,
      label,
      cells: Object.fromEntries(results.map((result) => [result.key, price(result.paths.capital)]))
    }))
  };
}
