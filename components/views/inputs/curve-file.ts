import {InputError} from "../../errors.ts";
import {riskFreeCurve} from "../../finance/rates.ts";
import {curveDateWarnings} from "../../reading/curves/curve-source.ts";
import type {InputFile} from "../../reading/reading.ts";
import type {Line} from "../../triangles/triangle.ts";
import {filePicker, fileReader, inputFileOf, TABLE_FILES} from "../files/file-reader.ts";
import {button, element} from "../pages/element.ts";
import {inFieldTerms} from "./field-names.ts";
import {inputs, setInputs} from "./inputs.ts";

const UNCHANGED = "The discount rates are unchanged.";

/** The yield curve's editable table, with a button that fills it from a file. Its date is checked against `lines`. */
export function curveFile(lines: () => readonly Line[] = () => []): HTMLElement {
  const reader = fileReader();
  const status = element(
    "p",
    {class: "field-notice", role: "status"},
    "Two columns of spot rates, the US Treasury’s daily par yields, or EIOPA’s workbook."
  );
  const refusal = element("p", {class: "field-message", role: "alert"});
  const chooser = element("span");
  const picker = filePicker({"aria-label": "Yield curve file", accept: TABLE_FILES}, ([file]) =>
    load(inputFileOf(file))
  );
  const tools = element(
    "div",
    {class: "curve-file"},
    button("Load a curve from a file…", () => picker.click()),
    picker,
    " ",
    chooser,
    status,
    refusal
  );

  async function load(opening: InputFile | Promise<InputFile>, choice?: string): Promise<void> {
    tools.setAttribute("aria-busy", "true");
    [status.textContent, refusal.textContent] = ["Reading…", ""];
    try {
      const file = await opening;
      const answer = await reader.read("curve", {file, choice});
      if (!answer) return;
      const {reading, choices, chosenBy} = answer;
      const waiting = typeof reading === "string" && choice === undefined && choices.length > 1;
      if (choice === undefined)
        chooser.replaceChildren(choices.length > 1 ? choiceOf(file, chosenBy, choices, waiting) : "");
      if (waiting) status.textContent = `${file.name} holds ${choices.length} curves. Choose one.`;
      else if (typeof reading === "string") throw new InputError(reading);
      else {
        setInputs({[riskFreeCurve.key]: reading.curve});
        const said = [...reading.notes, ...reading.warnings, ...curveDateWarnings(reading, lines())];
        status.textContent = inFieldTerms(said.join(" "));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [status.textContent, refusal.textContent] = ["", `${inFieldTerms(error.message)} ${UNCHANGED}`];
    }
    tools.removeAttribute("aria-busy");
  }

  function choiceOf(file: InputFile, chosenBy: string, choices: readonly string[], waiting: boolean): HTMLElement {
    const select = element(
      "select",
      {name: "curveChoice"},
      waiting && element("option", {value: "", disabled: true, selected: true}, "Choose…"),
      choices.map((choice) => element("option", {value: choice}, choice))
    );
    select.addEventListener("input", (event) => event.stopPropagation());
    select.addEventListener("change", () => load(file, select.value));
    return element("label", {}, chosenBy === "date" ? "Date " : "Curve ", select);
  }

  const form = inputs([riskFreeCurve], {title: "Discount on a yield curve", collapsed: true});
  form.querySelector("summary")?.after(tools);
  return form;
}
