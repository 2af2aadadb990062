// A message names a setting by its key or its flag, which the command and a file need. A page or a signed report has neither.
import type {Parameter} from "../parameter.ts";

/** By key. */
type Fields = ReadonlyMap<string, Parameter>;

const FLAG = /( ?)(?:"([^"]+)" )?\(--([a-z-]+)([^()]*)\)/g;
/** How a file would spell a judgment, after the words that name it. */
const JUDGMENT_AS_JSON = /: "\w+": \{[^}]*\} in the line's judgments?/g;
const MODEL_IDS = /(?<=Set the model to )[^.]+/g;
const KEY_IN_BRACKETS = / \(([a-z]\w*)\)/g;
// A key of one plain word, such as `correlation`, is told from the word itself by the verb before it.
const KEY =
  /(?:\b(?<![\w"“.])([a-z]+\d*[A-Z]\w*)|(?<=\b(?:[Ss]et|setting|Raise|Lower) )([a-z]+))\b(?!\.\w)(?: to ([\w-]+))?/g;

/** The message with each key and flag replaced by the label of its field. */
export function withLabels(message: string, fields: Fields): string {
  return withoutFlags(withoutFlags(message, fields), fields)
    .replace(JUDGMENT_AS_JSON, "")
    .replace(MODEL_IDS, (ids) => ids.replace(/[\w-]+/g, (id) => optionLabel(fields.get("model"), id) ?? id))
    .replace(KEY_IN_BRACKETS, (whole, key: string, at: number, text: string) => {
      const label = fields.get(key)?.label;
      const spelledOut = key.replace(/[A-Z]/g, " $&");
      if (
        text
          .slice(0, at)
          .toLowerCase()
          .endsWith((label ?? spelledOut).toLowerCase())
      )
        return "";
      return label && key !== spelledOut ? ` (“${label}”)` : whole;
    })
    .replace(KEY, (whole, compound?: string, plain?: string, value?: string) => {
      const field = fields.get(compound ?? plain ?? "");
      if (!field) return whole;
      return `“${field.label}”${value === undefined ? "" : ` to ${optionLabel(field, value) ?? value}`}`;
    });
}

/** The keys of the fields that a message names, in its order. */
export function keysNamedIn(message: string, fields: Fields): string[] {
  const flags = [...message.matchAll(FLAG)].map(([, , , flag]) => keyOfFlag(flag));
  const keys = [...message.matchAll(KEY)].map(([, compound, plain]) => compound ?? plain);
  return [...flags, ...keys].filter((key) => fields.has(key));
}

/** Innermost brackets only, since one flag's may hold another's. */
function withoutFlags(message: string, fields: Fields): string {
  return message.replace(FLAG, (_, space: string, quoted: string | undefined, flag: string, rest: string) => {
    const field = fields.get(keyOfFlag(flag));
    if (quoted === undefined) return field ? `${space}(“${field.label}”)` : "";
    const value = rest.trim();
    return `${space}“${quoted}”${value && ` to ${optionLabel(field, value) ?? value}`}`;
  });
}

function keyOfFlag(flag: string): string {
  return flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function optionLabel(field: Parameter | undefined, value: string): string | undefined {
  const option = field?.kind === "choice" ? field.options.find((each) => each.value === value) : undefined;
  return option && `“${option.label}”`;
}
