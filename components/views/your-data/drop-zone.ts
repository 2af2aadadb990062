import {InputError} from "../../errors.ts";
import {someOf} from "../../reading/cells/sheet.ts";
import type {FoundTable} from "../../reading/found.ts";
import {type ReadOptions, readingParameters} from "../../reading/read-options.ts";
import type {InputFile, Reading} from "../../reading/reading.ts";
import {earlierChoices} from "../files/earlier-choices.ts";
import {filePicker, inputFileOf, TABLE_FILES} from "../files/file-reader.ts";
import {OpenQuestion, readingSession} from "../files/reading-session.ts";
import {tableCards} from "../files/table-cards.ts";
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
  const session = readingSession(state);
  const accept = `${TABLE_FILES},.json`;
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
  const bar = element("progress", {max: 1, "aria-label": "Progress of reading", hidden: true});
  const cancel = button("Cancel", session.cancel);
  const forget = button("Forget my data", () => {
    session.cancel();
    earlier.offer(undefined, []);
    state.forget().then(clearFailure);
  });
  const reread = (options: ReadOptions) => attempt({files: (refused ?? state.sources).files, options});
  const cards = tableCards(reread);
  const earlier = earlierChoices(reread);
  let shownReading: Reading | undefined;
  const failure = element("p", {class: "message", role: "alert", hidden: true});
  let refused: Sources | undefined;
  let question: OpenQuestion | undefined;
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
      " Triangles or claim listings in workbooks, CSV and TSV files, or work saved from this page."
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
    element("p", {}, status, " ", bar, " ", cancel, forget)
  );

  async function takeFiles(files: readonly File[]): Promise<void> {
    zone.setAttribute("aria-busy", "true");
    const before = state.workspace;
    try {
      const sources = withEarlier(await Promise.all(files.map(inputFileOf)));
      const tables = await attempt(sources);
      if (Object.keys(sources.options).length === 0) earlier.offer(before, tables);
    } catch (error) {
      report(error, undefined);
    }
    showStatus();
  }

  function withEarlier(files: readonly InputFile[]): Sources {
    if (!adding.checked) return {files, options: {}};
    const others = state.sources.files.filter(({name}) => !files.some((file) => file.name === name));
    return {files: [...others, ...files], options: state.sources.options};
  }

  /** Gives the tables that were found in the files, whether or not they made lines. */
  async function attempt(sources: Sources): Promise<readonly FoundTable[]> {
    try {
      if (!(await session.read(sources))) {
        if (!session.progress) showCards();
        return [];
      }
      clearFailure();
      if (state.sources.files.length > 0) onTriangles();
      return session.tables();
    } catch (error) {
      report(error, sources);
      return question?.tables ?? [];
    }
  }

  function showCards(): void {
    if (question) cards.show(question.tables, refused?.options ?? {}, true);
    else cards.show(refused ? [] : session.tables(), state.sources.options);
  }

  function report(error: unknown, sources: Sources | undefined): void {
    if (!(error instanceof InputError)) throw error;
    failure.textContent = `${inFieldTerms(error.message)}${state.workspace ? " Your earlier work is unchanged." : ""}`;
    failure.hidden = false;
    retry.hidden = sources === undefined;
    retry.open ||= error.key !== "tables" && error.message.includes("(--");
    if (sources?.files !== refused?.files) retryForm.show({...sources?.options});
    refused = sources;
    question = error instanceof OpenQuestion ? error : undefined;
    showCards();
  }

  function clearFailure(): void {
    failure.hidden = retry.hidden = true;
    retry.open = false;
    refused = question = undefined;
    showCards();
  }

  function showStatus(): void {
    const {workspace, remark, sources} = state;
    const {progress} = session;
    const busy = progress !== undefined;
    if (workspace?.reading !== shownReading) clearFailure();
    shownReading = workspace?.reading;
    const names = someOf(workspace?.inputs.map(({name}) => name) ?? []) || "Your work";
    const kept = session.tables().some(({listing}) => listing) ? `the triangles of ${names}, and no claim` : names;
    const text = busy
      ? `${progress.stage ?? "Reading"}…`
      : `${remark} ${workspace ? `Kept in this browser: ${kept}.` : ""}`;
    if (status.textContent !== text) status.textContent = text;
    [bar.hidden, bar.value] = [progress?.done === undefined, progress?.done ?? 0];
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
  state.addEventListener("change", showStatus);
  session.addEventListener("status", showStatus);
  showStatus();
  document.head.append(element("style", {}, styles));
  return element("div", {}, zone, failure, earlier.element, cards.element, retry);
}

function textFile(name: string, text: string): InputFile {
  return {name, bytes: new TextEncoder().encode(text)};
}
