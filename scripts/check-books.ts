// Checks the properties of a book on every CAS insurer with two or more usable lines: npm run check-books -- [DIR] [GROUP...]
import {readdirSync} from "node:fs";
import {join} from "node:path";
import {groups, sum} from "d3";
import {isUnavailable, orUnavailable} from "../components/errors.ts";
import {readCasInsurers} from "../components/reading/cas.ts";
import type {Line} from "../components/triangles/triangle.ts";
import {assumptionsOf} from "../components/valuation/assumptions.ts";
import {fitModel} from "../components/valuation/single.ts";
import {inputFile} from "../src/cli/files.ts";
import {checkProperties} from "../test/support/book-properties.ts";

const SETTINGS = {model: "mack", simulations: 1000, exactFutures: 40, correlation: 0};

/** Mack's model fits it, and leaves something uncertain to pay. */
function isUsable(line: Line): boolean {
  const fit = orUnavailable(() => fitModel(line, assumptionsOf(SETTINGS)));
  return !isUnavailable(fit) && fit.unpaid > 0 && fit.standardError > 0;
}

const [folder = "../shared/data/clrd", ...only] = process.argv.slice(2);
const insurers = readdirSync(folder)
  .filter((name) => name.endsWith("_pos.csv"))
  .flatMap((name) => readCasInsurers(inputFile(join(folder, name))))
  .filter(({group, line}) => (only.length === 0 || only.includes(String(group))) && isUsable(line));
const books = groups(insurers, ({group}) => group).filter(([, lines]) => lines.length > 1);
const results = books.map(([group, lines]) => {
  const result = checkProperties(
    lines.map(({line}) => line),
    SETTINGS
  );
  for (const broken of result.broken) console.log(`Group ${group}: ${broken}`);
  return result;
});
const failed = results.filter(({broken}) => broken.length > 0).length;
console.log(
  `${books.length} insurers, ${sum(books, ([, lines]) => lines.length)} lines, ${sum(results, ({checked}) => checked)} combined margins: ${failed} insurers break a property.`
);
process.exitCode = failed > 0 ? 1 : 0;
