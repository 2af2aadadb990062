import {available} from "../../errors.ts";
import {bookMarginsTable} from "../../exhibits/book/margins.ts";
import {marginsTable} from "../../exhibits/comparison/margins.ts";
import {marginByOriginTables} from "../../exhibits/comparison/origins.ts";
import {outcomesChart} from "../../exhibits/comparison/outcomes.ts";
import {reinsuranceTables} from "../../exhibits/comparison/reinsurance.ts";
import {sensitivityCharts, sensitivityTable} from "../../exhibits/comparison/sensitivity.ts";
import {workingsTables} from "../../exhibits/comparison/workings.ts";
import type {Exhibit} from "../../exhibits/exhibit.ts";
import {inMoney} from "../../exhibits/in-money.ts";
import type {Method} from "../../margins/method.ts";
import {methods} from "../../margins/registry.ts";
import {shortlisted} from "../../margins/shortlist.ts";
import {byId} from "../../settings.ts";
import {type Comparison, compare, comparedNames, type Entry, entryFor} from "../../valuation/comparison.ts";
import {latestOnly} from "../../valuation/latest-only.ts";
import {COMBINED} from "../../valuation/sets-of-lines.ts";
import type {Simulation} from "../../valuation/simulation.ts";
import {methodDescription, methodInputs} from "../comparison/method-panel.ts";
import {element} from "../pages/element.ts";
import {show} from "../pages/show.ts";
import type {Simulated} from "../workers/simulator.ts";
import type {Bench} from "./bench.ts";
import {figureSection, withLineButtons} from "./figure-section.ts";
import type {Figures} from "./figures.ts";

const shortened = latestOnly<Simulation, Simulation>();

/** The tables, charts and inputs of the chosen method. */
export function marginExhibits(bench: Bench) {
  const method = (): Method => byId(methods, "method", bench.shown.method);

  function comparison({simulation, assumptions}: Pick<Simulated, "simulation" | "assumptions">): Comparison {
    const name = comparedNames(simulation).find((each) => each === bench.shown.name);
    return available(compare(simulation, assumptions, name));
  }

  const ofFigures = (exhibits: (figures: Figures) => readonly Exhibit[]): HTMLElement =>
    figureSection(bench, (figures) => figures && show(() => exhibits(figures)));
  const ofEntry = (exhibits: (compared: Comparison, entry: Entry) => readonly Exhibit[]): HTMLElement =>
    ofFigures((figures) => {
      const compared = comparison(figures);
      const entry = available(entryFor(compared, figures.method));
      return exhibits(compared, entry).map((exhibit) => inMoney(exhibit, compared.portfolio));
    });

  const every = element("input", {type: "checkbox", name: "everyMethod"});
  every.addEventListener("change", () => bench.sections.redraw(true));
  const others = bench.sections.add(
    () => [bench.simulated(), bench.shown.name, bench.shown.method, every.checked],
    () => {
      const simulated = bench.simulated();
      if (!simulated) return undefined;
      const ids = (every.checked ? methods : shortlisted(methods, method().id)).map(({id}) => id);
      const simulation = shortened(simulated.simulation, ids, () => ({...simulated.simulation, methods: ids}));
      return show(() => marginsTable(comparison({...simulated, simulation}), method().id));
    }
  );
  others.className = "of-simulation";

  // Drawn even while out of sight, so that a warning can lead to its inputs.
  const ownInputs = element("div");
  let drawnFor: string | undefined;
  const drawInputs = (): void => {
    if (drawnFor !== bench.shown.method) ownInputs.replaceChildren(methodInputs(method()));
    drawnFor = bench.shown.method;
  };
  bench.addEventListener("change", drawInputs);
  drawInputs();

  return {
    margins: figureSection(
      bench,
      (figures) => figures && withLineButtons(show(bookMarginsTable(figures.valuation, method())), bench)
    ),
    reinsurance: ofFigures(({valuation, method}) => {
      const wanted = [bench.shown.line?.view?.of, COMBINED];
      return reinsuranceTables(valuation, [method]).filter((_, k) => wanted.includes(valuation.reinsurance?.[k].name));
    }),
    byOrigin: ofFigures(({valuation}) =>
      valuation.lines
        .filter(({name}) => name === bench.shown.line?.name)
        .flatMap((line) => marginByOriginTables(line, method()))
    ),
    methodInputs: ownInputs,
    methodDescription: bench.sections.add(
      () => [bench.shown.method],
      () => methodDescription(method())
    ),
    workings: ofEntry((compared, entry) => [
      ...workingsTables(compared, entry),
      outcomesChart(compared, entry.method.id)
    ]),
    sensitivity: ofEntry((compared, entry) => [
      ...sensitivityCharts(compared, entry),
      sensitivityTable(compared, entry)
    ]),
    otherMethods: element("div", {}, element("label", {class: "button-row"}, every, "Show every method"), others)
  };
}
