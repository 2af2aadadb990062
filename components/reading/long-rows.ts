import {sort} from "d3";
import type {Line, Triangle} from "../triangles/triangle.ts";
import type {Cell} from "./cells/sheet.ts";
import {OWN_HEADINGS} from "./parts.ts";

/** Lines as one long table under a heading row, cumulative and with ages in months. It reads back as the same lines. */
export function longRows(lines: readonly Line[]): Cell[][] {
  const rows = lines.flatMap(({name, paid, incurred, premium}) => {
    const {origins = [], valuation = 0} = paid ?? incurred ?? {};
    const ages = sort(new Set([...(paid?.ages ?? []), ...(incurred?.ages ?? [])]));
    return origins.flatMap(({label, start}, i) => {
      const amount = (triangle: Triangle | undefined, age: number): Cell =>
        triangle?.values[i][triangle.ages.indexOf(age)] ?? null;
      return ages
        .filter((age) => start + age <= valuation)
        .map((age) => [name, label, age, amount(paid, age), amount(incurred, age), premium?.[i] ?? null]);
    });
  });
  return [[...OWN_HEADINGS], ...rows];
}
