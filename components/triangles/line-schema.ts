import {pairs} from "d3";
import * as z from "zod";
import {LIMITS} from "./limits.ts";
import {type Line, VIEW_KINDS} from "./triangle.ts";

const month = z
  .number()
  .int()
  .min(0)
  .max(12 * 3000);
const amounts = z.array(z.number().nullable());
const ascends = (values: readonly number[]): boolean => pairs(values).every(([a, b]) => a < b);

const triangleSchema = z
  .strictObject({
    origins: z
      .array(z.strictObject({label: z.string(), start: month}))
      .min(1)
      .max(LIMITS.origins),
    originMonths: z.literal([1, 3, 6, 12]),
    ages: z.array(month.min(1)).min(1).max(LIMITS.ages).refine(ascends, "ages must ascend"),
    valuation: month,
    values: z.array(amounts)
  })
  .refine(({origins}) => ascends(origins.map(({start}) => start)), "origins must run from oldest to youngest")
  .refine(
    ({origins, ages, valuation, values}) =>
      values.length === origins.length &&
      origins.every(({start}, i) => values[i].length === ages.filter((age) => start + age <= valuation).length),
    "each origin needs a cell for every age up to the valuation date"
  );

/** A Line that comes from outside the program, such as from a stored file. */
export const lineSchema: z.ZodType<Line> = z
  .strictObject({
    name: z.string().min(1),
    view: z.strictObject({of: z.string().min(1), kind: z.enum(VIEW_KINDS)}).optional(),
    overlaps: z.array(z.string().min(1)).optional(),
    unit: z.number().positive().optional(),
    currency: z.string().min(1).optional(),
    paid: triangleSchema.optional(),
    incurred: triangleSchema.optional(),
    premium: amounts.optional()
  })
  .refine(
    ({paid, incurred, premium}) =>
      new Set([paid?.origins, incurred?.origins, premium].flatMap((list) => list?.length ?? [])).size <= 1,
    "triangles and premiums must share their origins"
  );
