// The second step: what each table of a file is, with the evidence.
import {quoted, wordsOf} from "../cells/sheet.ts";
import {quantitiesIn} from "../words/meanings.ts";
import {isWord, says, without} from "../words/says.ts";
import {byArithmetic, placeName} from "./by-arithmetic.ts";
import {verdictByWords} from "./by-words.ts";
import type {Candidate} from "./candidates.ts";
import {withoutCopies} from "./copies.ts";
import {isLineRole, slotOf, type Verdict} from "./roles.ts";
import {type Shape, shapeOf} from "./shape.ts";

export interface Classified extends Candidate, Omit<Verdict, "amounts"> {
  readonly shape: Shape;
  /** Whether the amounts are cumulative, where arithmetic has shown it. */
  readonly shown?: Verdict["amounts"];
}

export function classify(candidates: readonly Candidate[]): Classified[] {
  const shapes = candidates.map(shapeOf);
  const verdicts = withoutCopies(
    candidates,
    byArithmetic(
      candidates,
      candidates.map((candidate, i) => verdictByWords(candidate, shapes[i]))
    )
  );
  const all = candidates.map((candidate, i): Classified => {
    const {amounts: shown, ...verdict} = verdicts[i];
    return {...candidate, ...verdict, shown, shape: shapes[i]};
  });
  const labelled = all.filter(
    ({role, assumed, fault}) => !assumed && !fault && ["paid", "incurred"].includes(slotOf(role))
  );
  return all.map((one) => ({
    ...one,
    ...(asVariant(one, all) ?? (one.assumed && one.role === "paid" && besideOthers(one, all, labelled)))
  }));
}

/** "Inflation-adjusted paid" and "of which large claims" would count again what stands beside them. */
function asVariant(one: Classified, all: readonly Classified[]): Pick<Verdict, "role" | "evidence"> | undefined {
  const variantIn = ({labels}: Classified): string | undefined =>
    labels.slice(0, -1).find((label) => says("variant", label));
  const label = isLineRole(one.role) && one.amounts ? variantIn(one) : undefined;
  const subjectOf = ({table}: Classified): string => without(["variant", "paid", "incurred"], wordsOf(table.sheet.tab));
  const plain =
    label &&
    all.find(
      (other) =>
        other.role === one.role && !other.fault && !variantIn(other) && ["", subjectOf(other)].includes(subjectOf(one))
    );
  return plain
    ? {role: "restatement", evidence: [`${quoted(label)} seems to be a version or a part of ${placeName(plain)}`]}
    : undefined;
}

/** A table that nothing names, judged by those that are named. */
function besideOthers(
  one: Classified,
  all: readonly Classified[],
  labelled: readonly Classified[]
): Partial<Omit<Verdict, "amounts">> {
  const {shape, labels, table} = one;
  const short = labels.find((label) => says("incurredShort", label));
  const rest = (label: string): string =>
    without(["incurredShort", "paidShort", "paid", "filler", "amount", "cumulative"], wordsOf(label));
  const hasTwin = (own: string | undefined, isTwin: (label: string) => boolean): boolean =>
    own !== undefined &&
    all.some((other) => other !== one && other.labels.some((label) => isTwin(label) && rest(label) === rest(own)));
  const pd = labels.slice(0, -1).find((label) => says("paidShort", label));
  if (!short && hasTwin(pd, (label) => !says("paidShort", label) && says("incurredShort", label)))
    return {assumed: false, abbreviated: true, evidence: [`${quoted(pd)} seems to be short for paid`]};
  const hasPaidTwin = hasTwin(short, (label) => quantitiesIn(label).includes("paid") || says("paidShort", label));
  const isShortAlone =
    short !== undefined &&
    (isWord("incurredShort", short) ||
      /[_-](inc|rep)\b/i.test(short) ||
      (short !== table.sheet.tab && /^(inc|rep)\b/i.test(short)));
  if ((hasPaidTwin || isShortAlone) && shape.falling < 0.5)
    return {
      role: "incurred",
      assumed: !hasPaidTwin,
      abbreviated: true,
      evidence: [`${quoted(short)} seems to be short for incurred`]
    };

  const others = all.filter(
    (other) => other !== one && other.role === "paid" && !other.fault && other.shape.triangular
  );
  if (!shape.triangular && labelled.length + others.length > 0 && !(table.layout === "long" && labelled.length === 0)) {
    const isLine = labelled.length === 0 && table.lines.length > 0;
    if (!isLine && (one.triangles[0]?.cut.origins.length ?? 2) > 1)
      return {role: "unknown", evidence: ["nothing says what it is, and it is not shaped as a triangle"]};
  }
  if (labelled.length === 0) return {};
  if (table.bare || table.numbered)
    return {role: "unknown", evidence: ["nothing says what it is, and it has no dated origins"]};
  if (shape.falling > 0.6 && labelled.every((other) => other.shape.falling < 0.5)) {
    return {role: "unknown", evidence: ["nothing says what it is, and it falls with age, as reserves do"]};
  }
  if (shape.whole && shape.largest < 5000 && labelled.every((other) => shape.largest < other.shape.largest / 10)) {
    return {
      role: "unknown",
      evidence: [
        `nothing says what it is, and beside ${placeName(labelled[0])} its small whole numbers look like counts`
      ]
    };
  }
  return {};
}
