import type {Method} from "./method.ts";
import {whitePaperMethods} from "./white-paper-methods.ts";

/**
 * The methods that a comparison opens on, in the registry's order: one from each of the five papers, and the regimes that
 * most insurers report under. None reads a market input whose default is made up.
 */
export const shortlist: readonly string[] = [
  "cost-of-capital",
  "philbrick",
  "solvency-ii",
  "solvency-ii-2027",
  "ifrs-17",
  "van-slyke",
  "wang",
  "lusk"
];

export type PurposeId = "solvency" | "ifrs-17" | "fair-value" | "us-statutory";

/** What a margin is wanted for. The grouping is ours, and does not say that a supervisor or an auditor accepts a method. */
export interface Purpose {
  readonly id: PurposeId;
  readonly title: string;
  /** Why these methods belong to it. */
  readonly summary: string;
  /** Their ids. */
  readonly methods: readonly string[];
}

export const purposes: readonly Purpose[] = [
  {
    id: "solvency",
    title: "Solvency",
    summary: "The margins that supervisors prescribe, and the cost of capital that most of them approximate.",
    methods: ["cost-of-capital", "solvency-ii", "solvency-ii-2027", "solvency-uk", "apra", "canada"]
  },
  {
    id: "ifrs-17",
    title: "IFRS 17",
    summary: "The standard prescribes no technique. These price the insurer's own uncertainty, as it requires.",
    methods: ["cost-of-capital", "solvency-ii", "ifrs-17", "tail-value-at-risk", "proportional-hazard", "wang"]
  },
  {
    id: "fair-value",
    title: "Fair value",
    summary: "Estimates of what a market would charge: the task force's nine methods, and the cost of capital.",
    methods: ["cost-of-capital", ...whitePaperMethods.map(({id}) => id)]
  },
  {
    id: "us-statutory",
    title: "US statutory",
    summary:
      "Most US reserves are held undiscounted, with no explicit margin. These were proposed for discounted statutory reserves.",
    methods: ["philbrick", "van-slyke", "butsic", "lusk"]
  }
];

export function purposesOf({id}: Pick<Method, "id">): Purpose[] {
  return purposes.filter(({methods}) => methods.includes(id));
}

/** The shortlist with the chosen method, which may be off it, and any plug-in's, in the order of `offered`. */
export function shortlisted<Offered extends Pick<Method, "id" | "plugin">>(
  offered: readonly Offered[],
  chosen?: string
): Offered[] {
  return offered.filter(({id, plugin}) => id === chosen || plugin !== undefined || shortlist.includes(id));
}
