import {InputError} from "../../errors.ts";
import type {Parameter, TableColumn} from "../../parameter.ts";
import {button, element} from "../pages/element.ts";
import {type Control, type Enter, numberBox, whenTyped} from "./controls.ts";
import {entryText, entryValue} from "./number-entry.ts";

type Gridded = Extract<Parameter, {readonly kind: "list" | "table"}>;
type Box = HTMLInputElement | HTMLSelectElement;

/** An editable table, or a list as a table of one column. Blank rows at the end do not count until they are filled. */
export function gridControl(parameter: Gridded, id: string, enter: Enter): Control {
  const item = parameter.kind === "list" ? parameter.item : "Row";
  const columns: readonly TableColumn[] = parameter.kind === "table" ? parameter.columns : [parameter];
  const body = element("tbody");
  const notice = element("p", {class: "field-notice", role: "status"});
  let boxes: Box[][] = [];

  const texts = (): string[][] => boxes.map((row) => row.map(({value}) => value));
  const draw = (rows: readonly (readonly string[])[]): void => {
    // An empty grid keeps one blank row to type or paste into.
    const shown = rows.length > 0 ? rows : [[]];
    const drawn = shown.map((row, r) => columns.map((column, c) => cellBox(column, row[c], `${item} ${r + 1}`)));
    boxes = drawn.map((row) => row.map(({box}) => box));
    body.replaceChildren(
      ...drawn.map((row, r) =>
        element(
          "tr",
          {},
          element("th", {scope: "row"}, parameter.kind === "list" ? `${item} ${r + 1}` : String(r + 1)),
          row.map(({wrapper}) => element("td", {}, wrapper)),
          element(
            "td",
            {},
            button("×", () => remove(r), {"aria-label": `Remove ${item.toLowerCase()} ${r + 1}`})
          )
        )
      )
    );
  };
  const submit = (): void => {
    const rows = texts();
    const used = rows.findLastIndex((row) => !isBlank(row, columns)) + 1;
    const values = rows.slice(0, used).map((row) => columns.map((column, c) => cellValue(row[c], column)));
    const keyed = (row: readonly unknown[]): unknown => Object.fromEntries(columns.map(({key}, c) => [key, row[c]]));
    enter(parameter.kind === "list" ? values.flat() : values.map(keyed));
  };
  const remove = (r: number): void => {
    draw(texts().toSpliced(r, 1));
    (body.rows[Math.min(r, boxes.length - 1)]?.querySelector("button") ?? add).focus();
    submit();
  };
  const add = button(`Add ${item.toLowerCase()}`, () => {
    draw([...texts(), []]);
    boxes.at(-1)?.[0].focus();
  });
  const placeOf = (target: EventTarget | null): [number, number] => {
    const r = boxes.findIndex((row) => row.includes(target as Box));
    return r < 0 ? [0, 0] : [r, boxes[r].indexOf(target as Box)];
  };

  const headings = element(
    "tr",
    {},
    element("td"),
    columns.map(({label, unit}) => element("th", {scope: "col", class: unit !== "text" && "numeric"}, label)),
    element("td")
  );
  const grid = element(
    "div",
    {id, class: `grid-control ${parameter.kind}`, role: "group", "aria-label": parameter.label},
    element(
      "div",
      {class: "grid-scroll"},
      element("table", {}, parameter.kind === "table" && element("thead", {}, headings), body)
    ),
    element(
      "div",
      {class: "grid-tools"},
      add,
      element("span", {}, "Cells copied from a spreadsheet can be pasted in.")
    ),
    notice
  );
  whenTyped(body, submit);
  body.addEventListener("keydown", (event) => {
    const step = event.key === "ArrowUp" ? -1 : Number(event.key === "ArrowDown" || event.key === "Enter");
    if (step === 0 || !(event.target instanceof HTMLInputElement)) return;
    const [r, c] = placeOf(event.target);
    event.preventDefault();
    boxes[r + step]?.[c].focus();
  });
  grid.addEventListener("paste", async (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    notice.textContent = await paste(text, ...placeOf(event.target)).catch((error) => {
      if (error instanceof InputError) return `Nothing was pasted. ${error.message}`;
      throw error;
    });
  });

  /** Whole rows pasted at the top replace the table, so that no row of a longer one is left behind. */
  async function paste(text: string, top: number, column: number): Promise<string> {
    const {pastedList, pastedTable} = await import("./paste-cells.ts");
    const {cells, left, remarks} =
      parameter.kind === "list" ? pastedList(text, parameter) : pastedTable(text, columns, column);
    const replaces = top === 0 && cells[0]?.length === columns.length;
    const rows = replaces ? [] : texts();
    for (const [r, row] of cells.entries()) {
      rows[top + r] ??= [];
      for (const [c, cell] of row.entries()) rows[top + r][left + c] = cellText(cell, columns[left + c]);
    }
    draw(rows);
    boxes[top]?.[left].focus();
    submit();
    const count = `${cells.length} ${cells.length === 1 ? "row" : "rows"}`;
    return [replaces ? `Replaced by the ${count} pasted.` : `Pasted ${count}.`, ...remarks].join(" ");
  }

  return {
    element: grid,
    show(value) {
      const cellsOf = (row: Record<string, unknown>): unknown[] =>
        parameter.kind === "list" ? [row] : columns.map(({key}) => row[key]);
      draw(
        (value as Record<string, unknown>[]).map((row) => cellsOf(row).map((cell, c) => cellText(cell, columns[c])))
      );
      notice.textContent = "";
    },
    markFault([row, key] = []) {
      for (const [r, cells] of boxes.entries()) {
        for (const [c, box] of cells.entries()) {
          box.setAttribute("aria-invalid", String(r === row && (key === undefined || key === columns[c].key)));
        }
      }
    }
  };
}

function cellBox(column: TableColumn, text: string | undefined, row: string): {wrapper: HTMLElement; box: Box} {
  const attributes = {"aria-label": `${row}, ${column.label}`, value: text};
  if (column.unit !== "text") return numberBox(column.unit, {...attributes, placeholder: " "});
  // A pasted word that is not among the options is kept, so that the reader sees what was refused.
  const options = column.options && [...new Set([...column.options, text ?? column.options[0]])];
  const box = options
    ? element(
        "select",
        {"aria-label": attributes["aria-label"]},
        options.map((option) => element("option", {value: option, selected: option === text}, option))
      )
    : element("input", {type: "text", autocomplete: "off", spellcheck: "false", ...attributes});
  return {wrapper: box, box};
}

function cellText(value: unknown, column: TableColumn): string {
  return column.unit === "text" ? String(value) : entryText((value ?? null) as number | null, column.unit);
}

function cellValue(text: string, column: TableColumn): unknown {
  return column.unit === "text" ? text : entryValue(text, column.unit);
}

function isBlank(row: readonly string[], columns: readonly TableColumn[]): boolean {
  const typed = row.filter((_, c) => !("options" in columns[c]));
  return typed.length > 0 && typed.every((text) => text.trim() === "");
}
