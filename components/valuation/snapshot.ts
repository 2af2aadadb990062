import * as z from "zod";
import {isUnavailable} from "../errors.ts";
import {discountCurve, discountParameters} from "../finance/rates.ts";
import type {YieldCurve} from "../finance/yield-curve.ts";
import {isSame, readSettings} from "../settings.ts";
import {moneyOf} from "../triangles/money.ts";
import {wholeViewsOf} from "../triangles/views.ts";
import {settingsFor, type ValuationSettings} from "./assumptions.ts";
import type {Valuation} from "./valuation.ts";

const curveSchema = z.array(z.object({maturity: z.number().positive(), rate: z.number().gt(-1)})).min(1);

const lineSchema = z.object({
  name: z.string(),
  valuationDate: z.iso.date().nullable(),
  /** Where they are not the book's. */
  model: z.string().optional(),
  curve: curveSchema.optional(),
  /** Where they are known. */
  unit: z.number().positive().optional(),
  currency: z.string().optional(),
  exchangeRate: z.number().positive().optional(),
  payments: z.array(z.object({time: z.number().min(0), amount: z.number()})),
  origins: z.array(
    z.object({origin: z.string(), paid: z.number(), ultimate: z.number(), earned: z.number().positive().optional()})
  ),
  margin: z.number(),
  marginRunOff: z.array(z.number()).optional()
});

export const snapshotSchema = z.object({
  model: z.string(),
  method: z.string(),
  curve: curveSchema,
  lines: z.array(lineSchema),
  /** The lines that were added together, and their margin after diversification. */
  combined: z.object({lines: z.array(z.string()), margin: z.number()}).optional()
});

/** A valuation by one method, cut down to what a later roll-forward starts from. */
export type Snapshot = z.infer<typeof snapshotSchema>;

export type SnapshotLine = z.infer<typeof lineSchema> & {readonly model: string; readonly curve: YieldCurve};

/** Leaves out a line that the method cannot value. It reads the JSON of the first release too, which has no line settings. */
export function snapshotOf({lines, combined, assumptions}: Valuation, method: string): Snapshot {
  const curveOf = ({riskFreeRate, riskFreeCurve}: ValuationSettings): YieldCurve =>
    discountCurve(readSettings(discountParameters, {riskFreeRate, riskFreeCurve}));
  const book = {model: String(assumptions.settings.model), curve: curveOf(assumptions.settings)};
  const together = combined?.methods[method];
  return snapshotSchema.parse({
    ...book,
    method,
    lines: lines.flatMap(({name, valuationDate, model = book.model, models, methods, exchangeRate, ...line}) => {
      const [fit, result] = [models[model], methods[method]];
      if (!result || isUnavailable(result) || isUnavailable(fit)) return [];
      const discountedAs = wholeViewsOf(lines).find(({ceded}) => ceded.name === name)?.gross.name ?? name;
      const curve = curveOf(settingsFor(assumptions, discountedAs));
      const money = {...moneyOf(line), ...(exchangeRate && {exchangeRate})};
      const own = {...(model !== book.model && {model}), ...(!isSame(curve, book.curve) && {curve})};
      return {name, valuationDate, ...fit, ...own, ...money, margin: result.margin, marginRunOff: result.runOff};
    }),
    ...(together &&
      !isUnavailable(together) && {
        combined: {lines: combined.lines ?? lines.map(({name}) => name), margin: together.margin}
      })
  });
}

export function lineIn({lines, model, curve}: Snapshot, name: string): SnapshotLine | undefined {
  const line = lines.find((each) => each.name === name);
  return line && {...line, model: line.model ?? model, curve: line.curve ?? curve};
}
