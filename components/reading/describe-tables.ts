// What was found, for its reader: a record of each table, and warnings of those that were left out.
import {groups, range} from "d3";
import {type Area, areaName} from "./cells/area.ts";
import {type Cell, cellAt, quoted, type Sheet, sheetName, someOf} from "./cells/sheet.ts";
import type {Decision} from "./choosing/choose.ts";
import {lineNameOf} from "./choosing/rivals.ts";
import {LINE_ROLES, ROLES} from "./classifying/roles.ts";
import type {FoundTable} from "./found.ts";

const PREVIEW = {rows: 5, columns: 6};

export function placeOfTable(sheet: Sheet, area: Area): Pick<FoundTable, "file" | "sheet" | "range"> {
  return {file: sheet.file, ...(sheet.tab !== undefined && {sheet: sheet.tab}), range: areaName(area)};
}

export function titleOf({kind, amounts, table}: Pick<Decision, "kind" | "amounts" | "table">): string {
  const isColumn = table.layout === "long" || table.amounts.length > 1;
  const listed = table.layout === "list" ? table.headings.filter(Boolean).join(", ") : "";
  return (
    [table.titles[0] ?? "", kind, isColumn || amounts?.heading.includes(" | ") ? amounts?.heading.split(" | ")[0] : ""]
      .filter(Boolean)
      .join(": ") || listed
  );
}

export function describeDecision(decision: Decision, id: string): FoundTable {
  const {table, amounts, role, evidence, leftOut, rows, fault} = decision;
  const lines = [...rows.keys()];
  const own = rows.get(lines[0]) ?? [];
  const others =
    table.layout === "list"
      ? range(table.left, table.right + 1)
      : [table.development ?? -1, ...(amounts?.columns ?? [])];
  const columns = [...new Set([table.origin, ...others])].filter((column) => column >= 0).slice(0, PREVIEW.columns);
  const names = someOf(
    lines.map((line) => lineNameOf(decision, line)),
    3
  );
  return {
    id,
    ...placeOfTable(table.sheet, table.area),
    title: titleOf(decision),
    role,
    evidence: evidence.join(", and "),
    used: leftOut === undefined,
    outcome:
      leftOut ??
      (fault
        ? `it cannot be read: ${fault.message}`
        : `it gives ${names} its ${ROLES[role]}${role === "paid" || role === "incurred" ? " amounts" : ""}`),
    ...(lines[0] === "" && {line: lineNameOf(decision, "")}),
    roles: amounts ? LINE_ROLES : table.premium === undefined ? [] : ["premium"],
    preview: [
      columns.map((c) => table.headings[c] ?? null),
      ...own.slice(0, PREVIEW.rows - 1).map((row) => columns.map((c) => cellAt(table.sheet, row, c)))
    ].map((cells) => cells.map(shown))
  };
}

/** The headings alone where figures are in no known layout, since their rows might be claims. */
export function previewOf(sheet: Sheet, {top, left, right, bottom}: Area): string[][] {
  const rows = range(top, bottom - top > 250 ? top + 1 : Math.min(bottom + 1, top + PREVIEW.rows));
  return rows.map((row) =>
    range(left, Math.min(right + 1, left + PREVIEW.columns)).map((column) => shown(cellAt(sheet, row, column)))
  );
}

function shown(cell: Cell): string {
  if (typeof cell === "number") return String(Math.abs(cell) >= 1000 ? Math.round(cell) : Number(cell.toPrecision(4)));
  return (cell ?? "").replace(/^(-?\d+\.\d)\d+%$/, "$1%").slice(0, 24);
}

/** One warning for each file and reason. */
export function leftOutWarnings(tables: readonly FoundTable[]): string[] {
  return groups(tables, ({file, outcome}) => `${file}\n${outcome}`).map(([, alike]) => {
    const [{file, outcome, evidence}] = alike;
    const places = alike.map(
      (table) =>
        `${table.sheet === undefined ? "" : `${table.sheet}!`}${table.range}${table.title && alike.length < 4 ? ` (${quoted(table.title)})` : ""}`
    );
    const why =
      alike.length === 1
        ? outcome.startsWith("it is taken for")
          ? `${outcome}, since ${evidence}`
          : outcome
        : outcome
            .replace(/^it is/, "each is")
            .replace(/^its/, "each one's")
            .replace(/^it /, "each ");
    return `${file}: left out ${someOf([...new Set(places)], 3)}: ${why}.`;
  });
}

/** A warning that differs only in its sheet is given once. */
export function mergedWarnings(warnings: readonly string[], sheets: readonly Sheet[]): string[] {
  const tabs = sheets.filter(({tab}) => tab !== undefined);
  const split = [...new Set(warnings)].map((warning) => {
    const sheet = tabs.find((one) => warning.startsWith(`${sheetName(one)}: `));
    return {warning, sheet, rest: sheet ? warning.slice(sheetName(sheet).length) : warning};
  });
  return groups(split, ({sheet, rest}) => `${sheet?.file}${rest}`).flatMap(([, alike]) => {
    const [{warning, sheet, rest}] = alike;
    return alike.length < 3
      ? alike.map((one) => one.warning)
      : [
          sheet
            ? `${sheet.file}, sheets ${someOf(
                alike.map((one) => one.sheet?.tab ?? ""),
                2
              )}${rest}`
            : warning
        ];
  });
}
