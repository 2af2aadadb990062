import {range, sum} from "d3";
import type {Residual} from "../diagnostics.ts";
import type {Regression} from "./regression.ts";

/** Each known cell's surprise, given the origin's earlier cells and the shared terms' means, in standard deviations. */
export function residualsOf(regression: Regression, theta: readonly number[], ages: readonly number[]): Residuals {
  const terms = new Float64Array(regression.design.terms.length);
  regression.fit(Float64Array.from(theta));
  regression.termMeans(terms);
  const [paid, incurred] = (["paid", "incurred"] as const).map((kind, offset) =>
    regression.filters.flatMap(({origin, innovations, length}) =>
      range(length)
        .filter((d) => !Number.isNaN(origin[kind][d]))
        .map((d) => {
          const first = (2 * d + offset) * origin.columns.length;
          const residual = sum(origin.columns, (term, j) => innovations[first + j] * (term < 0 ? 1 : -terms[term]));
          return {origin: origin.label, age: ages[d], residual};
        })
    )
  );
  return {paid, incurred};
}

export interface Residuals {
  readonly paid: readonly Residual[];
  readonly incurred: readonly Residual[];
}
