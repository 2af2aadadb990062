// Every table that was found in the reader's files, as a card with a preview, a tick and a role.
import {type LineRole, ROLES} from "../../reading/classifying/roles.ts";
import type {FoundTable} from "../../reading/found.ts";
import type {ReadOptions, TableChoice} from "../../reading/read-options.ts";
import {inFieldTerms} from "../inputs/field-names.ts";
import {type Child, element} from "../pages/element.ts";
import {listingOptions} from "./listing-options.ts";
import styles from "./table-cards.css?raw";

export interface TableCards {
  readonly element: HTMLElement;
  /** `asking` says that the files make no lines until the reader chooses. */
  show(tables: readonly FoundTable[], options: ReadOptions, asking?: boolean): void;
}

/** More cards than this, which is one row, are folded away until they are wanted. */
const MOST_OPEN = 3;

/** `choose` is given all the options, with the reader's change. */
export function tableCards(choose: (options: ReadOptions) => void): TableCards {
  const summary = element("summary");
  const list = element("ul");
  const host = element("details", {class: "table-cards", hidden: true}, element("style", {}, styles), summary, list);
  let shown: readonly FoundTable[] = [];
  // Ticks may follow one another faster than the files are read.
  let current: ReadOptions = {};
  const change = (revise: (options: ReadOptions) => ReadOptions): void => {
    current = revise(current);
    choose(current);
  };
  return {
    element: host,
    show(tables, options, asking = false) {
      const focused = list.contains(document.activeElement) ? document.activeElement : null;
      const [id, name] = [focused?.closest("li")?.dataset.table, focused?.getAttribute("name")];
      const isNew = tables.map((table) => table.id).join() !== shown.map((table) => table.id).join();
      const used = tables.filter((table) => table.used).length;
      [shown, current] = [tables, options];
      host.hidden = tables.length === 0;
      if (isNew || asking) host.open = asking || tables.length <= MOST_OPEN;
      summary.textContent = `Tables found: ${tables.length}, of which ${used} ${used === 1 ? "is" : "are"} ticked`;
      const scrolled = isNew ? 0 : list.scrollTop;
      const cards = tables.map((table) => card(table, options, change));
      list.replaceChildren(...cards);
      list.scrollTop = scrolled;
      cards
        .find(({dataset}) => dataset.table === id)
        ?.querySelector<HTMLElement>(`[name="${name}"]`)
        ?.focus({preventScroll: true});
    }
  };
}

type Change = (revise: (options: ReadOptions) => ReadOptions) => void;

function card(table: FoundTable, options: ReadOptions, change: Change): HTMLElement {
  const {id, file, sheet, range, title, role, roles, evidence, used, outcome, listing} = table;
  const place = `${sheet ?? file} ${range}`;
  const pick = (choice: Omit<TableChoice, "id">): void =>
    change(({tables = [], ...rest}) => ({
      ...rest,
      tables: [...tables.filter((made) => made.id !== id), {...tables.find((made) => made.id === id), id, ...choice}]
    }));
  const canUse = roles.length > 0 || role === "listing" || role === "database";
  const tick = element("input", {type: "checkbox", name: "useTable", checked: used, disabled: !canUse});
  tick.addEventListener("change", () => pick({use: tick.checked}));
  const select = element(
    "select",
    {name: "tableRole", "aria-label": `What ${place} holds`, disabled: roles.length === 0},
    [...new Set([...roles, role])].map((value) =>
      element("option", {value, selected: value === role, disabled: !roles.includes(value)}, ROLES[value])
    )
  );
  select.addEventListener("change", () => pick({use: true, role: select.value as LineRole}));
  const line = element("input", {type: "text", name: "tableLine", value: table.line, "aria-label": `Line of ${place}`});
  line.addEventListener("change", () => pick({line: line.value}));
  const reasons = [evidence, ...(outcome.startsWith("it is taken for") ? [] : [outcome])];
  return element(
    "li",
    {class: "table-card", "data-table": id, "data-used": used, "data-listing": listing !== undefined},
    element(
      "label",
      {class: "table-card-head"},
      tick,
      element("span", {}, element("strong", {}, place), title && ` ${title}`)
    ),
    preview(table, place),
    !listing &&
      element(
        "div",
        {class: "table-card-fields"},
        element("label", {}, "Holds", select),
        used && table.line !== undefined && element("label", {}, "Line", line)
      ),
    element("p", {}, inFieldTerms(reasons.map(sentence).join(" "))),
    listing && used && listingOptions(table, options, change)
  );
}

function preview({preview: rows}: FoundTable, place: string): Child {
  const cells = (row: readonly string[], tag: "th" | "td"): HTMLElement =>
    element(
      "tr",
      {},
      row.map((cell) => element(cell === "" ? "td" : tag, {}, cell))
    );
  return (
    rows.length > 0 &&
    element(
      "table",
      {"aria-label": `The top left of ${place}`},
      rows.map((row, i) => cells(row, i === 0 ? "th" : "td"))
    )
  );
}

function sentence(clause: string): string {
  return `${clause[0]?.toUpperCase() ?? ""}${clause.slice(1).replace(/\.$/, "")}.`;
}
