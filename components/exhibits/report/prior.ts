import * as z from "zod";
import {InputError} from "../../errors.ts";
import {decodeText} from "../../reading/cells/decode.ts";
import {parseNumber} from "../../reading/cells/numbers.ts";
import type {InputFile} from "../../reading/reading.ts";
import {parseJson} from "../../valuation/assumptions-file.ts";
import {type Snapshot, snapshotOf} from "../../valuation/snapshot.ts";
import type {Valuation} from "../../valuation/valuation.ts";
import {readRecord} from "./record.ts";

const SIGNED_MARGIN = /<tr data-row="all"(?:(?!<\/tr>).)*?data-column="margin"[^<>]*><span[^<>]*>([^<]+)</s;

const results = z.record(z.string(), z.looseObject({}));

/** The outline only: `snapshotOf` checks each figure that it takes. */
const valuationSchema = z.object({
  format: z.literal(1),
  lines: z.array(z.looseObject({models: results, methods: results})),
  combined: z.looseObject({methods: results}).optional(),
  assumptions: z.looseObject({settings: z.looseObject({}), lineSettings: results.optional()})
});

export interface Prior {
  readonly snapshot: Snapshot;
  /** As stored, in whatever format. */
  readonly assumptions: unknown;
}

/** The opening position: an earlier HTML report's selected margin, or `method`'s in the JSON that `value` prints. */
export function readPrior({name, bytes}: InputFile, method: string): Prior {
  const markup = new TextDecoder().decode(bytes);
  if (markup.trimStart().startsWith("<")) return priorOfReport(markup, name);
  if (/\.(pdf|xlsx)$/i.test(name)) throw refusal(name);
  // Windows PowerShell saves a command's output as UTF-16.
  const {text} = decodeText({name, bytes});
  try {
    const valuation = valuationSchema.parse(text.trimStart().startsWith("{") && parseJson(text, name));
    return {snapshot: snapshotOf(valuation as unknown as Valuation, method), assumptions: valuation.assumptions};
  } catch (error) {
    throw error instanceof z.ZodError ? refusal(name) : error;
  }
}

/** A record of format 1 lacks the margin of the lines together, so that is taken from the summary, as it was signed. */
function priorOfReport(html: string, name: string): Prior {
  const {format, selected, assumptions} = readRecord(html, name);
  const [, text] = (format === 1 && SIGNED_MARGIN.exec(html)) || [];
  const margin = text === undefined ? undefined : parseNumber(text, "point");
  const combined = margin !== undefined && {combined: {lines: selected.lines.map((line) => line.name), margin}};
  return {snapshot: {...selected, ...combined}, assumptions};
}

function refusal(name: string): InputError {
  return new InputError(
    `${name} is not a prior valuation. Give an earlier HTML report, or the output of value --format json.`
  );
}
