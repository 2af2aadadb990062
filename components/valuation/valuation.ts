import type {Unavailable} from "../errors.ts";
import type {CashFlow} from "../finance/cash-flows.ts";
import type {Margin} from "../margins/method.ts";
import type {OriginEstimate} from "../reserving/liability.ts";
import type {Money, View} from "../triangles/triangle.ts";
import type {StoredAssumptions} from "./assumptions-file.ts";
import type {OriginValue} from "./by-origin.ts";
import type {PairCorrelation} from "./correlations.ts";
import type {Reinsured} from "./reinsurance.ts";

/** Every line by every model and method: what `value --format json` prints. */
export interface Valuation {
  readonly format: 1;
  readonly lines: readonly LineValuation[];
  /** With two lines or more. Net of reinsurance, where a line has views. */
  readonly combined?: CombinedValuation;
  /** Each line that has gross, ceded and net views, and then all the lines together. Absent where none has. */
  readonly reinsurance?: readonly Reinsured[];
  readonly assumptions: StoredAssumptions;
  /** Every warning of the models and methods, each saying where it arose. */
  readonly warnings: readonly string[];
}

export type ById<Result> = Readonly<Record<string, Result | Unavailable>>;

export interface CombinedValuation extends Money {
  /** The names of the lines that are added together. None where they cannot be. */
  readonly lines: readonly string[];
  /** Of every pair of them, as used. */
  readonly correlations: readonly PairCorrelation[];
  readonly methods: ById<CombinedResult>;
}

export interface LineValuation extends Money {
  readonly name: string;
  readonly view?: View;
  /** The other lines that hold the same claims. It is added to no total that has one of them. */
  readonly overlaps?: readonly string[];
  /** Present on a ceded view that was not fitted: each of its figures is the gross one less the net. */
  readonly grossLessNet?: true;
  /** Present where it was converted from another currency. */
  readonly exchangeRate?: number;
  readonly valuationDate: string | null;
  /** The id of the model whose liability the methods value. */
  readonly model: string;
  readonly models: ById<ModelResult>;
  readonly methods: ById<LineResult>;
}

export interface ModelResult {
  readonly ultimate: number;
  readonly unpaid: number;
  readonly standardError: number;
  readonly bestEstimate: number;
  readonly caseReserves?: number;
  readonly ibnr?: number;
  readonly oneYearErrors?: readonly number[];
  readonly payments: readonly CashFlow[];
  readonly origins: readonly OriginEstimate[];
  readonly details?: unknown;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A margin, and the same margin in the units that let methods be compared. */
export interface MethodResult extends Margin {
  readonly model: string;
  readonly bestEstimate: number;
  /** Zero where nothing in the margin is simulated. */
  readonly monteCarloError: number;
  /** Null unless the best estimate is positive. */
  readonly shareOfBestEstimate: number | null;
  /** The share of discounted outcomes that the best estimate plus the margin covers. */
  readonly confidenceLevel: number;
  /** The cut in the discount rate that adds as much. Null where none does. */
  readonly equivalentRateCut: number | null;
  /** The keys of the market inputs that still hold their made-up defaults. Such a margin is only an illustration. */
  readonly illustrativeInputs: readonly string[];
  /** For several lines: the margin if every pair had a correlation of 1. Null where there is none. */
  readonly atFullCorrelation?: number | null;
}

export interface LineResult extends MethodResult {
  /** They sum to the line's best estimate and margin. None for a typed liability. */
  readonly origins: readonly OriginValue[];
}

export interface CombinedResult extends MethodResult {
  /** Absent where the method cannot value every line alone. */
  readonly diversification?: Diversification;
}

export interface Diversification {
  readonly standaloneTotal: number;
  /** The standalone total less the combined margin. */
  readonly credit: number;
  readonly lines: readonly LineShare[];
  /** Of the allocation. */
  readonly warnings?: readonly string[];
}

export interface LineShare {
  readonly name: string;
  readonly standalone: number;
  /** The combined margin less the margin of all the other lines. */
  readonly marginal: number;
  /** The combined margin shared by the rule `allocation`. Null where the contributions cancel or oppose it. */
  readonly allocated: number | null;
}
