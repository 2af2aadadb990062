import {requiredReturn, riskFreeRate} from "../../finance/rates.ts";
import {type InputFile, readingOf} from "../../reading/reading.ts";
import {correlation, seed, simulations} from "../../reserving/model.ts";
import {pattern, patternCv, patternPayments} from "../../reserving/pattern.ts";
import {isTypedModel} from "../../reserving/registry.ts";
import {type Assumptions, independenceChosen} from "../../valuation/assumptions.ts";
import {checkLines} from "../../valuation/check-lines.ts";
import {moneyParameters} from "../../valuation/money-parameters.ts";
import {writeSavedWork} from "../../valuation/saved-work.ts";
import {chosenMethod} from "../comparison/choices.ts";
import {saveFile} from "../files/save-file.ts";
import {assumptionsForm} from "../inputs/assumptions-form.ts";
import {curveFile} from "../inputs/curve-file.ts";
import {inputs, setInputs} from "../inputs/inputs.ts";
import {pageAllocation, pageModel} from "../inputs/page-parameters.ts";
import {button, element} from "../pages/element.ts";
import {reportPanel} from "../report/panel.ts";
import {byLineOf, hasTriangle} from "../work/work.ts";
import {workNotice} from "../work/work-controls.ts";
import {dropZone} from "../your-data/drop-zone.ts";
import {understoodPanels} from "../your-data/understood.ts";
import {benchBar} from "./bar.ts";
import {type Bench, openBench} from "./bench.ts";
import {correlationMatrixInput} from "./correlation-matrix.ts";
import {judgmentParts} from "./judgment-panel.ts";
import {lineExhibits} from "./line-exhibits.ts";
import {lineModelInput, lineSettingsPanel} from "./line-settings.ts";
import {marginExhibits} from "./margin-exhibits.ts";
import {withWordsKept} from "./report-words.ts";
import {steps} from "./steps.ts";
import styles from "./workbench.css?raw";

/** The parts of the Your data page, each keeping itself up to date, for the page to place among its prose. */
export async function workbench(example: () => Promise<InputFile>) {
  const bench = await openBench();
  const {state} = bench;
  document.head.append(element("style", {}, styles));
  const parts = {
    ...dataParts(bench, example),
    ...lineExhibits(bench),
    ...judgmentParts(bench),
    ...marginExhibits(bench),
    ...keepingParts(bench),
    model: inputs([{...pageModel, description: "Values every line that has no model of its own."}]),
    lineModel: lineModelInput(bench),
    simulation: inputs([seed, simulations], {title: "Simulation", collapsed: true}),
    method: inputs([
      {...chosenMethod, description: "Gives the margin that is shown above and reported."},
      riskFreeRate,
      requiredReturn
    ]),
    curve: curveFile(() => bench.shown.lines),
    lineSettings: lineSettingsPanel(bench),
    combining: inputs([correlation, pageAllocation, independenceChosen], {
      check: (own) => {
        const {lines, assumptions} = bench.shown;
        if (lines.length > 1) checkLines(lines, {...assumptions, settings: {...assumptions.settings, ...own}});
      }
    }),
    matrix: correlationMatrixInput(bench)
  };
  const bar = benchBar(bench, steps(bench));
  return {...parts, bar, status: element("div", {}, workNotice(state.page), bench.run)};
}

function dataParts(bench: Bench, example: () => Promise<InputFile>) {
  const {state} = bench;
  const understood = understoodPanels(state);
  let shownFor: unknown[] = [];
  const showUnderstood = (): void => {
    const {line} = bench.shown;
    if (shownFor[0] !== line || shownFor[1] !== state.sources) understood.show(line?.name ?? "");
    shownFor = [line, state.sources];
  };
  bench.addEventListener("change", showUnderstood);
  showUnderstood();

  const workbook = (label: string, file: () => Promise<InputFile>): HTMLElement =>
    button(label, async () => {
      const [{name, bytes}, {XLSX_TYPE}] = await Promise.all([file(), import("../files/workbook.ts")]);
      saveFile(name, new Uint8Array(bytes), XLSX_TYPE);
    });
  const template = async (): Promise<InputFile> =>
    (await import("../files/triangle-workbook.ts")).templateWorkbook(new Date().getFullYear() - 1);
  // The drop zone offers this only for lines, but typed payments and the steps of undo are kept too.
  const forget = button("Forget my data", state.forget);
  const offerForgetting = (): void => {
    const {isStored, trouble} = state.page.store;
    forget.hidden = state.workspace !== undefined || !(isStored || trouble);
  };
  bench.addEventListener("change", offerForgetting);
  offerForgetting();
  const isTyped = (): boolean => isTypedModel(bench.shown.assumptions.settings.model);
  return {
    dropZone: dropZone(state, {
      example,
      onTriangles: () =>
        isTyped() && bench.work().data?.reading.lines.every(hasTriangle) && setInputs({model: undefined}),
      onNoTriangle: () => setInputs({model: pattern.id})
    }),
    workbooks: element(
      "span",
      {class: "button-row"},
      workbook("Save a template workbook", template),
      workbook("Save the example workbook", example)
    ),
    forget,
    understood: understood.element,
    money: inputs(moneyParameters, {title: "Units and currency", collapsed: true}),
    pattern: inputs([patternPayments, patternCv])
  };
}

function keepingParts(bench: Bench) {
  const {page} = bench.state;
  const source = (): Partial<NonNullable<Bench["state"]["workspace"]>> =>
    (bench.shown.typed ? undefined : bench.state.workspace) ?? {};

  function save(): void {
    const {given, assumptions, method} = bench.shown;
    const {reading = readingOf(given), inputs = []} = source();
    saveFile("reserve-margins-work.json", writeSavedWork({reading, assumptions, inputs, method}), "application/json");
  }

  function assume(assumptions: Assumptions, label: string): void {
    if (!isTypedModel(assumptions.settings.model) || bench.shown.typed) checkLines(bench.shown.lines, assumptions);
    page.store.change(label, {...byLineOf(assumptions), settings: {...page.settings(), ...assumptions.settings}});
    page.join();
  }

  const report = reportPanel(() => {
    const [simulated, {reading, inputs}] = [bench.simulated(), source()];
    return {
      simulated: bench.figures()?.standing === "current" ? simulated : undefined,
      method: bench.shown.method,
      reading,
      inputs
    };
  });
  return {
    report: withWordsKept(report, page.store),
    save: button("Save work", save),
    assumptions: assumptionsForm(() => bench.shown.assumptions, assume)
  };
}
