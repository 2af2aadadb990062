// The files in fixtures/cases: one of each kind that actuaries bring, with made-up figures, beside its right reading.
import {existsSync, readdirSync, readFileSync} from "node:fs";
import {fileURLToPath} from "node:url";
import {csvParseRows} from "d3";

const folder = fileURLToPath(new URL("../fixtures/cases/", import.meta.url));

export const caseNames = readdirSync(folder).filter((name) => !name.includes(".expected."));

/** By its name, or the number that its name opens with. */
export function casePath(opening) {
  return folder + caseNames.find((name) => name.startsWith(opening));
}

export function caseFile(opening) {
  return {name: casePath(opening).slice(folder.length), bytes: readFileSync(casePath(opening))};
}

/** The rows that `read` should print. Undefined where the right result is a warning or a curve. */
export function expectedOf(opening) {
  const path = casePath(opening).replace(/\.\w+$/, ".expected.csv");
  return existsSync(path) ? csvParseRows(readFileSync(path, "utf8")) : undefined;
}

/** Rows of `read` with lines by their order and origins by their year, or by their order where the file has no years. */
export function comparable([, ...rows], opening = "") {
  const order = (column, cell) => [...new Set(rows.map((row) => row[column]))].indexOf(cell);
  return rows.map(([line, origin, ...figures]) => [
    order(0, line),
    order(1, origin),
    /^(19|26)/.test(opening) ? undefined : /\d{4}/.exec(origin)?.[0],
    ...figures.map((figure) => (figure === "" || figure === null ? null : Number(Number(figure).toPrecision(12))))
  ]);
}
