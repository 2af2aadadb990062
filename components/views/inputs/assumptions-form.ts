import {InputError} from "../../errors.ts";
import type {Assumptions, ValuationSettings} from "../../valuation/assumptions.ts";
import {readAssumptionsFile, writeAssumptionsFile} from "../../valuation/assumptions-file.ts";
import {saveFile} from "../files/save-file.ts";
import {button, element} from "../pages/element.ts";
import {inputs, setInputs} from "./inputs.ts";
import {pageParameters} from "./page-parameters.ts";

export type AssumptionsForm = HTMLElement & {readonly value: Assumptions};

/**
 * Every parameter of a valuation, folded away, with buttons to save and open an assumptions file. Its value follows the
 * page's other forms. What it has by line is that of the file last opened; what is saved is `inUse`.
 */
export function assumptionsForm(inUse: () => Assumptions): AssumptionsForm {
  const form = inputs(pageParameters());
  const message = element("p", {class: "field-message", role: "status"});
  const picker = element("input", {type: "file", accept: ".json", hidden: true, "aria-label": "Assumptions file"});
  let made: Omit<Assumptions, "settings"> = {judgments: {}};
  const current = (): Assumptions => ({...made, settings: form.value as ValuationSettings});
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
      made = opened;
      setInputs(opened.settings);
      const judged = Object.keys(made.judgments);
      message.className = "";
      message.textContent = `Opened ${file.name}${judged.length > 0 ? `, with judgments for ${judged.join(", ")}` : ""}.`;
      host.dispatchEvent(new Event("input", {bubbles: true}));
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
  return Object.defineProperty(host, "value", {get: current}) as HTMLElement as AssumptionsForm;
}
