// Settles a table's valuation date from its ages and from what the file says.
import {max, min, pairs} from "d3";
import {dayBefore, type Month} from "../triangles/triangle.ts";
import {cellAt, textOf, wordsOf} from "./cells/sheet.ts";
import {type Cut, cutGrid, valuationOf} from "./cut.ts";
import {looksEarly} from "./early-diagonal.ts";
import {withoutFilling} from "./filled-square.ts";
import type {Table} from "./finding/table.ts";
import type {Grid} from "./grid.ts";
import {closingDateIn} from "./periods/dates.ts";
import {parsePeriods} from "./periods/period-labels.ts";
import {override, type ReadSettings} from "./read-options.ts";
import {measureIn} from "./words/meanings.ts";
import {positionOf, says} from "./words/says.ts";

interface StatedDate {
  readonly month: Month;
  /** Who says so, as the subject of a sentence. */
  readonly source: string;
  /** It stands in the table or its title, and not merely somewhere near. */
  readonly own: boolean;
}

/** The date that an "as at" column, a title or a note gives. */
export function statedDateOf({
  sheet,
  rows,
  asAt,
  headings,
  titles,
  sheetTitles,
  remarks,
  origin
}: Table): StatedDate | undefined {
  const inColumn =
    asAt === undefined
      ? undefined
      : (closingDateIn(textOf(cellAt(sheet, rows[0], asAt))) ?? dayNumberAt(cellAt(sheet, rows[0], asAt)));
  if (inColumn) return {month: inColumn, source: `the column "${headings[asAt ?? -1]}"`, own: true};
  const own = [textOf(headings[origin]), ...titles, ...sheetTitles].map((text) => text.replace(/@ ?/, "as at "));
  for (const text of [...own, ...remarks].filter(
    (said) => says("asAt", said) && !/exchange|\bfx\b|printed|run on/i.test(said)
  )) {
    // The words are split as the text is, so the date is looked for from the same word on.
    const before =
      wordsOf(text)
        .slice(0, positionOf("asAt", wordsOf(text)))
        .split(" ").length - 1;
    const month = closingDateIn(text.replace(new RegExp(`^(?:[^\\p{L}\\p{N}]*[\\p{L}\\p{N}]+){${before}}`, "u"), ""));
    if (month) return {month, source: own.includes(text) ? "the title" : "a note", own: own.includes(text)};
  }
  // "Paid (30 June 2024)". A title that gives two years or dates gives a span.
  const dated = own.find(
    (text) => measureIn(text) && text.match(/\d{4}/g)?.length === 1 && /\b(2[89]|3[01])(?!\d)/.test(text)
  );
  const month = closingDateIn(dated ?? "");
  return month ? {month, source: "the title", own: false} : undefined;
}

function dayNumberAt(cell: unknown): Month | undefined {
  const [period] = parsePeriods([String(cell)], {yearEnd: 12, dateOrder: "auto"});
  return period?.kind === "last day" || period?.kind === "month" ? period.start + 1 : undefined;
}

/** Cuts a grid at the date that the user gives, or that the file states, or else at its latest figure. */
export function datedCut(read: Grid, table: Table, settings: ReadSettings, name: string): Cut {
  const given = valuationOf(settings);
  const toDate = toDateIn(table);
  const earlier = settings.earlierDiagonals === "auto" && toDate ? "year-ends" : settings.earlierDiagonals;
  if (given !== undefined) return cutGrid(read, given, name, earlier);

  const stated = statedDateOf(table);
  const {grid, warnings} = withoutFilling(read, stated?.month, name);
  const plain = cutGrid(grid, undefined, name, stated ? "auto" : settings.earlierDiagonals);
  const withWarnings = (cut: Cut, ...more: string[]): Cut => ({
    ...cut,
    wasSquare: grid !== read,
    warnings: [...warnings, ...more, ...cut.warnings]
  });
  const latest = plain.valuation;
  const partYear =
    toDate?.months !== undefined && !grid.development.byCalendar ? latest - 12 + toDate.months : undefined;
  const date = stated?.month ?? partYear;
  if (date === undefined || date === latest) {
    const isOpen = toDate && toDate.months === undefined && date === undefined && latest % 12 === 0;
    const open = `${name}: the latest year is marked as not yet over, but was read as valued at ${dayBefore(latest)}. If it is earlier, set ${override("valuationDate")}.`;
    return withWarnings(plain, ...(isOpen ? [open] : []));
  }

  const source = stated?.source ?? "the latest year's label";
  const {openWithin, byCalendar} = grid.development;
  const early = latest - date;
  const isFiscal =
    settings.yearEnd === "" &&
    table.rows.some((row) => /^f[yi]|\d\/\d\d$/i.test(textOf(cellAt(table.sheet, row, table.origin))));
  const isYearly = grid.originMonths === 12 && plain.ages.every((age) => age % 12 === 0);
  const lastOnly =
    isYearly &&
    (byCalendar ? openWithin !== undefined : openWithin === undefined && looksEarly(grid, latest, 1 - early / 12));
  const how = earlier === "auto" && lastOnly ? "year-ends" : earlier;
  const fits = early > 0 && (how === "auto" ? early < (openWithin ?? 0) : early < 12 && isYearly);
  if (fits && !isFiscal) {
    const only =
      how === "year-ends" && settings.earlierDiagonals === "auto"
        ? ` The earlier diagonals were taken to be at year ends: if they are not, set ${override("earlierDiagonals", "same-month")}.`
        : "";
    return withWarnings(
      cutGrid(grid, date, name, how),
      `${name}: ${source} gives ${dayBefore(date)}, which was taken as the valuation date.${only}`
    );
  }
  // An extract is run in the weeks after the books close.
  if (
    early < 0 &&
    (stated?.own === false ||
      (table.asAt !== undefined && -early < Math.min(3, min(pairs(plain.ages, (a, b) => b - a)) ?? 3)))
  )
    return withWarnings(plain);
  return withWarnings(
    plain,
    `${name}: ${source} gives ${dayBefore(date)}, but the latest diagonal was read as ${dayBefore(latest)}. Check the ages, or set ${override("valuationDate")} or ${override("yearEnd")}.`
  );
}

/** What an origin or a calendar year labelled like `2024 YTD` says. */
function toDateIn({sheet, rows, origin, development, headings, amounts}: Table): {months?: number} | undefined {
  const ends = [rows[0], rows[rows.length - 1]];
  const labels = [
    ...ends.flatMap((row) => [origin, development ?? -1].map((column) => cellAt(sheet, row, column))),
    headings[max(amounts[0]?.columns ?? []) ?? -1] ?? null
  ];
  return parsePeriods(
    labels.filter((label) => /\p{L}/u.test(textOf(label))),
    {yearEnd: 12, dateOrder: "auto"}
  ).find((period) => period?.toDate)?.toDate;
}
