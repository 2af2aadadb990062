import {methods} from "../../margins/registry.ts";
import {shortlisted} from "../../margins/shortlist.ts";
import {type Parameter, type Settings, textParameter} from "../../parameter.ts";
import {isSame, unknownName} from "../../settings.ts";

const [ALL, NONE] = ["all", "none"];

export const comparedParameter = textParameter({
  key: "methods",
  label: "Methods compared",
  description: `Their ids, parted by commas, or "${ALL}". Blank is the shortlist.`,
  default: ""
});

export interface Compared {
  /** In the registry's order. */
  readonly ids: readonly string[];
  /** Of each id in the text that is no method's. */
  readonly faults: readonly string[];
}

/**
 * The methods that the text names. With none named: the shortlist, the chosen method, and any other whose own
 * parameters have been set, so that an address from before there was a list still shows the margins that it was about.
 */
export function readCompared(text: string, chosen: string, settings: Settings = {}): Compared {
  const known = methods.map(({id}) => id);
  if (text === ALL) return {ids: known, faults: []};
  if (text === NONE) return {ids: [], faults: []};
  const named = text
    .split(",")
    .map((id) => id.trim())
    .filter(Boolean);
  const faults = named.filter((id) => !known.includes(id)).map((id) => unknownName("method", id, known).message);
  if (named.length > faults.length) return {ids: known.filter((id) => named.includes(id)), faults};

  const short = shortlisted(methods, chosen);
  const shared = new Set(short.flatMap(({parameters}) => parameters));
  const isSet = (parameter: Parameter): boolean =>
    !shared.has(parameter) && parameter.key in settings && !isSame(settings[parameter.key], parameter.default);
  return {
    ids: methods.filter((method) => short.includes(method) || method.parameters.some(isSet)).map(({id}) => id),
    faults
  };
}

export function writeCompared(ids: readonly string[]): string {
  const listed = methods.filter(({id}) => ids.includes(id)).map(({id}) => id);
  return listed.length === methods.length ? ALL : listed.join(",") || NONE;
}
