import {InputError, isUnavailable, UnavailableError} from "../../errors.ts";
import {besidePinnedTable, changeStepsTable} from "../../exhibits/comparison/pinned.ts";
import type {Exhibit} from "../../exhibits/exhibit.ts";
import {isSame} from "../../settings.ts";
import type {Assumptions} from "../../valuation/assumptions.ts";
import {readAssumptionsFile} from "../../valuation/assumptions-file.ts";
import {changeSteps, type Selection} from "../../valuation/change-steps.ts";
import {type Comparison, entryFor} from "../../valuation/comparison.ts";
import {moneyParameters} from "../../valuation/money-parameters.ts";
import {caseOf} from "../../valuation/valuation-case.ts";
import {inputs, setInputs} from "../inputs/inputs.ts";
import {button, element} from "../pages/element.ts";
import type {Simulated} from "../workers/simulator.ts";
import type {SectionOf} from "./model-grid.ts";
import {type Pinned, pinnedParameter, readPinned, writePinned} from "./pinned-address.ts";
import type {Section} from "./sections.ts";
import {sideSimulations} from "./side-simulations.ts";

const INCOMPLETE =
  "The pinned set had judgments, settings by line or confidential inputs, which an address cannot hold. The present ones stand in, so no change in them is shown. To see it, pin an assumptions file.";
const RESTATED = "The pinned set is restated in the present unit, currency and exchange rates.";

/** Buttons that pin a set of assumptions, and the present set beside it. `present` is undefined until there are figures. */
export function pinPanel(sectionOf: SectionOf, present: () => Partial<Selection> & Pick<Selection, "method">): Section {
  // The form is never shown. It ties the pin to the address.
  const address = inputs([pinnedParameter]);
  /** What was pinned on this visit, with the parts that the address leaves out. */
  let whole: Selection | undefined;
  const side = sideSimulations(() => section.redraw());
  const message = element("p", {role: "status"});
  const picker = element("input", {type: "file", accept: ".json", hidden: true, "aria-label": "File to pin"});
  const unpin = button("Unpin", () => {
    pin(undefined, "");
    pinPresent.focus();
  });
  const pinPresent = button("Pin these assumptions", () => pin(present().assumptions, ""));

  function pin(assumptions: Assumptions | undefined, said: string): void {
    whole = assumptions && {assumptions, method: present().method};
    say(said, "");
    setInputs({pinned: whole && writePinned(whole)});
    redraw();
  }

  function say(text: string, className: string): void {
    Object.assign(message, {textContent: text, className});
  }

  async function pinFile(file: File): Promise<void> {
    try {
      pin(readAssumptionsFile(new Uint8Array(await file.arrayBuffer()), file.name), `Pinned ${file.name}.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      say(`${error.message} The pin is unchanged.`, "message");
    }
  }

  function exhibits(compared: Comparison, simulated: Simulated): Exhibit[] {
    const text = address.value.pinned;
    if (text === "") return [];
    if (!simulated.complete) throw new UnavailableError("The two sets are compared once the simulation has run.");
    const {lines, assumptions} = simulated;
    const pinned: Pinned =
      whole && writePinned(whole) === text ? {...whole, incomplete: false} : readPinned(text, assumptions);
    const money = Object.fromEntries(moneyParameters.map(({key}) => [key, assumptions.settings[key]]));
    const restated = {...pinned.assumptions, settings: {...pinned.assumptions.settings, ...money}};
    const [from, to] = [restated, assumptions].map((each) => caseOf(lines, each, compared.portfolio.name));
    const {method} = present();
    const steps = changeSteps({...from, method: pinned.method}, {...to, method});
    const warnings = pinned.incomplete ? [INCOMPLETE] : [];
    if (steps.length === 0) {
      throw new UnavailableError(
        ["Pinned. Change any assumption to see the two sets side by side.", ...warnings].join(" ")
      );
    }

    const ids = [...compared.entries.map((entry) => entry.method.id), pinned.method, method];
    const cases = [from, ...steps.map(({after}) => after)].map((each) => ({...to, assumptions: each.assumptions}));
    const [first, ...rest] = side.compare(simulated, cases, ids) ?? [];
    if (!first) {
      side.start();
      return [];
    }
    const valued = steps.map((step, k) => {
      const result = rest[k];
      return {...step, entry: isUnavailable(result) ? result : entryFor(result, step.after.method)};
    });
    if (isUnavailable(first)) throw new UnavailableError(`The pinned set cannot be valued. ${first.unavailable}`);
    const beside = besidePinnedTable(first, compared);
    const notes = [
      ...(beside.notes ?? []),
      ...(isSame(restated.settings, pinned.assumptions.settings) ? [] : [RESTATED])
    ];
    const ends = [entryFor(first, pinned.method), valued[valued.length - 1].entry];
    const why = ends
      .filter(isUnavailable)
      .map(({unavailable}) => `The steps need a margin at both ends. ${unavailable}`);
    return [
      {...beside, notes, warnings: [...warnings, ...new Set(why)]},
      ...(why.length > 0 ? [] : [changeStepsTable(ends[0], valued, compared)])
    ];
  }

  const section = sectionOf(exhibits);
  function redraw(): void {
    unpin.hidden = address.value.pinned === "";
    section.redraw();
  }
  address.addEventListener("input", redraw);
  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    if (file) pinFile(file);
    picker.value = "";
  });
  const pinAFile = button("Pin an assumptions file…", () => picker.click());
  const tools = element("p", {class: "buttons"}, pinPresent, pinAFile, unpin, picker);
  return {element: element("div", {}, tools, message, side.status, section.element), redraw};
}
