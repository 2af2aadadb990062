import {UnavailableError} from "../errors.ts";
import type {Parameter, Settings} from "../parameter.ts";
import type {Line, Triangle} from "../triangles/triangle.ts";
import {lineWarnings} from "./chain-ladder/remarks.ts";
import {type Judgment, unappliedJudgments} from "./judgment.ts";
import type {Liability} from "./liability.ts";
import type {FitOptions, ModelDefinition, ModelFit} from "./model.ts";
import {withCaseReserves} from "./origins/case-reserves.ts";
import {modelTailOf, withAddedTail, withoutTail} from "./origins/model-tail.ts";
import {openClaimsWarnings, withImpliedTail} from "./origins/open-claims.ts";
import {withOriginDetail} from "./origins/origin-detail.ts";
import {restate} from "./origins/restate.ts";
import {type Revision, revisionOf} from "./origins/revision.ts";
import {checkSelections, withSelections} from "./origins/selections.ts";
import {backToValuation} from "./quarter-end/back-to-valuation.ts";
import {type CompletedYear, completeYear} from "./quarter-end/complete-year.ts";
import {earnedPart, leverageWarnings, unearnedWarnings} from "./quarter-end/earned-part.ts";
import {inWholePeriods} from "./quarter-end/whole-periods.ts";
import {scaleToSelected} from "./scale-to-selected.ts";

/** The one step that every model's result passes through, so that no model needs code of its own for any of it. */
export function fitLine<Parameters extends readonly Parameter[], Details, State>(
  model: ModelDefinition<Parameters, Details, State>,
  line: Line,
  settings: Settings<Parameters>,
  {judgment: given = {}, ...options}: FitOptions = {}
): Liability<Details, State> {
  checkSelections(line, given);
  const {judgment, notes: tailNotes} = withImpliedTail(line, given);
  const {selectedReserve: _, ...forModel} = judgment;
  const {judgments: own = [], reads} = model;
  const applied = only(forModel, own);

  // 1. The model is fitted to a regular triangle, with premiums for whole periods.
  const completed = reads?.length === 0 ? undefined : completeYear(line, applied);
  const regular = completed?.line ?? inWholePeriods(line);
  const {state, ...fitted} = model.fit(regular, settings, {...options, judgment: forModel});
  const fit = withOriginDetail(fitted, regular);

  // 2. Its origins are revised, and the distribution is made to follow them.
  const asFitted = revisionOf(fit, line.paid ?? line.incurred);
  const isPlaced = fit.origins.length > 0 && asFitted.origins.every(({rows}) => rows.length > 0);
  if (completed && !isPlaced) {
    throw new UnavailableError(
      "A quarter end is valued origin by origin, and this model gives no estimates for the triangle's origins. Value at the year end, or choose another model."
    );
  }
  const revision = isPlaced ? revise(asFitted, {line, completed, given, applied}) : asFitted;
  const restated = withoutFunctions(revision === asFitted ? fit : restate(fit, revision));

  // 3. The whole is scaled to a selected reserve, and set beside the case reserves.
  const {state: __, ...liability} = withCaseReserves(scaleToSelected(restated, judgment), line);
  const takesTail = isPlaced && given.tail?.factor === "implied";
  const hasTail = takesTail || given.tail?.factor === 1 || modelTailOf(asFitted, regular.paid, applied) > 1;
  const warnings = [
    ...(isPlaced && !hasTail ? lineWarnings(line, applied) : []),
    ...liability.warnings,
    ...(isPlaced ? openClaimsWarnings(liability, line, given) : []),
    ...(completed ? leverageWarnings(revision) : []),
    ...(isPlaced || reads?.length === 0 ? [] : unearnedWarnings(line)),
    ...unappliedJudgments(forModel, [
      ...own,
      ...(isPlaced ? (["selections"] as const) : []),
      ...(takesTail ? (["tail"] as const) : [])
    ])
  ];
  const notes = [...tailNotes, ...liability.notes];
  return {...liability, ...(state !== undefined && {state}), notes, warnings: [...new Set(warnings)]};
}

interface Circumstances {
  readonly line: Line;
  readonly completed: CompletedYear | undefined;
  /** The line's judgments, and those of them that the model applied itself. */
  readonly given: Judgment;
  readonly applied: Judgment;
}

/** In order: a tail that the model could not be told of, the months to the year end, the unearned part, the selections. */
function revise(asFitted: Revision, {line, completed, given, applied}: Circumstances): Revision {
  const {paid} = completed?.line ?? line;
  const modelTail = modelTailOf(asFitted, paid, applied);
  const tail = applied.tail ? undefined : given.tail;
  let revision = asFitted;
  if (paid && tail?.factor === "implied")
    revision = withAddedTail(revision, paid, withImpliedTail(line, {tail}).judgment, modelTail);
  if (paid && tail?.factor === 1 && modelTail > 1) revision = withoutTail(revision, paid, modelTail);
  if (completed) revision = backToValuation(revision, line, completed, applied);
  const triangle = (line.paid ?? line.incurred) as Triangle;
  if (triangle.wholePeriods || triangle.completedFrom !== undefined) return revision;
  revision = earnedPart(revision, triangle);
  return withSelections(revision, line, withImpliedTail(line, given).judgment, modelTail);
}

function only(judgment: Judgment, keys: readonly string[]): Judgment {
  return Object.fromEntries(Object.entries(judgment).filter(([key]) => keys.includes(key)));
}

function withoutFunctions<Details>({
  simulateOrigins: _,
  scaledErrors: __,
  ...liability
}: ModelFit<Details>): Liability<Details> {
  return liability;
}
