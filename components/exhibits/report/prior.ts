import * as z from "zod";
import {InputError} from "../../errors.ts";
import {decodeText} from "../../reading/cells/decode.ts";
import type {InputFile} from "../../reading/reading.ts";
import {parseJson} from "../../valuation/assumptions-file.ts";
import {type Snapshot, snapshotOf} from "../../valuation/snapshot.ts";
import type {Valuation} from "../../valuation/valuation.ts";
import {readRecord} from "./record.ts";

const results = z.record(z.string(), z.looseObject({}));

/** The outline only: `snapshotOf` checks each figure that it takes. */
const valuationSchema = z.object({
  format: z.literal(1),
  lines: z.array(z.looseObject({models: results, methods: results})),
  assumptions: z.object({settings: z.looseObject({})})
});

/** The opening position: an earlier HTML report's selected margin, or `method`'s in the JSON that `value` prints. */
export function readPrior({name, bytes}: InputFile, method: string): Snapshot {
  const markup = new TextDecoder().decode(bytes);
  if (markup.trimStart().startsWith("<")) return readRecord(markup, name).selected;
  if (/\.(pdf|xlsx)$/i.test(name)) throw refusal(name);
  // Windows PowerShell saves a command's output as UTF-16.
  const {text} = decodeText({name, bytes});
  try {
    const valuation = valuationSchema.parse(text.trimStart().startsWith("{") && parseJson(text, name));
    return snapshotOf(valuation as unknown as Valuation, method);
  } catch (error) {
    throw error instanceof z.ZodError ? refusal(name) : error;
  }
}

function refusal(name: string): InputError {
  return new InputError(
    `${name} is not a prior valuation. Give an earlier HTML report, or the output of value --format json.`
  );
}
