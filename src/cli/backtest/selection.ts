import {basename} from "node:path";
import {union} from "d3";
import {InputError} from "../../../components/errors.ts";
import {readSheets} from "../../../components/reading/cells/read-sheets.ts";
import {readTable} from "../../../components/reading/cells/read-table.ts";
import {listOf} from "../../../components/reserving/describe.ts";
import {readUserFile} from "../files.ts";
import {lineKey} from "./find-triangles.ts";

const COLUMNS = [
  {key: "line", label: "line", unit: "text"},
  {key: "group", label: "group", unit: "text"},
  {key: "sample", label: "sample", unit: "text", optional: true}
] as const;

/** The triangles that a file lists by `line` and `group`, in its order, each with the `sample` that it gives. */
export async function select<Triangle extends {readonly line: string}>(
  triangles: readonly Triangle[],
  groupOf: (triangle: Triangle) => string,
  path: string
): Promise<Triangle[]> {
  const name = basename(path);
  const {rows} = readTable(await readSheets({name, bytes: readUserFile(path)}), COLUMNS);
  const lines = [...union(triangles.map(({line}) => line))];
  const named = (text: string): string | undefined => lines.find((line) => line.toLowerCase() === text.toLowerCase());
  const chosen = new Set<Triangle>();
  return rows.map(({line, group, sample}) => {
    const own = named(String(line)) ?? named(lineKey(String(line)));
    const found = triangles.find((triangle) => triangle.line === own && groupOf(triangle) === group);
    const lists = `${name} lists group ${group} of the line "${line}"`;
    if (own === undefined) throw new InputError(`${lists}, but the data has only ${listOf(lines)}.`);
    if (!found) throw new InputError(`${lists}, but that line has no such group.`);
    if (chosen.has(found)) throw new InputError(`${lists} twice.`);
    chosen.add(found);
    return sample ? {...found, sample: String(sample)} : found;
  });
}
