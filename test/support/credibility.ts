import {range, sum} from "d3";
import {seededRandom} from "../../components/math/random.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";

/**
 * A made-up line that is not drawn from the model: each origin pays its ultimate at a steady rate of decay, with noisy
 * increments, and its case reserves are a noisy share of what is left. Also gives what is really still to be paid.
 */
export function madeUpLine(years, {seed = 1, ages = years, decay = 0.6, noise = 0.1, growth = 1.04} = {}) {
  const {normal} = seededRandom(seed, "made up");
  const wobble = (size) => Math.exp(size * normal() - size ** 2 / 2);
  const premium = range(years).map((w) => 10_000 * growth ** w);
  const rows = premium.map((amount, w) => {
    const ultimate = 0.7 * amount * wobble(noise);
    const increments = range(200).map((d) => ultimate * (1 - decay) * decay ** d * wobble(noise));
    const paid = range(Math.min(ages, years - w)).map((d) => sum(increments.slice(0, d + 1)));
    const incurred = paid.map(
      (toDate, d) => toDate + (sum(increments) - toDate) * (1 - 0.5 ** (d + 1)) * wobble(noise)
    );
    return {paid, incurred, unpaid: sum(increments.slice(years - w))};
  });
  const triangle = (kind) => ({...annualTriangle(rows.map((row) => row[kind])), valuation: 12 * (2001 + years)});
  return {
    line: {name: "Made up", premium, paid: triangle("paid"), incurred: triangle("incurred")},
    unpaid: sum(rows, (row) => row.unpaid)
  };
}

/** The line with each cell changed by `change(amount, row, column, kind)`. */
export function withCells(line, change) {
  const changed = (kind) =>
    line[kind] && {
      [kind]: {...line[kind], values: line[kind].values.map((row, w) => row.map((cell, d) => change(cell, w, d, kind)))}
    };
  return {...line, ...changed("paid"), ...changed("incurred")};
}

export const without = (line, ...keys) =>
  Object.fromEntries(Object.entries(line).filter(([key]) => !keys.includes(key)));
