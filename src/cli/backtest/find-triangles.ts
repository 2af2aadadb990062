import {existsSync, readdirSync, statSync} from "node:fs";
import {basename, dirname, join} from "node:path";
import {sort} from "d3";
import {InputError} from "../../../components/errors.ts";
import {readCasInsurers} from "../../../components/reading/cas.ts";
import {decodeText} from "../../../components/reading/cells/decode.ts";
import {listOf} from "../../../components/reserving/describe.ts";
import type {BacktestCase} from "../../../components/valuation/backtest/score.ts";
import {readUserFile} from "../files.ts";

/** Every insurer of a CAS file, or of every CAS file in a folder, in the order of the files' names. */
export function casTriangles(path: string): {triangles: BacktestCase[]; warnings: string[]} {
  const files = csvPaths(path).map((file) => ({name: basename(file), bytes: readUserFile(file)}));
  const casFiles = files.filter((file) => /\bGRCODE\b/i.test(decodeText(file).text.slice(0, 1000)));
  const others = files.filter((file) => !casFiles.includes(file)).map(({name}) => name);
  const warnings = others.length > 0 ? [`Passed over, as not from the CAS database: ${listOf(others)}.`] : [];
  const read = casFiles.map((file) => ({stem: file.name.replace(/\.csv$/i, ""), insurers: readCasInsurers(file)}));

  // Two releases may share a folder. A line's own file, then the earlier name, keeps the line's short name.
  const taken = new Set<string>();
  const triangles = sort(read, ({insurers}) => Number(insurers.some(({lineOfBusiness}) => lineOfBusiness))).flatMap(
    ({stem, insurers}) => {
      const plain = insurers.map(({lineOfBusiness}) => lineKey(lineOfBusiness ?? stem));
      const lines = plain.map((line, k) =>
        taken.has(line) ? (insurers[k].lineOfBusiness ? `${stem}/${line}` : stem) : line
      );
      const renamed = new Set(lines.filter((line, k) => line !== plain[k]));
      if (renamed.size > 0) {
        warnings.push(
          `Another file holds the same line, so the rows of ${stem}.csv are named ${listOf([...renamed])}.`
        );
      }
      for (const line of lines) taken.add(line);
      return insurers.map((insurer, k) => ({line: lines[k], insurer}));
    }
  );
  if (triangles.length === 0) {
    throw new InputError(
      `${path} holds no triangles from the CAS Loss Reserve Database, whose files have names such as comauto_pos.csv.`
    );
  }
  return {triangles, warnings};
}

/** `wkcomp_pos` and `wkcomp_pos_98-07` are both `wkcomp`. */
export function lineKey(name: string): string {
  return name.replace(/_pos(?![a-z]).*$/i, "");
}

/** With no folder given: one named `clrd` here, beside the selection, or beside the selection's folder. */
export function nearbyFolder(selection = "."): string {
  const found = [".", dirname(selection), join(dirname(selection), "..")]
    .map((place) => join(place, "clrd"))
    .find(existsSync);
  if (found) return found;
  throw new InputError("Give the folder that holds the CAS files, as in: reserve-margins backtest clrd");
}

function csvPaths(path: string): string[] {
  try {
    if (statSync(path).isFile()) return [path];
    return readdirSync(path)
      .filter((name) => /\.csv$/i.test(name))
      .sort()
      .map((name) => join(path, name));
  } catch {
    throw new InputError(`${path} is not a folder that can be read. Give the folder that holds the CAS files.`);
  }
}
