import {isUnavailable} from "../../errors.ts";
import {linesTable} from "../../exhibits/book/lines.ts";
import type {Exhibit} from "../../exhibits/exhibit.ts";
import {inMoney} from "../../exhibits/in-money.ts";
import {developmentChart} from "../../exhibits/reserving/development.ts";
import {modelResidualCharts} from "../../exhibits/reserving/diagnostics.ts";
import {futureYearsTable, modelsTable, originTable} from "../../exhibits/reserving/estimates.ts";
import {linkResidualCharts} from "../../exhibits/reserving/residuals.ts";
import {tailFitCharts} from "../../exhibits/reserving/tail-fit.ts";
import {triangleTable} from "../../exhibits/reserving/triangle.ts";
import type {Measure} from "../../reading/reading.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import type {Line} from "../../triangles/triangle.ts";
import {bookOf} from "../../valuation/book-lines.ts";
import {latestOnly} from "../../valuation/latest-only.ts";
import {chosenLiability, type Simulation} from "../../valuation/simulation.ts";
import type {LineValuation} from "../../valuation/valuation.ts";
import {valueSimulation} from "../../valuation/value.ts";
import {inFieldTerms} from "../inputs/field-names.ts";
import {element} from "../pages/element.ts";
import {show} from "../pages/show.ts";
import {hasTriangle} from "../work/work.ts";
import type {Simulated} from "../workers/simulator.ts";
import type {Bench} from "./bench.ts";
import {figureSection, withLineButtons} from "./figure-section.ts";
import {whyNotJudged} from "./judgment-panel.ts";

const withNoMethods = latestOnly<Simulation, Simulation>();

/** The tables and charts of the first three steps. All but the table of lines are of the chosen line. */
export function lineExhibits(bench: Bench) {
  const {sections, state} = bench;

  const triangle = (basis: Measure): HTMLElement => {
    const host = sections.add(
      () => [bench.shown.line],
      () => {
        const {line} = bench.shown;
        const own = state.workspace?.reading.doubts.filter(
          (doubt) => doubt.line === line?.name && doubt.measure === basis
        );
        const doubts = own?.map(({origin, age, reason}) => ({origin, age, note: `Doubtful: ${reason}.`}));
        return line?.[basis] && show(() => triangleTable(line, {basis, doubts}));
      }
    );
    host.dataset.holds = `${basis}-triangle`;
    return host;
  };

  const ofJudgment = (exhibits: (line: Line, judgment: Judgment) => Exhibit[]): HTMLElement =>
    sections.add(
      () => [bench.shown.line, bench.shown.judgment],
      () => {
        const {line, lines, judgment} = bench.shown;
        return line && !whyNotJudged(line, lines) ? show(() => exhibits(line, judgment)) : undefined;
      }
    );

  const ofModels = (
    exhibits: (valued: LineValuation, simulated: Simulated, index: number) => Exhibit[]
  ): HTMLElement => {
    const host = sections.add(
      () => [bench.simulated(), bench.shown.line],
      () => {
        const simulated = bench.simulated();
        const index = simulated?.simulation.lines.findIndex(({name}) => name === bench.shown.line?.name) ?? -1;
        if (!simulated || index < 0) return undefined;
        const {simulation, assumptions} = simulated;
        const bare = withNoMethods(simulation, null, () => ({...simulation, methods: []}));
        const valued = valueSimulation(bare, assumptions).lines[index];
        return show(() => exhibits(valued, simulated, index).map((exhibit) => inMoney(exhibit, valued)));
      }
    );
    host.className = "of-simulation";
    return host;
  };

  return {
    lines: figureSection(bench, (figures) => withLineButtons(show(linesTable(bench.shown.lines, figures)), bench)),
    paid: triangle("paid"),
    incurred: triangle("incurred"),
    development: ofJudgment((line, judgment) => [developmentChart(line, judgment), ...tailFitCharts(line, judgment)]),
    linkResiduals: ofJudgment(linkResidualCharts),
    models: ofModels((valued) => [modelsTable(valued)]),
    origins: ofModels((valued) => {
      const fit = valued.models[valued.model];
      return isUnavailable(fit) || fit.origins.length === 0 ? [] : [{...originTable(valued, valued.model), notes: []}];
    }),
    modelNotes: sections.add(
      () => [bench.simulated()?.simulation, bench.shown.line],
      () => {
        const line = bench.simulated()?.simulation.lines.find(({name}) => name === bench.shown.line?.name);
        const fit = line && chosenLiability(line);
        const notes = !fit ? [] : isUnavailable(fit) ? [fit.unavailable] : fit.notes;
        return element(
          "ul",
          {},
          notes.map((note) => element("li", {}, inFieldTerms(note)))
        );
      }
    ),
    payments: ofModels((valued) =>
      Object.values(valued.models).every(isUnavailable) ? [] : [futureYearsTable(valued)]
    ),
    modelResiduals: ofModels((valued, {lines, assumptions, simulation}, index) => {
      const [{line}, fit] = [bookOf(lines, assumptions).lines[index], chosenLiability(simulation.lines[index])];
      return isUnavailable(fit) || valued.grossLessNet || !hasTriangle(line) ? [] : modelResidualCharts(line, fit);
    })
  };
}
