// What kind of label a cell or a row is.
import {isDash, isNotAvailable, isNumeric} from "../cells/numbers.ts";
import {isTotalLabel} from "../cells/read-table.ts";
import {type Cell, textOf, wordsOf} from "../cells/sheet.ts";
import {looksLikePeriod} from "../periods/period-labels.ts";
import {isWord, says} from "../words/says.ts";

/** How many years before the reporting year an origin such as `N-4` is. */
export function yearsBack(cell: Cell): number | undefined {
  const [found, years = "0"] = /^(?:year )?(?:n|cy|t|current year)(?: ?[-–−] ?(\d\d?))?$/i.exec(textOf(cell)) ?? [];
  return found ? Number(years) : undefined;
}

export function isOriginLabel(cell: Cell): boolean {
  return looksLikePeriod(cell) || yearsBack(cell) !== undefined;
}

/** `Total`, `2021 Total`, `Total Motor`. */
export function isSubtotal(cell: Cell): boolean {
  if (typeof cell !== "string") return false;
  const words = wordsOf(cell).split(" ");
  return isTotalLabel(cell) || isWord("total", words[0]) || isWord("total", words.at(-1));
}

/** A row that is known to be no origin: a total, or all earlier years together. */
export function isAggregate(cell: Cell): boolean {
  return isSubtotal(cell) || says("prior", cell) || /^(<|≤) ?=? ?\d{4}$/.test(textOf(cell));
}

/** Words, and not a figure or a mark that stands for one. */
export function isText(cell: Cell | undefined): cell is string {
  return typeof cell === "string" && /\p{L}/u.test(cell) && !isNumeric(cell) && !isNotAvailable(cell) && !isDash(cell);
}

/** What a row says, less its figures. */
export function textIn(cells: readonly Cell[]): string {
  return [...new Set(cells.filter((cell) => typeof cell === "string" && (isText(cell) || !isNumeric(cell))))].join(" ");
}
