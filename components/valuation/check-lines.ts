import {InputError} from "../errors.ts";
import {pattern} from "../reserving/pattern.ts";
import {isSame, unknownName} from "../settings.ts";
import type {Line} from "../triangles/triangle.ts";
import {type Assumptions, ownSettings, settingsFor} from "./assumptions.ts";
import {checkCorrelations} from "./correlations.ts";
import {moneyParameters} from "./money-parameters.ts";
import {COMBINED, COMBINED_GROSS} from "./sets-of-lines.ts";
import {acrossViews, isDifference} from "./views.ts";

/** Refuses lines and assumptions that do not fit each other, so that nothing the user gave is silently dropped. */
export function checkLines(lines: readonly Line[], assumptions: Assumptions): void {
  const names = lines.map(({name}) => name);
  if (names.length === 0) throw new InputError("There is no line to value.");
  const repeated = names.find((name, k) => names.indexOf(name) !== k);
  if (repeated !== undefined) throw new InputError(`Two lines are named "${repeated}". Give each its own name.`);
  const total = names.find((name) => name === COMBINED || name === COMBINED_GROSS);
  if (total !== undefined && names.length > 1) {
    throw new InputError(`"${total}" is the name of the total, so no line may have it. Leave it out, or rename it.`);
  }
  const sharingPattern = names.filter(
    (name) => settingsFor(assumptions, name).model === pattern.id && !ownSettings(assumptions, name).patternPayments
  );
  if (sharingPattern.length > 1) {
    throw new InputError(
      "A typed payout pattern describes one liability. Give one line, or none, or give each line its own patternPayments.",
      "model"
    );
  }
  const {judgments, lineSettings = {}, correlations = []} = assumptions;
  const named = {
    judgments: Object.keys(judgments),
    settings: Object.keys(lineSettings),
    "a correlation": correlations.flatMap((pair) => pair.lines)
  };
  for (const [what, lineNames] of Object.entries(named)) {
    const stray = lineNames.find((name) => !names.includes(name));
    if (stray === undefined) continue;
    throw new InputError(
      `The assumptions hold ${what} for a line that was not given. ${unknownName("line", stray, names).message}`
    );
  }
  checkViews(lines, assumptions);
  checkCorrelations(acrossViews(assumptions, lines), names);
}

function checkViews(lines: readonly Line[], assumptions: Assumptions): void {
  for (const line of lines) {
    const {name, view} = line;
    const twin = lines.find((other) => other !== line && view && isSame(other.view, view));
    if (twin)
      throw new InputError(`"${name}" and "${twin.name}" are both the ${view?.kind} view of "${view?.of}". Keep one.`);
    const [key] = Object.keys(ownSettings(assumptions, name)).filter(
      (own) => !moneyParameters.some((each) => each.key === own)
    );
    if (key !== undefined && isDifference(line, lines)) {
      throw new InputError(
        `"${name}" is valued as gross less net, so it takes no settings of its own. Set ${key} on those two.`,
        key
      );
    }
  }
}
