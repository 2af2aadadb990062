import * as z from "zod";
import {listOf} from "./describe.ts";

const age = z.number().int().positive();
const shares = z.array(z.number().min(0)).min(1).max(240);

const origin = z.string();

const selectionSchema = z.union(
  [
    z.strictObject({origin, method: z.literal("bornhuetter-ferguson"), lossRatio: z.number().min(0)}),
    z.strictObject({origin, method: z.literal("cape-cod")}),
    z.strictObject({origin, ultimate: z.number()})
  ],
  'a selection has an "origin" in quotes, and then "method": "bornhuetter-ferguson" with a "lossRatio" of 0 or more, "method": "cape-cod", or an "ultimate"'
);

export type Selection = z.infer<typeof selectionSchema>;

/** The actuary's judgments on one line. A link or factor is named by the age, in months, that it starts from. */
export const judgmentSchema = z.strictObject({
  /** The triangle to project. Paid, where there is one, by default. */
  basis: z.enum(["paid", "incurred"]).optional(),
  /** Shares of an origin's ultimate paid in each development year: the timing for an incurred triangle alone. */
  payoutPattern: shares.optional(),
  excludedLinks: z.array(z.strictObject({origin, age})).optional(),
  /** Average the link ratios of only this many of the latest years. */
  latestYears: z.number().int().positive().optional(),
  selectedFactors: z.array(z.strictObject({age, factor: z.number().positive()})).optional(),
  /** Development beyond the last age: typed, fitted, or implied by the case reserves there. `payout` is its shares by year. */
  tail: z
    .strictObject({
      factor: z.union([z.number().positive(), z.literal(["fitted", "implied"])]),
      payout: shares.optional()
    })
    .optional(),
  /** Estimates that replace the model's, by origin. Other origins keep the model's. */
  selections: z.array(selectionSchema).optional(),
  /** The undiscounted unpaid amount to which the whole distribution is scaled. */
  selectedReserve: z.number().positive().optional()
});

export type Judgment = z.infer<typeof judgmentSchema>;

const NAMES: Readonly<Record<keyof Judgment, string>> = {
  basis: "the incurred basis",
  payoutPattern: "the payout pattern",
  excludedLinks: "the excluded link ratios",
  latestYears: "the average of the latest years",
  selectedFactors: "the selected factors",
  tail: "the tail",
  selections: "the selections by origin",
  selectedReserve: "the selected reserve"
};

export const EVERY_JUDGMENT = judgmentSchema.keyof().options;

/** One sentence naming the judgments that were made but that a model does not apply, or none. */
export function unappliedJudgments(judgment: Judgment, applied: readonly (keyof Judgment)[] = []): string[] {
  const isMade = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : value !== undefined && value !== "paid";
  const made = {...judgment, tail: judgment.tail?.factor === 1 ? undefined : judgment.tail};
  const keys = EVERY_JUDGMENT.filter((key) => isMade(made[key]) && !applied.includes(key));
  if (keys.length === 0) return [];
  return [
    `This model does not apply ${listOf(keys.map((key) => NAMES[key]))}. Mack and the bootstrap apply every judgment, and any model of a triangle takes selections by origin, the implied tail and a selected reserve.`
  ];
}
