import {range, sort} from "d3";
import type {CredibilityData, DataOrigin} from "./data.ts";
import {type Patterns, patternsOf} from "./patterns.ts";
import {type Responses, responsesOf} from "./responses.ts";
import type {Structure} from "./structure.ts";
import {type Term, termsOf} from "./terms.ts";

/** The model of one line as plain arrays: everything that does not depend on the variances. */
export interface Design {
  readonly structure: Structure;
  readonly patterns: Patterns;
  readonly hasIncurred: boolean;
  /** The triangle's ages. The patterns also have those of the tail. */
  readonly knownAges: number;
  /** In the order in which cells come to depend on them. */
  readonly terms: readonly DesignTerm[];
  readonly origins: readonly DesignOrigin[];
}

export interface DesignTerm extends Pick<Term, "persistence" | "spread" | "seenIn"> {
  /** Indices into `terms` and θ, or −1. */
  readonly previous: number;
  readonly variance: number;
}

/** Column 0 is the origin's responses. The others are the terms that reach it, in the order of the age at which they do. */
export interface DesignOrigin extends Responses, Pick<DataOrigin, "label" | "row" | "ageNow" | "paidToDate"> {
  /** The ages that the triangle holds for it, known or missing. */
  readonly length: number;
  /** Each column's index in `terms`. */
  readonly columns: Int32Array;
  /** By age, the number of columns that have reached it. */
  readonly reached: Int32Array;
  /** A row an age, an entry a column. An unknown response is 0 here. */
  readonly paidRows: Float64Array;
  readonly incurredRows: Float64Array;
}

export function designOf(data: CredibilityData, structure: Structure, closing: boolean): Design {
  const patterns = patternsOf(data, structure, closing);
  const terms = sort(termsOf(data, patterns, structure), ({seenIn}) => seenIn);
  const responses = responsesOf(data, patterns, structure);
  const ages = range(patterns.gap.length);
  const origins = data.origins.map((origin, w): DesignOrigin => {
    const own = responses[w];
    const reaching = terms
      .map((term, index) => ({index, effects: ages.map((d) => term.effect(origin, d))}))
      .map((column) => ({...column, from: column.effects.findIndex((effect) => effect?.some((size) => size !== 0))}))
      .filter(({from}) => from >= 0);
    const columns = sort(reaching, ({from}) => from);
    const rowsOf = (cells: Float64Array, kind: number): Float64Array =>
      Float64Array.from(ages.flatMap((d) => [cells[d] || 0, ...columns.map(({effects}) => effects[d]?.[kind] ?? 0)]));
    const {label, row, ageNow, paidToDate} = origin;
    return {
      ...own,
      label,
      row,
      ageNow,
      paidToDate,
      length: origin.paid.length,
      columns: Int32Array.from([-1, ...columns.map(({index}) => index)]),
      reached: Int32Array.from(ages, (d) => 1 + columns.filter(({from}) => from <= d).length),
      paidRows: rowsOf(own.paid, 0),
      incurredRows: rowsOf(own.incurred, 1)
    };
  });
  return {
    structure,
    patterns,
    hasIncurred: data.hasIncurred,
    knownAges: data.ages.length,
    terms: terms.map(({previous, persistence, spread, variance = -1, seenIn}) => ({
      previous: previous ? terms.indexOf(previous) : -1,
      persistence,
      spread,
      variance,
      seenIn
    })),
    origins
  };
}
