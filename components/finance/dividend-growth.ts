import {UnavailableError} from "../errors.ts";

/**
 * The return at which a share's price is the present value of yearly dividends that grow at one rate for ever
 * (Gordon and Shapiro, 1956). From P = D(1 + g) / (r − g), r = (D / P)(1 + g) + g, with D the dividend just paid.
 */
export function dividendGrowthReturn(dividendYield: number, growth: number): number {
  if (dividendYield > 0) return dividendYield * (1 + growth) + growth;
  throw new UnavailableError("A share that pays no dividend gives no estimate.");
}
