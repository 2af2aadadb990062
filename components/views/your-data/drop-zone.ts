import {InputError} from "../../errors.ts";
import {someOf} from "../../reading/cells/sheet.ts";
import {readingParameters} from "../../reading/read-options.ts";
import type {InputFile} from "../../reading/reading.ts";
import {filePicker, inputFileOf} from "../files/file-reader.ts";
import type {Sources} from "../files/workspace.ts";
import {inFieldTerms} from "../inputs/field-names.ts";
import {button, element} from "../pages/element.ts";
import {privateForm} from "./private-form.ts";
import type {WorkState} from "./work-state.ts";
import styles from "./your-data.css?raw";

export interface DropZoneOptions {
  example(): Promise<InputFile>;
  /** Called when files of triangles have been read, but not saved work. */
  onTriangles(): void;
  onNoTriangle(): void;
}

/** Takes files dropped anywhere on the page, chosen, or pasted as cells. One that cannot be read changes nothing. */
export function dropZone(state: WorkState, {example, onTriangles, onNoTriangle}: DropZoneOptions): HTMLElement {
  const accept = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.json";
  const picker = filePicker({"aria-label": "Files of triangles, or saved work", accept, multiple: true}, takeFiles);
  const pasteBox = element("textarea", {
    rows: 1,
    name: "pastedCells",
    spellcheck: "false",
    "aria-label": "Paste cells",
    placeholder: "Or paste cells here"
  });
  const adding = element("input", {type: "checkbox", name: "addFiles"});
  const addingLabel = element("label", {}, adding, " Add to the files already loaded");
  const status = element("span", {role: "status"});
  const cancel = button("Cancel", state.cancel);
  const forget = button("Forget my data", () => state.forget().then(clearFailure));
  const failure = element("p", {class: "message", role: "alert", hidden: true});
  let refused: Sources | undefined;
  const retryForm = privateForm(readingParameters, async (key, value) => {
    if (refused) await attempt({...refused, options: {...refused.options, [key]: value}});
  });
  const retry = element(
    "details",
    {class: "inputs", hidden: true},
    element("summary", {}, "Say how to read it"),
    retryForm.element
  );
  const zone = element(
    "div",
    {class: "drop-zone"},
    element(
      "p",
      {},
      element("strong", {}, "Drop your files here."),
      " Workbooks, CSV and TSV files, or work saved from this page."
    ),
    element(
      "div",
      {class: "button-row"},
      button("Choose files…", () => picker.click()),
      picker,
      pasteBox
    ),
    element(
      "div",
      {class: "button-row"},
      button("Try the example", async () => attempt({files: [await example()], options: {}})),
      button("I have no triangle", onNoTriangle),
      addingLabel
    ),
    element("p", {}, status, " ", cancel, forget)
  );

  async function takeFiles(files: readonly File[]): Promise<void> {
    zone.setAttribute("aria-busy", "true");
    try {
      await attempt(withEarlier(await Promise.all(files.map(inputFileOf))));
    } catch (error) {
      report(error, undefined);
    }
    showStatus();
  }

  function withEarlier(files: readonly InputFile[]): Sources {
    if (!adding.checked) return {files, options: {}};
    const earlier = state.sources.files.filter(({name}) => !files.some((file) => file.name === name));
    return {files: [...earlier, ...files], options: state.sources.options};
  }

  async function attempt(sources: Sources): Promise<void> {
    try {
      if (!(await state.read(sources))) return;
      clearFailure();
      if (state.sources.files.length > 0) onTriangles();
    } catch (error) {
      report(error, sources);
    }
  }

  function report(error: unknown, sources: Sources | undefined): void {
    if (!(error instanceof InputError)) throw error;
    failure.textContent = `${inFieldTerms(error.message)}${state.workspace ? " Your earlier work is unchanged." : ""}`;
    failure.hidden = false;
    retry.hidden = sources === undefined;
    retry.open ||= error.message.includes("(--");
    if (sources?.files !== refused?.files) retryForm.show({...sources?.options});
    refused = sources;
  }

  function clearFailure(): void {
    failure.hidden = retry.hidden = true;
    retry.open = false;
    refused = undefined;
  }

  function showStatus(): void {
    const {workspace, busy, remark, sources} = state;
    const names = someOf(workspace?.inputs.map(({name}) => name) ?? []) || "Your work";
    status.textContent = busy ? "Reading…" : `${remark} ${workspace ? `Kept in this browser: ${names}.` : ""}`;
    zone.setAttribute("aria-busy", String(busy));
    [cancel.hidden, forget.hidden, addingLabel.hidden] = [!busy, busy || !workspace, sources.files.length === 0];
    adding.checked &&= sources.files.length > 0;
  }

  document.addEventListener("paste", (event) => {
    const {target, clipboardData} = event;
    const text = clipboardData?.getData("text/plain") ?? "";
    const inAnotherBox =
      target !== pasteBox && target instanceof Element && target.closest("input, textarea, .grid-control");
    // Once there is work to lose, only a paste into the box replaces it.
    if (inAnotherBox || text.trim() === "" || (target !== pasteBox && state.workspace)) return;
    event.preventDefault();
    const pasted = adding.checked ? state.sources.files.filter(({name}) => name.startsWith("Pasted")).length : 0;
    attempt(withEarlier([textFile(pasted === 0 ? "Pasted cells" : `Pasted cells ${pasted + 1}`, text)]));
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files") || (event.target as Element).matches?.("[type=file]")) return;
      event.preventDefault();
      zone.classList.toggle("dragging", type === "dragover");
      if (type === "drop") takeFiles(Array.from(event.dataTransfer.files));
    });
  }
  for (const type of ["change", "status"]) state.addEventListener(type, showStatus);
  showStatus();
  document.head.append(element("style", {}, styles));
  return element("div", {}, zone, failure, retry);
}

function textFile(name: string, text: string): InputFile {
  return {name, bytes: new TextEncoder().encode(text)};
}
