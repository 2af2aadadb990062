import type {Segment} from "./solvency-capital.ts";

/**
 * The pairs that annex IV of Delegated Regulation 2015/35 correlates at 0.5. Every other pair has 0.25. It has three
 * non-proportional segments where we have one, which takes the row of casualty reinsurance.
 */
const AT_ONE_HALF: Partial<Record<Segment, readonly Segment[]>> = {
  "motor-liability": [
    "other-motor",
    "marine-aviation-transport",
    "general-liability",
    "legal-expenses",
    "miscellaneous"
  ],
  "other-motor": ["legal-expenses", "assistance", "miscellaneous"],
  "marine-aviation-transport": ["assistance", "miscellaneous"],
  "fire-property": ["assistance", "miscellaneous"],
  "general-liability": ["credit", "legal-expenses", "miscellaneous", "non-proportional"],
  credit: ["legal-expenses", "miscellaneous", "non-proportional"],
  "legal-expenses": ["miscellaneous", "non-proportional"],
  assistance: ["miscellaneous"]
};

const HEALTH: readonly Segment[] = [
  "medical-expense",
  "income-protection",
  "workers-compensation",
  "non-proportional-health"
];

/**
 * The standard formula's correlation of two segments. Health is a module of its own: its segments have 0.5 with each
 * other (annex XV), and the module has 0 with non-life (Directive 2009/138, annex IV).
 */
export function segmentCorrelation(a: Segment, b: Segment): number {
  if (a === b) return 1;
  const inHealth = [a, b].filter((segment) => HEALTH.includes(segment)).length;
  if (inHealth > 0) return inHealth === 2 ? 0.5 : 0;
  return AT_ONE_HALF[a]?.includes(b) || AT_ONE_HALF[b]?.includes(a) ? 0.5 : 0.25;
}
