/** What a table may be taken for, as its reader is told. */
export const ROLES = {
  paid: "paid",
  incurred: "incurred",
  case: "case reserves",
  premium: "premium",
  paidRatio: "paid loss ratios",
  incurredRatio: "incurred loss ratios",
  listing: "a claim listing",
  database: "the CAS database",
  ultimate: "estimates of ultimates",
  reserves: "reserves",
  recoveries: "recoveries",
  counts: "counts",
  averages: "averages",
  ratios: "ratios",
  projection: "a projection",
  restatement: "a restatement",
  summary: "a summary by origin",
  unknown: "unknown"
} as const;
export type Role = keyof typeof ROLES;

/** The roles in which a triangle can be part of a line, and which a user can give it. */
export const LINE_ROLES = ["paid", "incurred", "case", "premium", "paidRatio", "incurredRatio"] as const;
export type LineRole = (typeof LINE_ROLES)[number];

export function isLineRole(role: Role): role is LineRole {
  return (LINE_ROLES as readonly Role[]).includes(role);
}

/** What a role gives its line. */
export function slotOf(role: Role): Role {
  return role === "paidRatio" ? "paid" : role === "incurredRatio" ? "incurred" : role;
}

/** What a table was taken for, and why. */
export interface Verdict {
  readonly role: Role;
  /** A clause each, such as `it is headed "Paid"`. */
  readonly evidence: readonly string[];
  /** Nothing says what it is, so the role is only the usual one. */
  readonly assumed?: boolean;
  /** Its label gives the role by an abbreviation, which is then no part of its line's name. */
  readonly abbreviated?: boolean;
  /** Its arithmetic against another table shows which these are. */
  readonly amounts?: "cumulative" | "incremental";
}
