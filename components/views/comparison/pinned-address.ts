import {InputError} from "../../errors.ts";
import {methods} from "../../margins/registry.ts";
import {textParameter} from "../../parameter.ts";
import {byId, isSame, writeSetting} from "../../settings.ts";
import {type Assumptions, assumptionsOf, valuationParameters} from "../../valuation/assumptions.ts";
import type {Selection} from "../../valuation/change-steps.ts";

export const pinnedParameter = textParameter({
  key: "pinned",
  label: "Pinned assumptions",
  description:
    "The method and the settings that differ from the library's defaults, written as an address writes them.",
  default: ""
});

export interface Pinned extends Selection {
  /** Whether the present judgments and confidential settings stand in for some that the address could not hold. */
  readonly incomplete: boolean;
}

/** Says that there was more. */
const WITHHELD = "withheld";

/** All that an address may hold of a selection: nothing confidential, and nothing that names a line. */
export function writePinned({assumptions, method}: Selection): string {
  const {settings, judgments, lineSettings = {}, correlations = []} = assumptions;
  const set = valuationParameters.filter((parameter) => !isSame(settings[parameter.key], parameter.default));
  const byLine = [...Object.values(judgments), ...Object.values(lineSettings), ...correlations];
  const hasMore = set.some(({confidential}) => confidential) || byLine.some((part) => !isSame(part, {}));
  return new URLSearchParams([
    ["method", method],
    ...set.filter(({confidential}) => !confidential).map(({key}) => [key, writeSetting(settings[key])]),
    ...(hasMore ? [[WITHHELD, "true"]] : [])
  ]).toString();
}

export function readPinned(text: string, present: Assumptions): Pinned {
  const {method = "", [WITHHELD]: withheld, ...given} = Object.fromEntries(new URLSearchParams(text));
  try {
    const {id} = byId(methods, "method", method);
    const {settings} = assumptionsOf(given);
    if (!withheld) return {assumptions: {settings, judgments: {}}, method: id, incomplete: false};
    const secret = valuationParameters
      .filter(({confidential}) => confidential)
      .map(({key}) => [key, present.settings[key]]);
    return {
      assumptions: {...present, settings: {...settings, ...Object.fromEntries(secret)}},
      method: id,
      incomplete: true
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`The pinned assumptions in this address cannot be read. ${error.message}`);
  }
}
