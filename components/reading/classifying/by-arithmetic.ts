// What a table is, going by how its figures follow from those of the others in its file.
import {areaName} from "../cells/area.ts";
import type {Candidate} from "./candidates.ts";
import {isLineRole, type Role, type Verdict} from "./roles.ts";

/** A row of figures by the start of its origin, from its first age. */
export type Rows = ReadonlyMap<number, readonly (number | undefined)[]>;
type Formula = (start: number, j: number) => number | undefined;

/** Fewer cells than this could agree by chance. */
const LEAST_CELLS = 5;
/** Every pair of tables is tried against every other, so this is done only among a few. */
const MOST_FOR_TRIPLES = 30;

export function rowsOf({triangles: [first]}: Candidate): Rows {
  const {origins = [], entries = []} = first?.cut ?? {};
  return new Map(
    origins.map(({start}, i) => [start, entries[i].map((entry) => (typeof entry === "number" ? entry : undefined))])
  );
}

/** Whether a formula gives every figure that it can be tried on, to the figures' own rounding, and at least `least`. */
export function follows(rows: Rows, formula: Formula, least = LEAST_CELLS, roundings = 1): boolean {
  const figures = [...rows.values()].flat();
  const step =
    [1, 0.1, 0.01, 0.001].find((unit) =>
      figures.every((figure = 0) => Math.abs(figure / unit - Math.round(figure / unit)) < 1e-6)
    ) ?? 0;
  let agreed = 0;
  for (const [start, row] of rows) {
    for (const [j, figure] of row.entries()) {
      const expected = figure === undefined ? undefined : formula(start, j);
      if (figure === undefined || expected === undefined || !Number.isFinite(expected)) continue;
      if (
        Math.abs(figure - expected) >
        Math.min(roundings * 0.51 * step, 0.02 * Math.abs(expected) + 1e-9) + 1e-4 * Math.abs(expected)
      )
        return false;
      if (figure !== 0) agreed++;
    }
  }
  return agreed >= least;
}

export function cellCount(rows: Rows): number {
  return [...rows.values()].flat().filter((figure) => figure !== undefined).length;
}

export function placeName({table, amounts, kind}: Candidate): string {
  const column = table.amounts.length > 1 || kind !== "" ? ` "${kind || amounts?.heading}"` : "";
  return `${table.sheet.tab === undefined ? "" : `${table.sheet.tab}!`}${areaName(table.area)}${column}`;
}

/** The verdicts of one file's tables, revised. */
export function byArithmetic(candidates: readonly Candidate[], byWords: readonly Verdict[]): Verdict[] {
  const verdicts = [...byWords];
  const rows = candidates.map(rowsOf);
  const counts = rows.map(cellCount);
  const at =
    (i: number): Formula =>
    (start, j) =>
      rows[i].get(start)?.[j];
  const number = (i: number, start: number, j: number): number => at(i)(start, j) ?? Number.NaN;
  const revise = (i: number, role: Role, why: string): void => {
    verdicts[i] = {role, evidence: [why, ...(byWords[i].assumed ? [] : byWords[i].evidence)]};
  };
  const live = (): number[] => candidates.flatMap((_, i) => (isLineRole(verdicts[i].role) && counts[i] >= 3 ? i : []));
  const comparable = (a: number, b: number): boolean =>
    a !== b && candidates[a].triangles[0].line === candidates[b].triangles[0].line;
  // A quick look at one cell spares nearly every full comparison.
  const holds = (i: number, formula: Formula, least?: number, roundings?: number): boolean => {
    const [[start, row]] = rows[i];
    const [figure = 0, expected = Number.NaN] = [row[1], formula(start, 1)];
    return (
      !(Math.abs(figure - expected) > 0.03 * Math.abs(expected) + 1e-6) && follows(rows[i], formula, least, roundings)
    );
  };

  for (const b of live()) {
    for (const a of live().filter((other) => comparable(other, b) && isLineRole(verdicts[b].role))) {
      if (!isLineRole(verdicts[b].role)) break;
      const source = placeName(candidates[a]);
      const link =
        (shift: number): Formula =>
        (start, j) =>
          number(a, start, j + 1 - shift) / number(a, start, j - shift);
      const [isAssumed, alike] = [
        verdicts[b].assumed,
        verdicts[a].role === verdicts[b].role || verdicts[a].assumed || verdicts[b].assumed
      ];
      const increments: Formula = (start, j) => number(a, start, j) - (j === 0 ? 0 : number(a, start, j - 1));
      if ([0, 1].some((shift) => holds(b, link(shift), 3, 4)))
        revise(b, "ratios", `its figures are the link ratios of ${source}`);
      else if (alike && counts[b] > rows[b].size + 1 && holds(b, increments, LEAST_CELLS, 3) && !holds(b, at(a))) {
        const [kept, dropped] = verdicts[a].assumed && !isAssumed ? [b, a] : [a, b];
        verdicts[kept] = {...verdicts[kept], amounts: kept === a ? "cumulative" : "incremental"};
        revise(
          dropped,
          "restatement",
          `it is ${placeName(candidates[kept])} ${kept === a ? "as increments" : "cumulated"}`
        );
      } else if (alike && counts[b] > counts[a] && holds(b, at(a), Math.max(LEAST_CELLS + 1, 0.8 * counts[a]))) {
        const isFilled =
          rows[b].size === rows[a].size &&
          [...rows[b].values()].every((row, _, [first]) => row.length === first.length);
        if (isFilled) revise(b, "projection", `it is ${source} with its future filled in`);
        else if (!verdicts[b].assumed || verdicts[a].assumed)
          revise(a, "restatement", `it is part of ${placeName(candidates[b])}, which goes further`);
      }
    }
  }

  const known = candidates.flatMap((_, i) => (counts[i] >= LEAST_CELLS && !verdicts[i].assumed ? i : []));
  const SUMS = [
    ["incurred", "paid", -1, "case"],
    ["paid", "case", 1, "incurred"],
    ["paid", "reserves", 1, "incurred"],
    ["incurred", "case", -1, "paid"]
  ] as const;
  for (const x of candidates.keys()) {
    const isOpen = (verdicts[x].assumed || verdicts[x].role === "reserves") && counts[x] >= LEAST_CELLS;
    const near = known.filter(
      (i) =>
        isOpen &&
        comparable(i, x) &&
        (known.length <= MOST_FOR_TRIPLES || candidates[i].table.sheet.tab === candidates[x].table.sheet.tab)
    );
    for (const [a, b] of near.length > MOST_FOR_TRIPLES
      ? []
      : near.flatMap((one) => near.map((other) => [one, other]))) {
      const [first, second] = [a, b].map((i) => placeName(candidates[i]));
      const [, , sign, role] =
        SUMS.find(([one, other]) => verdicts[a].role === one && verdicts[b].role === other) ?? [];
      if (sign && role && holds(x, (start, j) => number(a, start, j) + sign * number(b, start, j), LEAST_CELLS, 3)) {
        revise(x, role, `it is ${first} ${sign > 0 ? "plus" : "less"} ${second}`);
      } else if (a !== b && holds(x, (start, j) => number(a, start, j) / number(b, start, j), LEAST_CELLS, 2)) {
        revise(x, verdicts[b].role === "counts" ? "averages" : "ratios", `it is ${first} divided by ${second}`);
      }
    }
  }
  return verdicts;
}
