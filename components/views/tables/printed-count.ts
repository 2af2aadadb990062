import type {Printed, TableExhibit} from "../../exhibits/exhibit.ts";
import {cellsOf} from "./table.ts";

/** How a table stands against its paper, such as "22 of 24 printed figures matched; 2 are listed errata." */
export function printedCount(table: TableExhibit): string | undefined {
  const statuses = cellsOf(table).flatMap(({printed}) => printed?.status ?? []);
  if (statuses.length === 0) return undefined;
  const count = (status: Printed["status"]): number => statuses.filter((found) => found === status).length;
  const [matched, errata, unexplained] = [count("matched"), count("erratum"), count("unexplained")];
  const parts = [
    `${matched} of ${statuses.length} printed ${statuses.length === 1 ? "figure" : "figures"} matched`,
    errata > 0 && (errata === 1 ? "1 is a listed erratum" : `${errata} are listed errata`),
    unexplained > 0 && `${unexplained} ${unexplained === 1 ? "differs" : "differ"}`
  ];
  return `${parts.filter(Boolean).join("; ")}.`;
}
