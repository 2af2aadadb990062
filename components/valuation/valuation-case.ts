import {comparedModels} from "../reserving/registry.ts";
import {defaultSettings} from "../settings.ts";
import type {Line} from "../triangles/triangle.ts";
import {type Assumptions, combiningParameters} from "./assumptions.ts";
import {bookOf} from "./book-lines.ts";
import {assumptionsOfLine} from "./revalue.ts";

/** One liability, with no more of its book than is needed to value it again on other assumptions. */
export interface ValuationCase {
  /** One of `comparedNames`. */
  readonly name: string;
  readonly lines: readonly Line[];
  readonly assumptions: Assumptions;
}

/** A line stands alone, in the book's money. A sum of lines needs the whole book, and so does a ceded view. */
export function caseOf(lines: readonly Line[], assumptions: Assumptions, name: string): ValuationCase {
  const book = bookOf(lines, assumptions);
  const line = book.lines.find((each) => each.line.name === name)?.line;
  if (!line || line.view?.kind === "ceded") return {name, lines, assumptions};
  const alone = assumptionsOfLine(book.assumptions, name);
  const settings = {...alone.settings, ...defaultSettings(combiningParameters)};
  return {name, lines: [line], assumptions: {...alone, settings}};
}

/** The same case under each model that is compared with its own, by the model's id. Every line takes that model. */
export function underEachModel(given: ValuationCase): Map<string, ValuationCase> {
  const {settings, lineSettings = {}} = given.assumptions;
  const shared = Object.entries(lineSettings).map(([line, {model: _, ...own}]) => [line, own]);
  return new Map(
    [settings.model, ...comparedModels(settings.model)].map((model) => [
      model,
      {
        ...given,
        assumptions: {...given.assumptions, settings: {...settings, model}, lineSettings: Object.fromEntries(shared)}
      }
    ])
  );
}
