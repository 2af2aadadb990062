import {isUnavailable} from "../../errors.ts";
import type {Exhibit} from "../../exhibits/exhibit.ts";
import {developmentChart} from "../../exhibits/reserving/development.ts";
import {modelResidualCharts} from "../../exhibits/reserving/diagnostics.ts";
import {futureYearsTable, modelsTable, originTable} from "../../exhibits/reserving/estimates.ts";
import {linkResidualCharts} from "../../exhibits/reserving/residuals.ts";
import {triangleTable} from "../../exhibits/reserving/triangle.ts";
import {MEASURES, readingOf} from "../../reading/reading.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import {pattern} from "../../reserving/pattern.ts";
import {isTypedModel} from "../../reserving/registry.ts";
import type {Line} from "../../triangles/triangle.ts";
import {type Assumptions, judgmentFor} from "../../valuation/assumptions.ts";
import {withStatedMoney} from "../../valuation/book-lines.ts";
import {writeSavedWork} from "../../valuation/saved-work.ts";
import {TYPED_LINE} from "../../valuation/simulate.ts";
import {valueSimulation} from "../../valuation/value.ts";
import {disagreements} from "../../valuation/warnings.ts";
import {lazySections} from "../comparison/sections.ts";
import {saveFile} from "../files/save-file.ts";
import type {Workspace} from "../files/workspace.ts";
import {storedEntry} from "../inputs/input-store.ts";
import {inputs, setInputs} from "../inputs/inputs.ts";
import {pageParameters} from "../inputs/page-parameters.ts";
import {button, element} from "../pages/element.ts";
import {show} from "../pages/show.ts";
import {warningList} from "../pages/warning-list.ts";
import {toValue} from "../work/work.ts";
import {undoButtons, workNotice} from "../work/work-controls.ts";
import type {Simulated, Simulator} from "../workers/simulator.ts";
import {dropZone} from "./drop-zone.ts";
import {type JudgmentPanel, judgmentPanel} from "./judgment-panel.ts";
import {understoodPanels} from "./understood.ts";
import {workState} from "./work-state.ts";
import styles from "./your-data.css?raw";

type PartName =
  | "dropZone"
  | "lineInput"
  | "understood"
  | "warnings"
  | "triangles"
  | "judgments"
  | "charts"
  | "models"
  | "save"
  | "parameters";

export interface YourDataView {
  /** Elements that keep themselves up to date, for the page to place among its prose. */
  readonly parts: Readonly<Record<PartName, HTMLElement>>;
  /** Where the lines came from, for a report. */
  provenance(): Partial<Pick<Workspace, "reading" | "inputs">>;
}

/**
 * Takes the reader's files and judgments, and asks `run` to simulate them. The page's `data-needs` sections are shown
 * only while there is what they name: a "triangle" or a "typed" pattern.
 */
export async function yourDataView(run: Simulator, example: readonly Line[]): Promise<YourDataView> {
  const state = await workState();
  const parameters = inputs(pageParameters(), {title: "Every parameter", collapsed: true});
  const select = element("select", {name: "shownLine"});
  const lineInput = element("p", {class: "line-input"}, element("label", {}, "Line ", select));
  const [warnings, judgments] = [element("div"), element("div")];
  const understood = understoodPanels(state);
  let judging: {readonly line: Line; readonly panel: JudgmentPanel} | undefined;

  const isTyped = (): boolean => isTypedModel(parameters.value.model);
  const loaded = (): readonly Line[] => state.workspace?.reading.lines ?? [];
  // Work saved from a typed pattern brings its own line; otherwise the pattern stands in for the triangles.
  const lines = (): readonly Line[] => (isTyped() && loaded().every(hasTriangle) ? [TYPED_LINE] : loaded());
  const line = (): Line | undefined => lines()[Math.max(0, select.selectedIndex)] ?? lines()[0];
  const assumptions = (): Assumptions =>
    toValue({...state.page.store.timeline.present, lines: loaded()}, parameters.value).assumptions;

  const lazySection = lazySections();
  const ofTriangle = (exhibits: (shown: Line, judgment?: Judgment) => Exhibit[]) =>
    lazySection(() => {
      const shown = withStatedMoney(lines(), assumptions()).find(({name}) => name === line()?.name);
      return shown && hasTriangle(shown)
        ? show(() => exhibits(shown, judgmentFor(assumptions(), shown.name)))
        : undefined;
    });
  const triangles = ofTriangle((shown) =>
    MEASURES.filter((measure) => shown[measure]).map((basis) => {
      const own = state.workspace?.reading.doubts.filter(
        (doubt) => doubt.line === shown.name && doubt.measure === basis
      );
      return triangleTable(shown, {
        basis,
        doubts: own?.map(({origin, age, reason}) => ({origin, age, note: `Doubtful: ${reason}.`}))
      });
    })
  );
  const charts = ofTriangle((shown, judgment) => [
    developmentChart(shown, judgment),
    ...linkResidualCharts(shown, judgment)
  ]);
  const models = lazySection(() => {
    const simulated = run.value;
    return simulated && show(() => modelExhibits(simulated, line()?.name));
  });

  function request(): void {
    const has = lines().length === 0 ? "nothing" : isTyped() ? "typed" : "triangle";
    for (const section of document.querySelectorAll<HTMLElement>("[data-needs]")) {
      section.hidden = !section.dataset.needs?.includes(has);
    }
    run.hidden = has === "nothing";
    if (has === "nothing") run.querySelector<HTMLElement & {cancel(): void}>(".job")?.cancel();
    else run.request(lines(), assumptions());
  }

  function showLine(): void {
    const shown = loaded()[select.selectedIndex];
    if (shown && shown !== judging?.line) {
      judging = {line: shown, panel: judgmentPanel(shown, (judgment) => state.judge(shown.name, judgment))};
      judgments.replaceChildren(judging.panel.element);
    }
    if (shown)
      judging?.panel.show(
        judgmentFor({...assumptions(), judgments: state.workspace?.judgments ?? {}}, shown.name) ?? {}
      );
    else judgments.replaceChildren();
    understood.show(shown?.name ?? "");
    for (const section of [triangles, charts, models]) section.redraw();
  }

  function showWork(): void {
    const names = loaded().map(({name}) => name);
    const chosen = Math.max(0, names.indexOf(select.value));
    select.replaceChildren(...names.map((name, k) => element("option", {value: name, selected: k === chosen}, name)));
    lineInput.hidden = names.length < 2;
    if (Number(storedEntry({key: "line"})) > names.length || (storedEntry({key: "line"}) === "all" && names.length < 2))
      setInputs({line: undefined});
    warnings.replaceChildren(warningList(state.workspace?.reading.warnings ?? []));
    request();
    showLine();
  }

  function save(): void {
    const {reading = readingOf(lines()), inputs = []} = provenance();
    const work = {reading, assumptions: assumptions(), inputs};
    saveFile("reserve-margins-work.json", writeSavedWork(work), "application/json");
  }

  function provenance(): ReturnType<YourDataView["provenance"]> {
    return lines() === loaded() ? {reading: state.workspace?.reading, inputs: state.workspace?.inputs} : {};
  }

  select.addEventListener("change", () => {
    setInputs({line: String(select.selectedIndex + 1)});
    showLine();
  });
  state.addEventListener("change", showWork);
  parameters.addEventListener("input", () => {
    request();
    for (const section of [triangles, charts]) section.redraw();
  });
  run.addEventListener("input", models.redraw);
  document.head.append(element("style", {}, styles));
  showWork();

  const zone = dropZone(state, {
    example,
    onTriangles: () => isTyped() && setInputs({model: undefined}),
    onNoTriangle: () => setInputs({model: pattern.id})
  });
  const drawn = {
    triangles: triangles.element,
    charts: charts.element,
    models: models.element,
    understood: understood.element
  };
  return {
    parts: {
      ...drawn,
      dropZone: element("div", {}, workNotice(state.page), zone, undoButtons(state.page)),
      lineInput,
      warnings,
      judgments,
      parameters,
      save: button("Save work", save)
    },
    provenance
  };
}

function hasTriangle({paid, incurred}: Line): boolean {
  return paid !== undefined || incurred !== undefined;
}

function modelExhibits({lines, simulation, assumptions}: Simulated, name: string | undefined): Exhibit[] {
  const index = simulation.lines.findIndex((line) => line.name === name);
  if (index < 0) return [];
  const valued = valueSimulation({...simulation, methods: []}, assumptions).lines[index];
  if (Object.values(valued.models).every(isUnavailable)) return [modelsTable(valued)];
  const liability = simulation.lines[index].models[valued.model];
  const isFitted = !isUnavailable(liability) && liability.origins.length > 0;
  return [
    {...modelsTable(valued), warnings: disagreements(simulation.lines[index])},
    ...(isFitted ? [originTable(valued, valued.model)] : []),
    futureYearsTable(valued),
    ...(isFitted ? modelResidualCharts(lines[index], liability) : [])
  ];
}
