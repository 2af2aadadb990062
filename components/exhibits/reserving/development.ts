import {isUnavailable, orUnavailable} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {sharesEmerged} from "../../reserving/chain-ladder/emergence.ts";
import {chainLadder, type Projection, triangleToProject} from "../../reserving/chain-ladder/projection.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import {withImpliedTail} from "../../reserving/origins/open-claims.ts";
import {amountsIn} from "../../triangles/money.ts";
import type {Line} from "../../triangles/triangle.ts";
import type {ChartExhibit, Layer, Point} from "../exhibit.ts";
import {triangleFormat} from "./triangle.ts";

const MOST_ORIGINS = 24;

/** Each origin's cumulative amount by age, carried on by the chain ladder where that can be done. */
export function developmentChart(line: Line, judgment: Judgment = {}): ChartExhibit {
  const {kind, triangle} = triangleToProject(line, judgment);
  const {origins, ages, values} = triangle;
  const stride = Math.ceil(origins.length / MOST_ORIGINS);
  const rows = [...origins.keys()].filter((row) => (origins.length - 1 - row) % stride === 0);
  const point = (row: number, x: number, y: number): Point => ({
    x,
    y,
    path: origins[row].label,
    label: origins[row].label
  });
  const observed = rows.map((row) =>
    values[row].flatMap((value, column) => (value === null ? [] : [point(row, ages[column], value)]))
  );

  const projection = orUnavailable(() => chainLadder(triangle, withImpliedTail(line, judgment).judgment));
  const projected = ({origins, ages}: Projection): Layer => ({
    mark: "line",
    name: "Chain ladder",
    style: "dashed",
    points: rows.flatMap((row) => {
      const {latestColumn, expected} = origins[row];
      return ages.flatMap((age, column) =>
        latestColumn >= 0 && column >= latestColumn ? [point(row, age, expected[column])] : []
      );
    })
  });
  return {
    kind: "chart",
    id: "development",
    title: (!isUnavailable(projection) && finding(projection, kind)) || `Cumulative ${kind} losses by age`,
    caption: `${line.name}. Each line is one origin${triangle === line[kind] ? "" : ", at year ends"}${stride > 1 ? `; one in ${stride} is shown` : ""}. ${amountsIn(line)}`,
    x: {label: "Age in months", format: {unit: "count"}},
    y: {label: `Cumulative ${kind}`, format: triangleFormat(triangle)},
    layers: [
      {mark: "line", name: "To date", points: observed.flat()},
      ...(isUnavailable(projection) ? [] : [projected(projection)]),
      {mark: "dot", name: "To date", points: observed.flatMap((points) => points.slice(-1))}
    ]
  };
}

function finding({ages, factors}: Projection, kind: string): string | undefined {
  const shares = sharesEmerged(factors);
  const first = Math.max(0, ages.indexOf(12));
  const most = shares.findIndex((share) => share >= 0.9);
  if (factors.length === 0) return undefined;
  const start = `${formatNumber(shares[first], {unit: "rate", decimals: 0})} of the ultimate is ${kind} by ${ages[first]} months`;
  return most > first ? `${start}, and nine tenths by ${ages[most]}` : start;
}
