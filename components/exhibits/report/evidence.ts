import {groups} from "d3";
import {isUnavailable, orUnavailable} from "../../errors.ts";
import {listOf} from "../../reserving/describe.ts";
import {models} from "../../reserving/registry.ts";
import {judgmentFor} from "../../valuation/assumptions.ts";
import {bookOf, withStatedMoney} from "../../valuation/book-lines.ts";
import {byId} from "../../valuation/simulate.ts";
import type {Exhibit} from "../exhibit.ts";
import {developmentChart} from "../reserving/development.ts";
import {modelResidualCharts, posteriorTables} from "../reserving/diagnostics.ts";
import {futureYearsTable, modelsTable, originTable} from "../reserving/estimates.ts";
import {linkRatioTable} from "../reserving/link-ratios.ts";
import {linkResidualCharts} from "../reserving/residuals.ts";
import {tailFitCharts} from "../reserving/tail-fit.ts";
import {triangleTable} from "../reserving/triangle.ts";
import {type Findings, partFor, type Section} from "./section.ts";

export function dataSection({record: {reading}, assumptions, reported}: Findings): Section {
  const parts = withStatedMoney(reading.lines, assumptions).map((line, k) => {
    const triangles = (["paid", "incurred"] as const).flatMap((basis) =>
      line[basis] ? triangleTable(line, {basis}) : []
    );
    const typed = triangles.length === 0 ? ["There is no triangle: the liability is typed in, under Assumptions."] : [];
    return partFor(reported[k], triangles, typed);
  });
  return {id: "data", title: "The data as read", paragraphs: reading.notes, parts};
}

export function modelsSection({record, assumptions, simulation, valuation, reported}: Findings): Section {
  const book = bookOf(record.reading.lines, assumptions);
  const parts = valuation.lines.map((valued, k) => {
    const [{line}, id] = [book.lines[k], valued.model];
    const judgment = judgmentFor(book.assumptions, line.name);
    const fit = valued.models[id];
    const estimates = [modelsTable(valued), ...(isUnavailable(fit) ? [] : [originTable(valued, id)])];
    if (valued.grossLessNet) return partFor(reported[k], estimates);
    const liability = simulation.lines[k].models[id];
    const residuals = isUnavailable(liability) ? [] : modelResidualCharts(line, liability);
    const fitted = Object.values(valued.models).some((result) => !isUnavailable(result));
    return partFor(reported[k], [
      ...estimates,
      ...(fitted ? [futureYearsTable(valued)] : []),
      ...ifAvailable(() => [
        linkRatioTable(line, judgment),
        ...tailFitCharts(line, judgment),
        developmentChart(line, judgment)
      ]),
      ...(isUnavailable(liability) ? [] : posteriorTables(line, liability, k)),
      ...(residuals.length > 0 ? residuals : ifAvailable(() => linkResidualCharts(line, judgment)))
    ]);
  });
  const paragraphs = groups(valuation.lines, ({model}) => model).flatMap(([id, lines], _, {length}) => {
    const {title, summary, source} = byId(models, "model", id);
    const which =
      length === 1 ? "Every margin is computed on one model" : `The model for ${listOf(lines.map(({name}) => name))}`;
    return [`${which}: ${title}. ${summary}`, `Source: ${source}`];
  });
  return {id: "models", title: "Models and diagnostics", paragraphs, parts};
}

/** The table of models says why a line has no such exhibits. */
function ifAvailable(exhibits: () => Exhibit[]): Exhibit[] {
  const made = orUnavailable(exhibits);
  return isUnavailable(made) ? [] : made;
}
