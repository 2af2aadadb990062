import {mean} from "d3";
import {isUnavailable, orUnavailable} from "../../errors.ts";
import {type Link, linksOf, type Pair, weightedAverage} from "../../reserving/chain-ladder/links.ts";
import {isAllZero, triangleToProject} from "../../reserving/chain-ladder/projection.ts";
import {yearsAveraged} from "../../reserving/chain-ladder/remarks.ts";
import {tailOf} from "../../reserving/chain-ladder/tail.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import {withImpliedTail} from "../../reserving/origins/open-claims.ts";
import type {Line} from "../../triangles/triangle.ts";
import type {Cell, Row, TableExhibit} from "../exhibit.ts";

/** The keys of the rows below the origins. The `#` keeps them apart from any origin's label. */
export const SUMMARY_ROWS = {
  simple: "#simple",
  weighted: "#weighted",
  latest: (years: number): string => `#latest-${years}`,
  selected: "#selected",
  toUltimate: "#to-ultimate"
} as const;

/**
 * Link ratios with their averages and the selection. A ratio's row is keyed by its origin and its column by the age it
 * starts from, as a Judgment names it. The tail's column is `tail`. It needs no model, so it shows on any triangle.
 */
export function linkRatioTable(line: Line, given: Judgment = {}): TableExhibit {
  const {judgment, notes: tailNotes} = withImpliedTail(line, given);
  const {kind, triangle} = triangleToProject(line, judgment);
  const links = linksOf(triangle, judgment);
  const allYears = linksOf(triangle, {excludedLinks: judgment.excludedLinks});
  const tail = orUnavailable(() => tailOf(links, judgment) ?? {factor: 1, notes: [], warnings: []});
  const tailFactor = isUnavailable(tail) ? undefined : tail.factor;

  const ratios = triangle.origins.map((): Record<string, Cell | number> => ({}));
  for (const {age, pairs} of links) for (const pair of pairs) ratios[pair.row][age] = ratioCell(pair);
  const average = (key: string, label: string, over: readonly Link[], of: typeof weightedAverage): Row => ({
    key,
    label,
    cells: Object.fromEntries(over.map(({age, used}) => [age, of(used) ?? null]))
  });
  const spanYears = (triangle.valuation - triangle.origins[0].start) / 12;
  const windows = [...new Set([5, 3, judgment.latestYears ?? 3])]
    .filter((years) => years < spanYears - 1)
    .sort((a, b) => b - a);

  const factors = links.map((link) => link.selected ?? link.average ?? (isAllZero(link) ? 1 : undefined));
  const toUltimate = [tailFactor];
  for (const factor of factors.toReversed()) toUltimate.unshift(factor && toUltimate[0] && factor * toUltimate[0]);
  const keys = [...links.map(({age}) => String(age)), "tail"];
  const selection = (value: number | undefined, typed: boolean): Cell | number =>
    typed && value !== undefined
      ? {value, mark: "selected", note: "The actuary's selection."}
      : (value ?? {value: "n/a"});

  return {
    kind: "table",
    id: "link-ratios",
    title: "Link ratios and selected factors",
    caption: `${line.name}, ${kind}${triangle === line[kind] ? "" : ", at year ends"}. Averages leave out the excluded ratios.`,
    rowHeading: "Origin",
    format: {unit: "factor"},
    columns: [
      ...links.map(({age, nextAge}) => ({key: String(age), label: `${age}–${nextAge}`, group: "Age in months"})),
      {key: "tail", label: "Tail"}
    ],
    rows: [
      ...triangle.origins.flatMap(({label}, row) =>
        Object.keys(ratios[row]).length > 0 ? [{key: label, label, cells: ratios[row]}] : []
      ),
      {...average(SUMMARY_ROWS.simple, "Simple average", allYears, simpleAverage), style: "subtotal"},
      average(SUMMARY_ROWS.weighted, "Weighted, all years", allYears, weightedAverage),
      ...windows.map((latestYears) =>
        average(
          SUMMARY_ROWS.latest(latestYears),
          `Weighted, latest ${latestYears}`,
          linksOf(triangle, {excludedLinks: judgment.excludedLinks, latestYears}),
          weightedAverage
        )
      ),
      {
        key: SUMMARY_ROWS.selected,
        label: "Selected",
        style: "total",
        cells: {
          ...Object.fromEntries(
            links.map(({age, selected}, j) => [age, selection(factors[j], selected !== undefined)])
          ),
          tail: selection(tailFactor, judgment.tail !== undefined)
        }
      },
      {
        key: SUMMARY_ROWS.toUltimate,
        label: "To ultimate",
        cells: Object.fromEntries(keys.map((key, j) => [key, toUltimate[j] ?? null]))
      }
    ],
    notes: [
      `Unless one is typed, the selected factor is the average weighted by volume over ${yearsAveraged(judgment)}. Of the models, only Mack and the bootstrap use these factors.`,
      ...tailNotes,
      ...(isUnavailable(tail) ? [] : tail.notes)
    ],
    warnings: isUnavailable(tail) ? [tail.unavailable] : tail.warnings
  };
}

function ratioCell({from, to, status}: Pair): Cell | number {
  const value = from === 0 ? "n/a" : to / from;
  if (status === "excluded") return {value, mark: "excluded", note: "Excluded from the factor and its variance."};
  if (typeof value === "number") return value;
  return {value, note: "It starts from zero, so it has no ratio. Its amounts still count in the weighted average."};
}

function simpleAverage(pairs: readonly Pair[]): number | undefined {
  return mean(pairs, ({from, to}) => (from === 0 ? null : to / from));
}
