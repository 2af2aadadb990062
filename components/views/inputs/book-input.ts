import {BOOK_COLUMNS, type BookRow} from "../../accounting/unearned-premium/book-columns.ts";
import {bookParameter} from "../../accounting/unearned-premium/book-parameter.ts";
import {InputError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {readingParameters} from "../../reading/read-options.ts";
import {filePicker, inputFileOf} from "../files/file-reader.ts";
import {saveFile} from "../files/save-file.ts";
import {button, element} from "../pages/element.ts";
import {type InputsForm, inputs, setInputs} from "./inputs.ts";

// Each row is seventeen form controls, and a browser slows badly with many thousands.
const MOST_ROWS_TO_EDIT = 300;
const EXAMPLE_STATUS = "An invented example is loaded, in thousands of dollars.";

/** A book of long-term contracts, typed or loaded from a file. It stays in the page: never in the address, never sent. */
export function bookInput(example: readonly BookRow[]): InputsForm<readonly BookRow[]> {
  const picker = filePicker(
    {accept: ".csv,.tsv,.txt,.xlsx", "aria-label": "Load a book from a CSV file or workbook"},
    ([chosen]) => load(chosen)
  );
  const status = element("p", {class: "field-notice", role: "status"}, EXAMPLE_STATUS);
  const refusal = element("p", {class: "field-message", role: "alert"});
  const reading = inputs(
    readingParameters.filter(({key}) => key === "decimalMark" || key === "encoding"),
    {title: "If a file is misread", collapsed: true}
  );
  const editor = inputs([bookParameter(example)]);
  let file: File | undefined;
  let tooLongToEdit: readonly BookRow[] | undefined;
  const rowsInUse = (): readonly BookRow[] => tooLongToEdit ?? editor.value.book;

  function use(rows: readonly BookRow[] | undefined, message: string): void {
    tooLongToEdit = rows && rows.length > MOST_ROWS_TO_EDIT ? rows : undefined;
    editor.hidden = tooLongToEdit !== undefined;
    setInputs({book: tooLongToEdit ? undefined : rows});
    status.textContent = `${message}${tooLongToEdit ? " It is too long to edit here: change the file and load it again." : ""}`;
    refusal.textContent = "";
    form.dispatchEvent(new Event("input", {bubbles: true}));
  }

  async function load(chosen: File): Promise<void> {
    file = chosen;
    try {
      const {readBook} = await import("../../accounting/unearned-premium/read-book.ts");
      const {rows, warnings} = await readBook(await inputFileOf(chosen), reading.value);
      if (file === chosen)
        use(rows, [`Loaded ${formatNumber(rows.length)} rows from ${chosen.name}.`, ...warnings].join(" "));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (file === chosen) refusal.textContent = `${error.message} The figures still use the previous book.`;
    }
  }

  async function save(): Promise<void> {
    const {toCsv} = await import("../files/csv.ts");
    const rows = rowsInUse().map((row) => BOOK_COLUMNS.map(({key}) => row[key]));
    saveFile("long-term-book.csv", `\uFEFF${toCsv([BOOK_COLUMNS.map(({label}) => label), ...rows])}`, "text/csv");
  }

  function restore(): void {
    file = undefined;
    use(undefined, EXAMPLE_STATUS);
  }

  reading.addEventListener("input", () => file && load(file));
  editor.addEventListener("input", () => {
    if (editor.value.book === example) status.textContent = EXAMPLE_STATUS;
    else if (status.textContent === EXAMPLE_STATUS) status.textContent = "The book is as you have entered it below.";
  });
  const tools = [
    button("Load a CSV file or workbook", () => picker.click()),
    button("Save as CSV", save),
    button("Use the example", restore)
  ];
  const form = element(
    "div",
    {class: "book-input"},
    element(
      "div",
      {class: "inputs"},
      element("div", {class: "grid-tools", style: "flex-wrap: wrap"}, tools, picker),
      status,
      refusal
    ),
    reading,
    editor
  );
  return Object.defineProperty(form as HTMLElement, "value", {get: rowsInUse}) as InputsForm<readonly BookRow[]>;
}
