import {cumsum, range} from "d3";
import fc from "fast-check";
import {seededRandom} from "../../components/math/random.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {inputFile} from "../../src/cli/files.ts";
import {sharedData} from "./needs.ts";

/** One insurer's lines from the CAS files, which are named as in "wkcomp". */
export async function casLines(group, ...names) {
  const files = names.map((name) => inputFile(sharedData(`clrd/${name}_pos.csv`)));
  return (await readLines(files, {group})).lines;
}

/** A paid triangle that ends in 2024. Each year pays `decay` of the year before, give or take the share `noise`. */
export function madeUpLine(name, {years = 8, size = 1000, decay = 0.6, noise = 0.15, seed = 1} = {}) {
  const random = seededRandom(seed, "made-up line");
  const paid = range(years).map((row) => [
    ...cumsum(range(years - row), (age) => size * decay ** age * Math.exp(noise * random.normal()))
  ]);
  return {name, paid: annualTriangle(paid, 2025 - years)};
}

/** A large, short, steady line; a small, long, erratic one; and one between them. */
export const unlikeLines = [
  madeUpLine("Property", {years: 6, size: 40_000, decay: 0.3, noise: 0.05}),
  madeUpLine("Liability", {years: 10, size: 600, decay: 0.9, noise: 0.35, seed: 2}),
  madeUpLine("Motor", {size: 4000, seed: 3})
];

/** Books of two to four lines that differ in length, size, speed and noise. */
export const unlikeBooks = fc
  .array(
    fc.record({
      years: fc.integer({min: 5, max: 10}),
      size: fc.constantFrom(30, 400, 5000, 90_000),
      decay: fc.constantFrom(0.25, 0.5, 0.75, 0.95),
      noise: fc.constantFrom(0.03, 0.15, 0.4),
      seed: fc.nat()
    }),
    {minLength: 2, maxLength: 4}
  )
  .map((shapes) => shapes.map((shape, k) => madeUpLine(`Line ${k + 1}`, {...shape, seed: 4 * shape.seed + k})));
