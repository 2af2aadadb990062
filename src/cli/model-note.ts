import {decodeText} from "../../components/reading/cells/decode.ts";
import type {InputFile} from "../../components/reading/reading.ts";
import {model} from "../../components/valuation/assumptions.ts";
import {parseJson} from "../../components/valuation/assumptions-file.ts";

/** For a call that names no model, and so keeps the first release's. */
export const UNNAMED_MODEL_NOTE = `No model was named, so ${model.default} is used; --model credibility would add the incurred triangle and a prior learnt from many insurers.`;

/** Whether an assumptions file, already checked, gives the book's model rather than leaving it to the default. */
export function namesModel(file: InputFile): boolean {
  const {settings} = parseJson(decodeText(file).text, file.name) as {settings?: {model?: unknown}};
  return settings?.model !== undefined;
}
