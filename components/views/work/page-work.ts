import {InputError} from "../../errors.ts";
import type {Parameter, Settings} from "../../parameter.ts";
import {isSame, readSetting} from "../../settings.ts";
import {nameFields} from "../inputs/field-names.ts";
import {
  announce,
  isAddressACopy,
  isAddressed,
  type Keeper,
  keepInputsIn,
  setInputs,
  subscribe
} from "../inputs/input-store.ts";
import {readStored} from "../inputs/inputs.ts";
import {element} from "../pages/element.ts";
import {browserStorage} from "./browser-storage.ts";
import {workParameters} from "./work.ts";
import {type WorkStore, workStore} from "./work-store.ts";

/**
 * How a page's inputs stand to the stored work. `joined`: they are the work's. `visiting`: they are those of an address
 * that says something else. `apart`: the page shows an example. Only the first writes them to the work.
 */
export type Standing = "joined" | "visiting" | "apart";

/** Ties a page's inputs to the work. A change of standing raises `change`. */
export interface PageWork extends EventTarget {
  readonly store: WorkStore;
  readonly standing: Standing;
  /** The page's value of each of the work's parameters. */
  settings(): Settings;
  /** The parameters in which the page differs from the work, while it is visiting. */
  differences(): Parameter[];
  /** Shows the work's settings. */
  join(): void;
  /** Makes the page's settings the work's. */
  adopt(): void;
  /** Returns the page to its own defaults. */
  leave(): void;
}

export interface PageWorkOptions {
  /** The keys of inputs that stay the page's own, as Meyers' choice of model does. */
  readonly local?: readonly string[];
  /** Whether the page opens on the work. By default it does. */
  joins?(store: WorkStore): boolean;
}

let opened: Promise<WorkStore> | undefined;

export async function pageWork({local = [], joins = () => true}: PageWorkOptions = {}): Promise<PageWork> {
  opened ??= workStore(browserStorage());
  const store = await opened;
  const parameters = workParameters().filter(({key}) => !local.includes(key));
  nameFields(parameters);
  const keys = parameters.map(({key}) => key);
  const stored = (): Settings => store.timeline.present.settings;
  const withPage = (): Settings => ({...stored(), ...readStored(parameters).settings});
  const keeper: Keeper = {parameters, values: stored, take, isStored: () => store.isStored};
  const page = Object.assign(new EventTarget(), {
    store,
    standing: "apart" as Standing,
    settings: withPage,
    differences(): Parameter[] {
      const shown = withPage();
      return parameters.filter(({key, confidential}) => !confidential && !isSame(shown[key], stored()[key]));
    },
    join: () => stand("joined", keys),
    adopt(): void {
      store.change("Assumptions from an address", {settings: withPage()});
      page.join();
    },
    leave: () => stand("apart", keys)
  });
  let announced = stored();

  function stand(standing: Standing, cleared: readonly string[]): void {
    page.standing = standing;
    announced = stored();
    keepInputsIn(standing === "joined" ? keeper : undefined, cleared);
    page.dispatchEvent(new Event("change"));
  }

  function take(values: Readonly<Record<string, unknown>>): string[] {
    const taken = parameters.flatMap((parameter) => {
      if (!Object.hasOwn(values, parameter.key)) return [];
      try {
        const given = values[parameter.key];
        return {parameter, value: given === undefined ? parameter.default : readSetting(parameter, given)};
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
    const changes = Object.fromEntries(taken.map(({parameter, value}) => [parameter.key, value]));
    // The caller tells the forms.
    announced = {...stored(), ...changes};
    store.change(taken.length === 1 ? taken[0].parameter.label : "Assumptions", {settings: announced});
    return Object.keys(changes);
  }

  function open(): void {
    const refused = [...readStored(parameters).faults.keys()];
    const accepted = keys.filter((key) => !refused.includes(key));
    if (!joins(store)) {
      if (isAddressACopy) page.leave();
    } else if (!isAddressed || isAddressACopy) page.join();
    else if (!store.isStored) {
      store.startFrom({settings: withPage()});
      stand("joined", accepted);
    } else if (page.differences().length === 0) stand("joined", accepted);
    else {
      page.standing = "visiting";
      // No address holds these, so they stay the reader's.
      const secret = parameters.filter(({confidential}) => confidential);
      setInputs(Object.fromEntries(secret.map(({key}) => [key, stored()[key]])));
    }
  }

  store.addEventListener("change", () => {
    if (page.standing !== "joined") return;
    const changed = keys.filter((key) => !isSame(announced[key], stored()[key]));
    announced = stored();
    // With none changed, the address may still have become a copy of what is stored.
    announce(changed);
  });
  open();
  return page;
}

/** For Framework's `view`, and draws nothing: the value on this page of each of the work's parameters. */
export function pageSettings(): HTMLElement & {readonly value: Settings} {
  const parameters = workParameters();
  const host = Object.assign(element("span", {hidden: true}), {
    value: readStored(parameters).settings,
    parameters,
    changed
  });
  function changed(): void {
    const {settings} = readStored(parameters);
    if (isSame(settings, host.value)) return;
    host.value = settings;
    host.dispatchEvent(new Event("input", {bubbles: true}));
  }
  subscribe(host);
  return host;
}
