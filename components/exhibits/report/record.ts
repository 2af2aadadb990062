import * as z from "zod";
// Not `z.core`, which brings every one of its translations into a page.
import {toDotPath} from "zod/v4/core";
import {InputError} from "../../errors.ts";
import {lineSchema} from "../../triangles/line-schema.ts";
import {parseJson} from "../../valuation/assumptions-file.ts";
import {recordOf} from "../../valuation/saved-work.ts";
import {snapshotSchema} from "../../valuation/snapshot.ts";

export const RECORD_FORMAT = 2;
export const RECORD_ID = "reserve-margins-record";

const fileSchema = z.object({name: z.string(), sha256: z.string()});

const recordSchema = z.object({
  // Format 2 only adds to format 1, which is therefore read as it stands.
  format: z.literal([1, RECORD_FORMAT]),
  version: z.string(),
  title: z.string(),
  author: z.string(),
  reviewer: z.string().optional(),
  /** Present in the report for signing. */
  short: z.literal(true).optional(),
  commentary: z.string(),
  /** The files themselves are left out: they may hold other sheets, or other insurers. */
  inputs: z.array(fileSchema),
  /** The files of the plug-ins in use. Their code is left out, and a report never causes any to run. */
  plugins: z.array(fileSchema).optional(),
  reading: z.object({lines: z.array(lineSchema), notes: z.array(z.string()), warnings: z.array(z.string())}),
  assumptions: z.unknown(),
  /** With no models named, each line has those that are compared by default. */
  scope: z.object({models: z.array(z.string()).optional(), methods: z.array(z.string())}),
  prior: z.object({file: fileSchema, snapshot: snapshotSchema, assumptions: z.unknown().optional()}).optional(),
  /** The selected method and its figures, from which the next report can roll forward. */
  selected: snapshotSchema
});

/** Everything from which a report can be computed again. An HTML report carries it. */
export type ReportRecord = z.infer<typeof recordSchema>;

/** The record with its keys in a fixed order and its values as JSON keeps them, or what is wrong with it. */
export function checkRecord(stored: unknown, fileName: string): ReportRecord {
  const format = z.object({format: z.number()}).safeParse(stored).data?.format ?? RECORD_FORMAT;
  if (format > RECORD_FORMAT) {
    throw new InputError(
      `${fileName} has a record of format ${format}, and this release reads up to ${RECORD_FORMAT}. Upgrade Reserve Margins.`
    );
  }
  const {data, error} = recordSchema.safeParse(stored);
  if (data) return data;
  const [{path, message}] = error.issues;
  throw new InputError(`The record in ${fileName} is damaged at ${toDotPath(path) || "its start"}: ${message}.`);
}

/** JSON that reads the same as markup and as text, so that no name can end the element that holds it. */
export function recordText(record: ReportRecord): string {
  return JSON.stringify(record).replace(/[<>&\u007f-\uffff]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

export function readRecord(html: string, fileName: string): ReportRecord {
  const text = new RegExp(`<pre [^<>]*id="${RECORD_ID}"[^<>]*>([^<]*)</pre>`).exec(html)?.[1];
  if (text === undefined) {
    throw new InputError(`${fileName} holds no record of its inputs. Give an HTML report that Reserve Margins wrote.`);
  }
  return checkRecord(parseJson(text, `The record in ${fileName}`), fileName);
}

/** The SHA-256 hash of part of a record. It moves with digits that no table shows. */
export function fingerprint(part: unknown): string {
  return recordOf({name: "", bytes: new TextEncoder().encode(JSON.stringify(part))}).sha256;
}
