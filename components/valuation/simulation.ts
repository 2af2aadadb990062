import type {Unavailable} from "../errors.ts";
import type {Liability} from "../reserving/liability.ts";
import type {Money, View} from "../triangles/triangle.ts";

/** The slow half of a valuation, as plain data. It serves any assumptions with the same `simulationKey`. */
export interface Simulation {
  readonly key: string;
  /** The id of the book's model. A line may have its own. */
  readonly model: string;
  /** The ids of the models fitted beside each line's own, where the caller chose them. */
  readonly comparedModels?: readonly string[];
  /** The ids of the methods to value it by. */
  readonly methods: readonly string[];
  readonly lines: readonly SimulatedLine[];
  /** Each line alone; then, where they can be combined, all of them, and all but each one. */
  readonly portfolios: readonly SimulatedPortfolio[];
  /** Why two lines or more could not be combined. */
  readonly notCombined?: string;
}

export interface SimulatedLine extends Money {
  readonly name: string;
  readonly view?: View;
  /** The other lines that hold the same claims. It is added to no total that has one of them. */
  readonly overlaps?: readonly string[];
  /** Present on a ceded view that was not fitted: each of its figures is the gross one less the net. */
  readonly grossLessNet?: true;
  /** Present where it was converted from another currency. */
  readonly exchangeRate?: number;
  /** YYYY-MM-DD, or null for a line with no triangle. */
  readonly valuationDate: string | null;
  /** The id of the model whose liability the methods value. */
  readonly model: string;
  readonly models: Readonly<Record<string, Liability | Unavailable>>;
  /** Of the data, whatever the model. */
  readonly warnings: readonly string[];
}

export interface SetOfLines extends Money {
  readonly name: string;
  /** The names of its lines, in the order of `Simulation.lines`. */
  readonly lines: readonly string[];
  /** False for a set that is valued only to find a line's marginal margin, or the book's ceded one. */
  readonly shown: boolean;
}

export interface SimulatedPortfolio extends SetOfLines {
  /** What each method's slow step gave, by the method's id. */
  readonly simulated: Readonly<Record<string, SlowStep>>;
}

export type SlowStep = {readonly result: unknown} | Unavailable;

/** The liability that the methods value. */
export function chosenLiability({model, models}: SimulatedLine): Liability | Unavailable {
  return models[model];
}

/** The one among `portfolios` that holds exactly these lines. */
export function portfolioWith<P extends {readonly lines: readonly string[]}>(
  portfolios: readonly P[],
  names: readonly string[]
): P | undefined {
  return portfolios.find(({lines}) => lines.length === names.length && lines.every((name) => names.includes(name)));
}
