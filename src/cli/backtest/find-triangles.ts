import {readdirSync} from "node:fs";
import {basename, join} from "node:path";
import {InputError} from "../../../components/errors.ts";
import {readCasInsurers} from "../../../components/reading/cas.ts";
import {decodeText} from "../../../components/reading/cells/decode.ts";
import {readSheets} from "../../../components/reading/cells/read-sheets.ts";
import {readTable} from "../../../components/reading/cells/read-table.ts";
import {listOf} from "../../../components/reserving/describe.ts";
import type {BacktestCase} from "../../../components/valuation/backtest/score.ts";
import {readUserFile} from "../files.ts";

const SELECTION_COLUMNS = [
  {key: "line", label: "line", unit: "text"},
  {key: "group", label: "group", unit: "text"}
] as const;

/** Every insurer of every CAS file in a folder, in the order of the files' names. */
export function casTriangles(folder: string): {triangles: BacktestCase[]; warnings: string[]} {
  const files = csvNames(folder).map((name) => ({name, bytes: readUserFile(join(folder, name))}));
  const casFiles = files.filter((file) => /\bGRCODE\b/i.test(decodeText(file).text.slice(0, 1000)));
  const others = files.filter((file) => !casFiles.includes(file)).map(({name}) => name);
  const triangles = casFiles.flatMap((file) =>
    readCasInsurers(file).map((insurer) => ({line: file.name.replace(/(_pos)?\.csv$/i, ""), insurer}))
  );
  if (triangles.length === 0) {
    throw new InputError(
      `${folder} holds no triangles from the CAS Loss Reserve Database, whose files have names such as comauto_pos.csv.`
    );
  }
  return {
    triangles,
    warnings: others.length > 0 ? [`Passed over, as not from the CAS database: ${listOf(others)}.`] : []
  };
}

/** The triangles that a file lists by `line` and `group`, in its order. */
export async function selectTriangles(triangles: readonly BacktestCase[], path: string): Promise<BacktestCase[]> {
  const name = basename(path);
  const {rows} = readTable(await readSheets({name, bytes: readUserFile(path)}), SELECTION_COLUMNS);
  const chosen = new Set<BacktestCase>();
  for (const {line, group} of rows) {
    const ofLine = triangles.filter((triangle) => triangle.line.toLowerCase() === String(line).toLowerCase());
    const found = ofLine.find(({insurer}) => insurer.group === group);
    const lists = `${name} lists group ${group} of the line "${line}"`;
    if (ofLine.length === 0) {
      throw new InputError(
        `${lists}, but the folder has only ${listOf([...new Set(triangles.map((triangle) => triangle.line))])}.`
      );
    }
    if (!found) throw new InputError(`${lists}, but that line's file has no such group.`);
    if (chosen.has(found)) throw new InputError(`${lists} twice.`);
    chosen.add(found);
  }
  return [...chosen];
}

function csvNames(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => /\.csv$/i.test(name))
      .sort();
  } catch {
    throw new InputError(`${folder} is not a folder that can be read. Give the folder that holds the CAS files.`);
  }
}
