import {InputError} from "../../errors.ts";
import {isNotAvailable} from "../../reading/cells/numbers.ts";
import {readSheets} from "../../reading/cells/read-sheets.ts";
import {readTable, type TableOptions} from "../../reading/cells/read-table.ts";
import {placeOf, quoted, rowName, type Sheet, sheetName, someOf, wordsOf} from "../../reading/cells/sheet.ts";
import type {InputFile} from "../../reading/reading.ts";
import {type Block, blocksOf} from "./book.ts";
import {BOOK_COLUMNS, type BookRow} from "./book-columns.ts";

export interface BookReading {
  readonly rows: readonly BookRow[];
  readonly blocks: readonly Block[];
  readonly warnings: readonly string[];
}

const ALIASES = {
  contract: ["product", "program"],
  policyYear: ["PY", "underwriting year"],
  premium: ["written premium", "gross premium"],
  lossAndExpense: ["loss & expense", "losses and expenses"],
  salvage: ["salvage and subrogation"],
  secured: ["secured deductibles"]
};

const NEEDED: readonly string[] = ["policyYear", "yearsAhead"];

/** A book from a CSV, TSV or xlsx file. A refusal names the file's own row. */
export async function readBook(file: InputFile, options: TableOptions = {}): Promise<BookReading> {
  const columns = BOOK_COLUMNS.map((column) => ({...column, optional: !NEEDED.includes(column.key)}));
  const sheets = await readSheets(file, options.encoding);
  // Without headings the table reader would take columns by position, and a book has too many for that to be safe.
  if (!sheets.some(({rows}) => rows.some((row) => row.some((cell) => /^years ?ahead\b/.test(wordsOf(cell)))))) {
    throw new InputError(
      `${file.name} has no column headed "Years ahead". A book needs that, with Policy year, Premium, and Loss and expense.`
    );
  }
  const {places, ...table} = readTable(sheets, columns, {...options, aliases: ALIASES});
  const rows = table.rows as unknown as readonly BookRow[];
  const warnings = [...table.warnings, ...notAvailableWarnings(sheets, new Set(places))];
  return {rows, blocks: blocksOf(rows, (index) => places[index]), warnings};
}

/** A blank means "none" in most columns, so a failed lookup must not pass for one unremarked. */
function notAvailableWarnings(sheets: readonly Sheet[], rowsRead: ReadonlySet<string>): string[] {
  const cells = sheets.flatMap((sheet) =>
    sheet.rows.flatMap((row, r) =>
      rowsRead.has(`${sheetName(sheet)}, ${rowName(sheet, r)}`)
        ? row.flatMap((cell, c) => (isNotAvailable(cell) ? [`${quoted(cell)} in ${placeOf(sheet, r, c)}`] : []))
        : []
    )
  );
  return cells.length === 0 ? [] : [`Figures that are not available count as blank: ${someOf(cells, 3)}.`];
}
