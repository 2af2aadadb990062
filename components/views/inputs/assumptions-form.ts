import {InputError} from "../../errors.ts";
import type {Assumptions} from "../../valuation/assumptions.ts";
import {readAssumptionsFile, writeAssumptionsFile} from "../../valuation/assumptions-file.ts";
import {saveFile} from "../files/save-file.ts";
import {button, element} from "../pages/element.ts";
import type {DataChooser} from "../work/data-chooser.ts";
import {inputs} from "./inputs.ts";
import {pageParameters} from "./page-parameters.ts";

/** Every parameter of a valuation, folded away, with buttons to save `inUse` and to hand an assumptions file to `assume`. */
export function assumptionsForm(inUse: () => Assumptions, assume: DataChooser["assume"]): HTMLElement {
  const form = inputs(pageParameters());
  const message = element("p", {class: "field-message", role: "status"});
  const picker = element("input", {type: "file", accept: ".json", hidden: true, "aria-label": "Assumptions file"});
  const save = (): void => saveFile("assumptions.json", writeAssumptionsFile(inUse()), "application/json");
  const host = element(
    "div",
    {},
    element(
      "p",
      {},
      button("Save assumptions", save),
      " ",
      button("Open assumptions…", () => picker.click()),
      picker
    ),
    message,
    element("details", {}, element("summary", {}, "Every parameter"), form)
  );

  async function open(file: File): Promise<void> {
    try {
      const opened = readAssumptionsFile(new Uint8Array(await file.arrayBuffer()), file.name);
      assume(opened, `Open ${file.name}`);
      const judged = Object.keys(opened.judgments);
      message.className = "";
      message.textContent = `Opened ${file.name}${judged.length > 0 ? `, with judgments for ${judged.join(", ")}` : ""}.`;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      message.className = "message";
      message.textContent = `${error.message} Your assumptions are unchanged.`;
    }
  }

  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    if (file) open(file);
    picker.value = "";
  });
  return host;
}
