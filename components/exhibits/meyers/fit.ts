import {max, min} from "d3";
import {available, isUnavailable} from "../../errors.ts";
import {amountsOfEach} from "../../triangles/money.ts";
import type {Line} from "../../triangles/triangle.ts";
import type {ChartExhibit, Row, TableExhibit} from "../exhibit.ts";
import {modelResidualCharts, parameterTable, R_HAT} from "../reserving/diagnostics.ts";
import {versionOf} from "./margins.ts";
import type {FittedLine, Study} from "./study.ts";

const COUNT = {unit: "count"} as const;

/** Each line's estimate, with the worst of its parameters' diagnostics. */
export function fitTable(study: Study): TableExhibit {
  const fits = study.lines.flatMap(({liability}) => (isUnavailable(liability) ? [] : liability));
  return {
    kind: "table",
    id: `fit-${study.settings.model}`,
    title: `The fit of the ${versionOf(study)} model`,
    caption: `R-hat compares the halves of several chains, and is near 1 when they agree. ${amountsOfEach(study.lines)}`,
    rowHeading: "Line",
    format: study.lines[0].format,
    columns: [
      {key: "ultimate", label: "Ultimate"},
      {key: "standardError", label: "Standard error"},
      {key: "unpaid", label: "Unpaid"},
      {key: "capital", label: "Opening capital"},
      {key: "rHat", label: "R-hat", group: "Worst parameter", format: R_HAT},
      {key: "effectiveDraws", label: "Effective draws", group: "Worst parameter", format: COUNT}
    ],
    rows: study.lines.map(({index, name: label, liability, results: {reweighted}}): Row => {
      const key = `line-${index + 1}`;
      if (isUnavailable(liability)) return {key, label, cells: {}, remark: liability.unavailable};
      const {ultimate, standardError, unpaid, details} = liability;
      const cells = {
        ultimate,
        standardError,
        unpaid,
        capital: isUnavailable(reweighted) ? null : reweighted.paths.capital[0],
        rHat: max(details?.parameters ?? [], ({rHat}) => rHat),
        effectiveDraws: min(details?.parameters ?? [], ({effectiveDraws}) => effectiveDraws)
      };
      return {key, label, cells};
    }),
    notes: [...new Set(fits.flatMap(({notes}) => notes))]
  };
}

/** Every parameter of one line's fit. */
export function posteriorTable(study: Study, line: FittedLine): TableExhibit {
  return parameterTable(available(line.liability).details ?? {parameters: [], chains: 0, draws: 0}, {
    id: `posterior-${study.settings.model}-${line.index + 1}`,
    title: `${line.name}: the posterior of the ${versionOf(study)} model`
  });
}

export function fitResidualCharts(lines: readonly Line[], line: FittedLine): ChartExhibit[] {
  return modelResidualCharts(lines[line.index], available(line.liability));
}
