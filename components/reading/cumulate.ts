import {max, pairs} from "d3";
import {InputError} from "../errors.ts";
import {offDiagonals} from "../triangles/diagonals.ts";
import type {Triangle} from "../triangles/triangle.ts";
import {type Cut, figuresOf} from "./cut.ts";
import {override} from "./read-options.ts";
import type {CellDoubt, Measure, Understood} from "./reading.ts";

type Amounts = Understood["amounts"];

/**
 * How far amounts fall from one age to the next, as a share of the earlier amount, averaged over pairs of cells.
 * Increments die away, so theirs is large; cumulative paid hardly falls, and incurred only as estimates come down.
 */
const FALL: Readonly<
  Record<Measure, {readonly doubtful: number; readonly incremental: number; readonly sure: number}>
> = {
  paid: {doubtful: 0.04, incremental: 0.1, sure: 0.2},
  incurred: {doubtful: 0.12, incremental: 0.3, sure: 0.45}
};

export function guessAmounts(cuts: readonly Cut[], measure: Measure): {amounts: Amounts; sure: boolean} {
  let [fall, count] = [0, 0];
  let [earlyFalls, earlyCount] = [0, 0];
  let diesAway = false;
  const longest = max(cuts, ({entries}) => max(entries, ({length}) => length)) ?? 0;
  for (const row of cuts.flatMap(({entries}) => entries)) {
    const figures = row.filter((entry) => typeof entry === "number");
    diesAway ||= figures.length === Math.max(3, longest) && figures[figures.length - 1] < 0.8 * Math.max(...figures);
    for (const [j, [before, after]] of pairs(figures).entries()) {
      if (before <= 0) continue;
      if (j < 3) [earlyFalls, earlyCount] = [earlyFalls + (after < 0.99 * before ? 1 : 0), earlyCount + 1];
      fall += Math.min(1, Math.max(0, 1 - after / before));
      count++;
    }
  }
  const {doubtful, incremental, sure} = FALL[measure];
  const mean = count === 0 ? 0 : fall / count;
  // Level increments hardly fall on average, but payments to date do not go down so often while they are young.
  const oftenFall = measure === "paid" && earlyCount >= 5 && earlyFalls >= earlyCount / 3;
  if (oftenFall && mean <= incremental) return {amounts: "incremental", sure: false};
  // A long tail's increments rise for years, and only the oldest origin shows them falling.
  const rises = mean < doubtful && !(measure === "paid" && diesAway);
  return {amounts: mean > incremental ? "incremental" : "cumulative", sure: rises || mean > sure};
}

/** The cumulative triangle, with each cell whose meaning had to be assumed. `name` opens any message. */
export function cumulate(cut: Cut, amounts: Amounts, name: string): {triangle: Triangle; doubts: CellDoubt[]} {
  const {origins, originMonths, ages, valuation} = cut;
  const doubts: CellDoubt[] = [];
  const isOffDiagonal = offDiagonals(figuresOf(cut));
  const values = cut.entries.map((row, i) => {
    let total = 0;
    return row.map((entry, j) => {
      if (isOffDiagonal(i, ages[j])) return null;
      const doubt = (reason: string): number => doubts.push({origin: origins[i].label, age: ages[j], reason});
      if (amounts === "incremental") {
        if (entry === "not available") {
          throw new InputError(
            `${name}: the increment of ${origins[i].label} at ${ages[j]} months is not available, so no later total is known. Give it, or check ${override("amounts")}.`
          );
        }
        if (entry === undefined) doubt("a blank increment, taken as zero");
        // Rounding to the digits that a double holds keeps 0.1 + 0.2 at 0.3.
        if (typeof entry === "number") total = total === 0 ? entry : Number((total + entry).toPrecision(15));
        return total;
      }
      if (typeof entry === "number") total = entry;
      if (entry === "dash") doubt(`a dash, taken as ${total === 0 ? "zero" : "missing"}`);
      return typeof entry === "number" || (entry === "dash" && total === 0) ? total : null;
    });
  });
  if (values.some((row) => row.some((value) => Math.abs(value ?? 0) > 1e30))) {
    throw new InputError(`${name} has an amount too large to be money.`);
  }
  return {triangle: {origins, originMonths, ages, valuation, values}, doubts};
}
