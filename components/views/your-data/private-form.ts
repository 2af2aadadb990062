import {InputError} from "../../errors.ts";
import type {Parameter, Settings} from "../../parameter.ts";
import {isSame} from "../../settings.ts";
import {drawField, type Fault, faultOf} from "../inputs/field.ts";
import {element} from "../pages/element.ts";

export interface PrivateForm {
  readonly element: HTMLElement;
  /** A key that is left out shows its default. */
  show(values: Settings): void;
}

/**
 * Fields whose values belong to one line or file, and so stay out of the page's shared inputs and its address.
 * `enter` is given each valid entry, and may refuse it by throwing InputError.
 */
export function privateForm(
  parameters: readonly Parameter[],
  enter: (key: string, value: unknown) => void | Promise<void>
): PrivateForm {
  const shown = new Map<string, unknown>();
  const refused = new Set<string>();
  const fields = parameters.map((parameter) => {
    const {key} = parameter;
    const take = async (entry: unknown): Promise<void> => {
      if (isSame(shown.get(key), entry) && !refused.has(key)) return;
      shown.set(key, entry);
      refused.delete(key);
      const fault = faultOf(parameter, entry) ?? (await refusalOf(() => enter(key, entry)));
      if (!isSame(shown.get(key), entry)) return;
      if (fault) refused.add(key);
      field.report({
        fault: fault && {...fault, message: `${fault.message} The figures still use the last valid entry.`},
        atDefault: isSame(entry, parameter.default)
      });
    };
    const field = drawField(parameter, take, () => {
      field.show(parameter.default);
      take(parameter.default);
    });
    return field;
  });
  return {
    element: element(
      "div",
      {class: "fields"},
      fields.map((field) => field.element)
    ),
    show(values) {
      for (const [i, {key, default: usual}] of parameters.entries()) {
        const value = values[key] ?? usual;
        // A field is not rewritten while the reader may be typing in it.
        if (shown.has(key) && isSame(shown.get(key), value) && !refused.has(key)) continue;
        shown.set(key, value);
        refused.delete(key);
        fields[i].show(value);
        fields[i].report({atDefault: isSame(value, usual)});
      }
    }
  };
}

async function refusalOf(action: () => void | Promise<void>): Promise<Fault | undefined> {
  try {
    await action();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return {message: error.message};
    throw error;
  }
}
