import {InputError} from "../../errors.ts";
import type {Parameter, Settings} from "../../parameter.ts";
import {defaultSettings, isSame, readSetting} from "../../settings.ts";
import {element} from "../pages/element.ts";
import {drawField, type Fault, faultOf, stillInUse} from "./field.ts";
import {inFieldTerms} from "./field-names.ts";
import {type Subscriber, setInputs, storedEntry, subscribe} from "./input-store.ts";

export {setInputs};

export interface InputsOptions<Values> {
  /** A rule across fields. It throws InputError, with the key of the field at fault. */
  check?(settings: Values): unknown;
  readonly title?: string;
  /** Starts folded under its title, unless one of its inputs is set. */
  readonly collapsed?: boolean;
}

export type InputsForm<Values> = HTMLElement & {readonly value: Values};

/** A form for Framework's `view`. Its value is always valid: a refused entry stays in its field, with a message. */
export function inputs<const Parameters extends readonly Parameter[]>(
  parameters: Parameters,
  {check, title, collapsed = false}: InputsOptions<Settings<Parameters>> = {}
): InputsForm<Settings<Parameters>> {
  const declared = [...new Map(parameters.map((parameter) => [parameter.key, parameter])).values()];
  /** Entries that have been refused, alone or together, and so are known to this form only. */
  const drafts = new Map<string, unknown>();
  /** What each control holds, so that none is rewritten while the reader types in it. */
  const shown = new Map<string, unknown>();

  const fields = declared.map((parameter) =>
    drawField(
      parameter,
      (entry) => enter(parameter.key, entry),
      () => setInputs({[parameter.key]: undefined})
    )
  );
  const message = element("p", {class: "field-message", role: "alert"});
  const content = [
    element(
      "div",
      {class: "fields"},
      fields.map((field) => field.element)
    ),
    message
  ];
  const open = !collapsed || declared.some((each) => !isSame(storedEntry(each) ?? each.default, each.default));
  const frame =
    title === undefined
      ? element("div", {class: "inputs"}, content)
      : element("details", {class: "inputs", open}, element("summary", {}, title), content);
  const form = Object.assign(frame, {value: defaultSettings(parameters)});

  function refusalOf(settings: Settings): InputError | undefined {
    try {
      check?.(settings as Settings<Parameters>);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  function validDrafts(): Settings {
    const valid = declared.filter(
      (parameter) => drafts.has(parameter.key) && !faultOf(parameter, drafts.get(parameter.key))
    );
    return Object.fromEntries(valid.map(({key}) => [key, drafts.get(key)]));
  }

  function enter(key: string, entry: unknown): void {
    drafts.set(key, entry);
    shown.set(key, entry);
    const valid = validDrafts();
    if (Object.keys(valid).length === 0 || refusalOf({...readStored(declared).settings, ...valid})) refresh();
    else setInputs(valid);
  }

  function refresh(): void {
    const {settings, faults} = readStored(declared);
    const changed = !isSame(settings, form.value) && !refusalOf(settings);
    if (changed) form.value = settings as Settings<Parameters>;
    const refusal = refusalOf({...settings, ...validDrafts()});
    for (const [index, parameter] of declared.entries()) {
      const {key} = parameter;
      if (!drafts.has(key) && !(shown.has(key) && isSame(shown.get(key), settings[key]))) {
        fields[index].show(settings[key]);
        shown.set(key, settings[key]);
      }
      const own = drafts.has(key) ? faultOf(parameter, drafts.get(key)) : faults.get(key);
      const fault = own ?? (refusal?.key === key ? {message: refusal.message} : undefined);
      fields[index].report({
        fault: fault && {...fault, message: `${fault.message} ${stillInUse(parameter, (form.value as Settings)[key])}`},
        atDefault: isSame(shown.get(key), parameter.default)
      });
    }
    const unplaced = refusal && !declared.some(({key}) => key === refusal.key);
    message.textContent = unplaced
      ? `${inFieldTerms(refusal.message)} The figures still use the last valid entries.`
      : "";
    if (changed) form.dispatchEvent(new Event("input", {bubbles: true}));
  }

  const subscriber: Subscriber = {
    parameters: declared,
    changed(keys) {
      if (!declared.some(({key}) => keys.includes(key))) return;
      for (const key of keys) drafts.delete(key);
      // A change elsewhere may have made this form's waiting entries acceptable.
      const [waiting] = Object.entries(validDrafts());
      if (waiting) enter(...waiting);
      else refresh();
    }
  };
  subscribe(subscriber);
  refresh();
  // The form holds its subscriber, which the store alone would let go.
  return Object.assign(form, {subscriber});
}

/** The page's entries over the defaults. One that cannot be read, as from a mistyped address, leaves the default. */
export function readStored(parameters: readonly Parameter[]): {settings: Settings; faults: Map<string, Fault>} {
  const settings: Record<string, unknown> = defaultSettings(parameters);
  const faults = new Map<string, Fault>();
  for (const parameter of parameters) {
    const entry = storedEntry(parameter);
    try {
      if (entry !== undefined) settings[parameter.key] = readSetting(parameter, entry);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.set(parameter.key, {message: `The value given for this page was refused. ${error.message}`});
    }
  }
  return {settings, faults};
}
