// What the views of one line share, and where they disagree.
import {cross} from "d3";
import {InputError} from "../errors.ts";
import {listOf} from "../reserving/describe.ts";
import type {Judgment} from "../reserving/judgment.ts";
import {isSame} from "../settings.ts";
import type {Line} from "../triangles/triangle.ts";
import {viewMismatches, viewsOf, wholeViewsOf} from "../triangles/views.ts";
import {type Assumptions, judgmentFor, ownSettings, settingsFor} from "./assumptions.ts";
import {type PairCorrelation, statedCorrelation} from "./correlations.ts";

type Named = Pick<Line, "name" | "view">;

/** The settings that describe one view's own amounts, and so may differ between gross and net. */
const OF_ONE_VIEW = ["moneyUnit", "currency", "solvencyOpeningCapital", "patternPayments", "patternCv"];

export function isDifference(line: Named, lines: readonly Named[]): boolean {
  return wholeViewsOf(lines).some(({ceded}) => ceded.name === line.name);
}

/** The assumptions as they bear on each view. They serve the same simulation, but do not have its key. */
export function acrossViews(assumptions: Assumptions, lines: readonly Named[]): Assumptions {
  const families = viewsOf(lines).map((views) =>
    [views.gross, views.net, views.ceded].flatMap((view) => view?.name ?? [])
  );
  if (families.length === 0) return assumptions;
  return {
    ...assumptions,
    judgments: {
      ...assumptions.judgments,
      ...Object.fromEntries(families.flatMap((names) => sharedJudgments(assumptions, names)))
    },
    correlations: sharedCorrelations(assumptions, families)
  };
}

/** A view with no basis or payout pattern of its own takes that of another view of its line. */
function sharedJudgments(assumptions: Assumptions, names: readonly string[]): [string, Judgment][] {
  const made = names.map((name) => judgmentFor(assumptions, name) ?? {});
  const basis = made.find((each) => each.basis)?.basis;
  const payoutPattern = made.find((each) => each.payoutPattern)?.payoutPattern;
  return names.map((name, k) => [name, {...(basis && {basis}), ...(payoutPattern && {payoutPattern}), ...made[k]}]);
}

/** Each correlation, for every view of its two lines; and 1 between the views of one line. */
function sharedCorrelations(assumptions: Assumptions, families: readonly string[][]): PairCorrelation[] {
  const familyOf = (name: string): string[] => families.find((names) => names.includes(name)) ?? [name];
  const correlations: PairCorrelation[] = [];
  const within = families.map(([first]) => ({lines: [first, first], value: 1}));
  for (const {lines: pair, value} of [...within, ...(assumptions.correlations ?? [])]) {
    const [first, second] = pair.map(familyOf);
    // A whole matrix has entries between the views of one line, which are never added together.
    if (first === second && pair[0] !== pair[1]) continue;
    for (const [a, b] of cross(first, second)) {
      const earlier = statedCorrelation(correlations, a, b);
      if (a !== b && earlier === undefined) correlations.push({lines: [a, b], value});
      else if (a !== b && earlier !== value) {
        throw new InputError(
          `The correlation of "${pair[0]}" and "${pair[1]}" is ${value}, and that of other views of the same lines is ${earlier}. One correlation serves every view: keep one.`,
          "correlations"
        );
      }
    }
  }
  return correlations;
}

/** Of a line's data and judgments, in the light of its other views. */
export function viewWarnings(line: Line, lines: readonly Line[], assumptions: Assumptions): string[] {
  const views = viewsOf(lines).find(({of}) => of === line.view?.of);
  if (!views || views.ceded !== line) return [];
  const {of, gross, net} = views;
  if (!gross || !net) {
    return gross || net
      ? [
          `It does not share its origins, ages, date, money and kind of triangle with "${(gross ?? net)?.name}", so the third view cannot be worked out. It is valued as a line of its own, and its margin is not gross less net.`
        ]
      : [];
  }
  const {basis: _, payoutPattern: __, ...unused} = judgmentFor(assumptions, line.name) ?? {};
  const isMade = Object.values(unused).some((made) => !isSame(made, []));
  return [
    ...viewMismatches({of, gross, ceded: line, net}),
    ...(isMade
      ? ["It is valued as gross less net, so its own judgments are not used. Make them on gross and net."]
      : [])
  ];
}

/** Gross less net is what is ceded only if both were valued alike. */
export function unlikeViewWarnings(assumptions: Assumptions, lines: readonly Named[]): string[] {
  return wholeViewsOf(lines).flatMap(({gross, ceded, net}) => {
    const [own, kept] = [gross, net].map(({name}) => settingsFor(assumptions, name));
    const keys = Object.keys({...ownSettings(assumptions, gross.name), ...ownSettings(assumptions, net.name)});
    const differing = keys.filter((key) => !OF_ONE_VIEW.includes(key) && !isSame(own[key], kept[key]));
    return differing.length > 0
      ? `${ceded.name}: Gross and net differ in ${listOf(differing)}, and that difference counts as ceded. Give both the same.`
      : [];
  });
}
