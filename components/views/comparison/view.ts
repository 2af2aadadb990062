import {available, UnavailableError} from "../../errors.ts";
import {calibrationTable, targetShare} from "../../exhibits/comparison/calibration.ts";
import {additivityTables, allocationTables} from "../../exhibits/comparison/diversification.ts";
import {commonUnit, marginsChart, marginsTable} from "../../exhibits/comparison/margins.ts";
import {outcomesChart} from "../../exhibits/comparison/outcomes.ts";
import {reinsuranceTables} from "../../exhibits/comparison/reinsurance.ts";
import {runOffChart, runOffTable} from "../../exhibits/comparison/run-off.ts";
import {sensitivityCharts, sensitivityTable} from "../../exhibits/comparison/sensitivity.ts";
import {workingsTables} from "../../exhibits/comparison/workings.ts";
import type {Exhibit} from "../../exhibits/exhibit.ts";
import {inMoney} from "../../exhibits/in-money.ts";
import {methods} from "../../margins/registry.ts";
import {isSame} from "../../settings.ts";
import {type Comparison, compare, comparedNames, type Entry, entryFor} from "../../valuation/comparison.ts";
import {latestOnly} from "../../valuation/latest-only.ts";
import {valueReinsurance} from "../../valuation/reinsurance.ts";
import {linesOfBook} from "../../valuation/sets-of-lines.ts";
import {byId} from "../../valuation/simulate.ts";
import type {Simulation} from "../../valuation/simulation.ts";
import {valueSimulation} from "../../valuation/value.ts";
import {liabilityWarnings} from "../../valuation/warnings.ts";
import {type InputsForm, inputs} from "../inputs/inputs.ts";
import {element} from "../pages/element.ts";
import {show} from "../pages/show.ts";
import {type Reportable, reportPanel} from "../report/panel.ts";
import type {Simulated} from "../workers/simulator.ts";
import {chosenMethod, lineParameter} from "./choices.ts";
import {methodDescription, methodInputs} from "./method-panel.ts";
import {methodPicker} from "./method-picker.ts";
import {modelGrid, type SectionOf} from "./model-grid.ts";
import {pinPanel} from "./pin.ts";
import {lazySections, type Section} from "./sections.ts";

type PartName =
  | "lineInput"
  | "unitInput"
  | "methodInput"
  | "methodInputs"
  | "targetInput"
  | "methodDescription"
  | "methodPicker"
  | "chart"
  | "table"
  | "everyMethod"
  | "modelGrid"
  | "pin"
  | "outcomes"
  | "workings"
  | "sensitivity"
  | "runOff"
  | "calibration"
  | "additivity"
  | "reinsurance"
  | "report";

type Source = Pick<Reportable, "reading" | "inputs">;

export interface ComparisonView {
  /** Elements that keep themselves up to date, for a page to place among its prose. */
  readonly parts: Readonly<Record<PartName, HTMLElement>>;
  /** `source` says what the lines were read from, for the report. */
  update(simulated: Simulated, source?: Source): void;
}

export interface ComparisonViewOptions {
  /** Opens on the shortlist, and follows `parts.methodPicker`. Otherwise every method that was run is shown. */
  readonly shortlist?: boolean;
}

/** The methods side by side, with the reader's choice of line, method and unit. */
export function comparisonView({shortlist = false}: ComparisonViewOptions = {}): ComparisonView {
  const [unitInput, methodInput, targetInput] = [inputs([commonUnit]), inputs([chosenMethod]), inputs([targetShare])];
  const [lineHost, inputsHost, descriptionHost] = [element("div"), element("div"), element("div")];
  let lineInput: InputsForm<{readonly line: string}> | undefined;
  let names: readonly string[] = [];
  let current: Simulated | undefined;
  let currentSource: Source = {};

  const method = (): string => methodInput.value.method;
  const picker = shortlist
    ? methodPicker(() => ({method: method(), settings: current?.assumptions.settings}), redrawAll)
    : undefined;
  const comparison = ({simulation, assumptions}: Simulated, only: readonly string[] | undefined): Comparison => {
    if (only?.length === 0) throw new UnavailableError("No method is ticked.");
    const line = lineInput?.value.line;
    return available(compare(simulation, assumptions, names.at(line === "all" ? -1 : Number(line) - 1), only));
  };
  const ticked = (): readonly string[] | undefined => picker?.ticked();
  // A page that opens on the shortlist may offer no choice of method, as the home page does not.
  const marked = (): string | undefined =>
    shortlist && !document.querySelector('[name="method"]') ? undefined : method();
  const chosen = (): readonly string[] => [method()];
  const entry = (simulated: Simulated): Entry => available(entryFor(comparison(simulated, chosen()), method()));

  const lazySection = lazySections();
  const section = (exhibits: Parameters<SectionOf>[0], only = ticked): Section =>
    lazySection(() => {
      const simulated = current;
      if (!simulated) return undefined;
      return show(() => {
        const compared = comparison(simulated, only());
        return exhibits(compared, simulated).map((exhibit) => inMoney(exhibit, compared.portfolio));
      });
    });
  const warned = (exhibit: (compared: Comparison) => Exhibit): Section =>
    section((compared, {simulation, assumptions}) => [
      {...exhibit(compared), warnings: liabilityWarnings(simulation, assumptions, compared.portfolio)}
    ]);
  const sections = {
    chart: warned((compared) => marginsChart(compared, unitInput.value.unit, marked())),
    table: warned((compared) => marginsTable(compared, method())),
    everyMethod: section(
      (compared) => [{...marginsTable(compared, marked()), id: "every-margin"}],
      () => undefined
    ),
    modelGrid: modelGrid(section),
    pin: pinPanel(section, () => ({assumptions: current?.assumptions, method: method()})),
    outcomes: section((compared) => [outcomesChart(compared, method())]),
    workings: section((compared, simulated) => workingsTables(compared, entry(simulated)), chosen),
    sensitivity: section(
      (compared, simulated) => [
        ...sensitivityCharts(compared, entry(simulated)),
        sensitivityTable(compared, entry(simulated))
      ],
      chosen
    ),
    runOff: section((compared) => [runOffChart(compared, method()), runOffTable(compared)]),
    calibration: section((compared, simulated) => [
      calibrationTable(compared, targetInput.value.targetShare ?? entry(simulated))
    ]),
    additivity: section((_, {simulation, assumptions}) => {
      if (simulation.notCombined) throw new UnavailableError(simulation.notCombined);
      if (linesOfBook(simulation.lines).length < 2)
        throw new UnavailableError("Additivity is measured on two lines or more.");
      const valuation = valueSimulation(
        narrowed(simulation, [...(ticked() ?? simulation.methods), method()]),
        assumptions
      );
      return [...additivityTables(valuation, ticked()), ...allocationTables(valuation, method())];
    }),
    reinsurance: lazySection(() => {
      if (!current?.simulation.lines.some(({grossLessNet}) => grossLessNet)) return undefined;
      const {simulation, assumptions} = current;
      return show(() =>
        reinsuranceTables({...simulation, reinsurance: valueReinsurance(simulation, assumptions)}, [method()])
      );
    })
  };

  function redrawAll(): void {
    picker?.refresh();
    for (const each of Object.values(sections)) each.redraw();
  }

  function showMethod(): void {
    const shown = byId(methods, "method", method());
    inputsHost.replaceChildren(methodInputs(shown));
    descriptionHost.replaceChildren(methodDescription(shown));
    redrawAll();
  }

  function update(simulated: Simulated, source: Source = {}): void {
    current = simulated;
    currentSource = source;
    const offered = comparedNames(simulated.simulation);
    if (!isSame(offered, names)) {
      names = offered;
      lineInput = inputs([lineParameter(names)]);
      onChange(lineInput, redrawAll);
      lineHost.replaceChildren(lineInput);
    }
    redrawAll();
  }

  onChange(unitInput, sections.chart.redraw);
  onChange(targetInput, sections.calibration.redraw);
  onChange(methodInput, showMethod);
  showMethod();

  const drawn = Object.fromEntries(Object.entries(sections).map(([name, each]) => [name, each.element]));
  const report = reportPanel(() => ({
    simulated: current,
    method: method(),
    compared: ticked(),
    reading: currentSource.reading,
    inputs: currentSource.inputs
  }));
  const forms = {
    report,
    unitInput,
    methodInput,
    targetInput,
    lineInput: lineHost,
    methodInputs: inputsHost,
    methodPicker: picker?.element ?? element("div")
  };
  return {
    parts: {...(drawn as Record<keyof typeof sections, HTMLElement>), ...forms, methodDescription: descriptionHost},
    update
  };
}

const keptNarrowed = latestOnly<Simulation, Simulation>();

/** The simulation with only these methods. It is one object while they stay the same, since results are kept by it. */
function narrowed(simulation: Simulation, ids: readonly string[]): Simulation {
  const kept = simulation.methods.filter((id) => ids.includes(id));
  if (kept.length === simulation.methods.length) return simulation;
  return keptNarrowed(simulation, kept, () => ({...simulation, methods: kept}));
}

/** A form raises its own event when its value changes; those that bubble from its controls are not changes. */
function onChange(form: HTMLElement, action: () => void): void {
  form.addEventListener("input", ({target}) => target === form && action());
}
