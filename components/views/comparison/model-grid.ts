import {UnavailableError} from "../../errors.ts";
import {modelGridExhibits} from "../../exhibits/comparison/model-grid.ts";
import type {Exhibit} from "../../exhibits/exhibit.ts";
import {withSettings} from "../../valuation/assumptions.ts";
import type {Comparison} from "../../valuation/comparison.ts";
import {caseOf, underEachModel, type ValuationCase} from "../../valuation/valuation-case.ts";
import {pageModel} from "../inputs/page-parameters.ts";
import {button, element} from "../pages/element.ts";
import type {Simulated} from "../workers/simulator.ts";
import type {Section} from "./sections.ts";
import {sideSimulations} from "./side-simulations.ts";

/** Makes a section that draws exhibits of the page's comparison. */
export type SectionOf = (exhibits: (compared: Comparison, simulated: Simulated) => readonly Exhibit[]) => Section;

/** The grid of models by methods. The other models are fitted only once the reader reaches it, or asks. */
export function modelGrid(sectionOf: SectionOf): Section {
  let wanted = false;
  const side = sideSimulations(() => section.redraw());
  const want = (now: boolean): void => {
    wanted = now;
    if (now && !fit.hidden) section.redraw();
  };
  const fit = button("Fit the other models", () => want(true));

  const section = sectionOf((compared, simulated) => {
    fit.hidden = true;
    const own = caseOf(simulated.lines, simulated.assumptions, compared.portfolio.name);
    const cases = underEachModel(own);
    if (cases.size < 2) throw new UnavailableError("Models are compared on a triangle, and typed payments have none.");
    // The command does not fit it unasked, but a reader who has chosen another model has just seen its figures.
    const opening = underEachModel({...own, assumptions: withSettings(own.assumptions, {model: pageModel.default})});
    cases.set(pageModel.default, opening.get(pageModel.default) as ValuationCase);
    if (!simulated.complete) throw new UnavailableError("The other models are fitted once this one has run.");
    const ids = compared.entries.map(({method}) => method.id);
    const results = side.compare(simulated, [...cases.values()], ids);
    if (results) return modelGridExhibits(compared, new Map([...cases.keys()].map((id, k) => [id, results[k]])));
    if (wanted) side.start();
    fit.hidden = wanted;
    return [];
  });
  const host = element("div", {}, section.element, side.status, fit);
  new IntersectionObserver((changes) => want(changes.at(-1)?.isIntersecting ?? false)).observe(host);
  return {element: host, redraw: section.redraw};
}
