import * as z from "zod";
import {LINE_ROLES} from "./classifying/roles.ts";
import {type ReadOptions, readingParameters} from "./read-options.ts";

const settings = Object.fromEntries(readingParameters.map(({key, schema}) => [key, schema.optional()]));

/** ReadOptions that come from a stored file. */
export const readOptionsSchema = z.object({
  ...settings,
  bySheet: z.array(z.object({sheet: z.string(), options: z.object(settings)})).optional(),
  tables: z
    .array(
      z.object({
        id: z.string(),
        use: z.boolean().optional(),
        role: z.enum(LINE_ROLES).optional(),
        line: z.string().optional()
      })
    )
    .optional(),
  ranges: z.array(z.string()).optional()
}) as z.ZodType<ReadOptions>;
