import {max, range, sum} from "d3";
import type {Column, Row} from "../../exhibit.ts";
import type {ReportedLine} from "../section.ts";

/** Later years share a row, so that a long tail does not lengthen the report. */
const MOST_YEARS = 10;

/** A column for each line, and one for the lines together. */
export function columnsOf(reported: readonly ReportedLine[], group?: string): Column[] {
  return reported.map(({tag, name}) => ({key: tag, label: tag === "all" ? "Together" : name, group}));
}

/** A row for each future year, from lists by column key. `later` says what stands for the years that are left. */
export function yearRows(
  lists: readonly (readonly [key: string, values: readonly number[]])[],
  later: "sum" | "first"
): Row[] {
  const years = max(lists, ([, values]) => values.length) ?? 0;
  const shown = Math.min(years, MOST_YEARS + 1);
  return range(shown).map((year) => {
    const rest = year === shown - 1 && shown < years && later === "sum";
    const cells = lists.map(([key, values]) => [
      key,
      rest && year < values.length ? sum(values.slice(year)) : values[year]
    ]);
    return {key: `${year + 1}`, label: `${year + 1}${rest ? " and later" : ""}`, cells: Object.fromEntries(cells)};
  });
}
