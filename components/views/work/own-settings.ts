// A paper's page has one box for each input, so it cannot take all that the work says of single lines.
import type {Parameter} from "../../parameter.ts";
import {listOf} from "../../reserving/describe.ts";
import {valuationParameters} from "../../valuation/assumptions.ts";
import type {ByLine} from "./work.ts";

type LineSettings = ByLine["lineSettings"];

/** Of each line's own settings, those that the page `takes`, and a sentence for each line that has others. */
export function ownSettingsOnPage(
  all: LineSettings,
  takes: (parameter: Parameter) => boolean
): {lineSettings: LineSettings; leftOut: string[]} {
  const lines = Object.entries(all).map(([name, own]) => {
    const set = valuationParameters.filter(({key}) => key in own);
    const taken = Object.fromEntries(set.filter(takes).map(({key}) => [key, own[key]]));
    // No paper's method reads the segment, so it is not missed.
    const others = set.filter((each) => !takes(each) && each.key !== "solvencySegment").map(({label}) => `“${label}”`);
    return {name, taken, others};
  });
  return {
    lineSettings: Object.fromEntries(lines.map(({name, taken}) => [name, taken])),
    leftOut: lines
      .filter(({others}) => others.length > 0)
      .map(
        ({name, others}) =>
          `${name}: This page uses the inputs that it shows, and not the line's own ${listOf(others)}.`
      )
  };
}
