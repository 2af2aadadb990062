import type {Role} from "./classifying/roles.ts";
import type {OriginBasis} from "./listings/columns.ts";
import type {Reconciliation} from "./listings/read-listing.ts";
import type {Reading} from "./reading.ts";

/** All that was found in some files, and what came of it. Plain data, so that it can cross from a worker. */
export interface Survey {
  readonly tables: readonly FoundTable[];
  /** The lines, or why there are none yet. */
  readonly outcome: Reading | Refusal;
}

export interface Refusal {
  readonly refusal: string;
  /** The option that would mend it, if one would. */
  readonly key?: string;
}

export interface FoundTable {
  /** Names it in a `TableChoice`. The same table has the same id in next quarter's copy of the file. */
  readonly id: string;
  readonly file: string;
  /** Absent for a text file. */
  readonly sheet?: string;
  /** `B4:L14`. */
  readonly range: string;
  readonly title: string;
  readonly role: Role;
  /** Why it was taken for that. */
  readonly evidence: string;
  readonly used: boolean;
  /** How it is used, or why it is left out. */
  readonly outcome: string;
  /** The line that it gives, or would give, unless its rows name their own. */
  readonly line?: string;
  /** The roles that it can be given. None if it cannot be read as a triangle or as premiums. */
  readonly roles: readonly Role[];
  /** Its top left corner. A claim listing has none. */
  readonly preview: readonly (readonly string[])[];
  readonly listing?: {
    readonly headings: readonly string[];
    readonly bases: readonly OriginBasis[];
    readonly reconciliation?: Reconciliation;
  };
}

export function isRefusal(outcome: Survey["outcome"]): outcome is Refusal {
  return "refusal" in outcome;
}
