// How a claim listing is summed into triangles, and how they reconcile to it.
import {formatNumber} from "../../format.ts";
import {sheetName} from "../../reading/cells/sheet.ts";
import type {FoundTable} from "../../reading/found.ts";
import type {Reconciliation} from "../../reading/listings/read-listing.ts";
import {AFTER_VALUATION} from "../../reading/listings/screen.ts";
import {type ReadOptions, type ReadSettings, sheetOptions, withSheetOption} from "../../reading/read-options.ts";
import {element} from "../pages/element.ts";

type Choices = readonly (readonly [value: string, label: string])[];

const PERIODS: Choices = [
  ["year", "Years"],
  ["half", "Half-years"],
  ["quarter", "Quarters"],
  ["month", "Months"]
];

export function listingOptions(
  {file, sheet: tab, listing}: FoundTable,
  options: ReadOptions,
  change: (revise: (options: ReadOptions) => ReadOptions) => void
): HTMLElement {
  const {headings = [], bases = [], reconciliation} = listing ?? {};
  const sheet = sheetName({file, tab});
  const given: Partial<ReadSettings> = {...options, ...sheetOptions(options, sheet)};
  const field = (key: keyof ReadSettings, label: string, choices?: Choices): HTMLElement => {
    const control = choices
      ? element(
          "select",
          {name: key},
          choices.map(([value, text]) => element("option", {value, selected: value === given[key]}, text))
        )
      : element("input", {type: "text", name: key, value: given[key], placeholder: "Detect, or YYYY-MM-DD"});
    control.addEventListener("change", () => change((all) => withSheetOption(all, sheet, key, control.value)));
    return element("label", {}, label, control);
  };
  return element(
    "div",
    {},
    element(
      "div",
      {class: "table-card-fields"},
      field(
        "originBasis",
        "Origins by",
        bases.map((basis) => [basis, `${basis[0].toUpperCase()}${basis.slice(1)} date`])
      ),
      field("originPeriod", "Origin period", PERIODS),
      field("development", "Development step", [["auto", "As the origins"], ...PERIODS]),
      field("valuationDate", "Valuation date"),
      field("lineColumn", "Split by", [["", "Detect"], ["none", "Nothing"], ...headings.map((h) => [h, h] as const)]),
      field("amounts", "Rows are", [
        ["auto", reconciliation ? `Detect: ${reconciliation.kind}` : "Detect"],
        ["incremental", "Transactions"],
        ["cumulative", "Snapshots"]
      ])
    ),
    reconciliation && reconciliationTable(reconciliation)
  );
}

function reconciliationTable({rowsRead, rowsUsed, setAside, totals}: Reconciliation): HTMLElement {
  const figure = (value: number | undefined): HTMLElement =>
    element("td", {}, value === undefined ? "" : formatNumber(value));
  const row = (label: string, rows: number, amounts: readonly (number | undefined)[] = totals.map(() => undefined)) =>
    element("tr", {}, element("th", {scope: "row"}, label), figure(rows), amounts.map(figure));
  const named = setAside.filter(({reason}) => reason !== AFTER_VALUATION);
  return element(
    "div",
    {class: "reconciliation"},
    element(
      "table",
      {"aria-label": "Reconciliation to the file"},
      element(
        "tr",
        {},
        element("td"),
        ["Rows", ...totals.map(({measure}) => (measure === "paid" ? "Paid" : "Incurred"))].map((heading) =>
          element("th", {scope: "col"}, heading)
        )
      ),
      row(
        "In the file",
        rowsRead,
        totals.map(({inFile}) => inFile)
      ),
      row(
        "Set aside",
        rowsRead - rowsUsed,
        totals.map((total) => total.setAside)
      ),
      setAside.map(({reason, rows}) => row(`– ${reason}`, rows)),
      row(
        "In the triangles",
        rowsUsed,
        totals.map(({inTriangles}) => inTriangles)
      )
    ),
    named.map(({reason, rows, first}) => {
      const places = first.map(({row: number, claim}) => `row ${number}${claim && ` (claim ${claim})`}`).join(", ");
      const more = rows > first.length ? ` and ${formatNumber(rows - first.length)} more` : "";
      return element("p", {}, `Set aside, ${reason}: ${places}${more}.`);
    })
  );
}
