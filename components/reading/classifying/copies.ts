// A sheet of calculations often opens with a copy of the data. It is no second line.
import {says} from "../words/says.ts";
import {cellCount, follows, placeName, rowsOf} from "./by-arithmetic.ts";
import type {Candidate} from "./candidates.ts";
import {isLineRole, type Verdict} from "./roles.ts";

/** Two sheets that hold nothing but the same figures are left as two lines, and warned of. */
export function withoutCopies(candidates: readonly Candidate[], given: readonly Verdict[]): Verdict[] {
  const verdicts = [...given];
  const rows = candidates.map(rowsOf);
  const tabOf = (i: number): string | undefined => candidates[i].table.sheet.tab;
  const rolesBeside = (i: number): Verdict["role"][] =>
    given.filter((_, k) => tabOf(k) === tabOf(i)).map(({role}) => role);
  const isWorking = (i: number): boolean =>
    candidates[i].triangles[0].cut.wasSquare ||
    says("workings", tabOf(i)) ||
    rolesBeside(i).some((role) => role === "ratios" || role === "projection");
  // The one to keep is beside most of its line's other tables, and then is not among workings, and then comes first.
  const worth = (i: number): number => 2 * rolesBeside(i).filter(isLineRole).length - (isWorking(i) ? 1 : 0);
  const live = candidates.flatMap(({triangles}, i) => (triangles.length === 1 && isLineRole(given[i].role) ? i : []));
  for (const [a, b] of live.flatMap((one) => live.filter((other) => other > one).map((other) => [one, other]))) {
    const isSame =
      tabOf(a) !== tabOf(b) &&
      isLineRole(verdicts[a].role) &&
      (given[a].role === given[b].role || given[a].assumed || given[b].assumed) &&
      [...rows[a].values()][0]?.[0] === [...rows[b].values()][0]?.[0] &&
      cellCount(rows[a]) === cellCount(rows[b]) &&
      follows(rows[b], (start, j) => rows[a].get(start)?.[j]);
    if (!isSame || !(isWorking(a) || isWorking(b))) continue;
    const [kept, copy] = worth(b) > worth(a) ? [b, a] : [a, b];
    if (verdicts[kept].assumed && !given[copy].assumed) {
      verdicts[kept] = {role: given[copy].role, evidence: [`its copy, ${placeName(candidates[copy])}, says so`]};
    }
    verdicts[copy] = {role: "restatement", evidence: [`it repeats ${placeName(candidates[kept])}`]};
  }
  return verdicts;
}
