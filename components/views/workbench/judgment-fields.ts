import {
  choiceParameter,
  flagParameter,
  listParameter,
  optionalNumberParameter,
  type Parameter,
  type Settings,
  tableParameter
} from "../../parameter.ts";
import type {Judgment} from "../../reserving/judgment.ts";
import type {Line} from "../../triangles/triangle.ts";
import {rowOf, selectionOf, selectionsField} from "./selection-rows.ts";

const shares = {item: "Year", unit: "rate", min: 0, max: 1, default: []} as const;

const FIELDS = [
  choiceParameter({
    key: "basis",
    label: "Triangle to project",
    description: "Payments are timed from the paid triangle, unless a payout pattern is typed.",
    options: [
      {value: "paid", label: "Paid"},
      {value: "incurred", label: "Incurred"}
    ],
    default: "paid"
  }),
  optionalNumberParameter({
    key: "latestYears",
    label: "Years averaged",
    description: "Average the link ratios of only this many of the latest years.",
    unit: "count",
    min: 1,
    max: 240,
    default: null,
    blank: "all"
  }),
  optionalNumberParameter({
    key: "tailFactor",
    label: "Tail factor",
    description: "Development beyond the last age.",
    unit: "factor",
    min: 0.01,
    max: 100,
    default: null,
    blank: "none"
  }),
  flagParameter({
    key: "tailFitted",
    label: "Fit the tail",
    description: "Extends the decay of the selected factors, in place of a typed tail.",
    default: false
  }),
  flagParameter({
    key: "tailImplied",
    label: "Use the implied tail",
    description:
      "Incurred over paid at the last age, which settles the claims still open there for their case reserves.",
    default: false
  }),
  optionalNumberParameter({
    key: "selectedReserve",
    label: "Selected reserve",
    description: "Your undiscounted unpaid amount. Every model's distribution is scaled to it.",
    unit: "amount",
    min: 1e-9,
    max: Infinity,
    default: null,
    blank: "the model's"
  }),
  selectionsField,
  tableParameter({
    key: "selectedFactors",
    label: "Selected factors",
    description: "Each replaces the average for the link that starts at that age.",
    columns: [
      {key: "age", label: "From age (months)", unit: "count", min: 1, max: 2880},
      {key: "factor", label: "Factor", unit: "factor", min: 0.0001, max: 1e6}
    ],
    default: []
  }),
  listParameter({
    key: "tailPayout",
    label: "Payout of the tail",
    description: "The share of the tail that is paid in each year after the last age.",
    ...shares
  }),
  listParameter({
    key: "payoutPattern",
    label: "Payout pattern",
    description:
      "The share of an origin's ultimate that is paid in each development year. An incurred triangle alone needs it.",
    ...shares
  })
] as const;

export type JudgmentValues = Settings<typeof FIELDS>;

/** The fields that make sense for a line's data. */
export function judgmentFields({paid, incurred}: Line): Parameter[] {
  const absent = [...(paid && incurred ? [] : ["basis", "tailImplied"]), ...(incurred ? [] : ["payoutPattern"])];
  return FIELDS.filter(({key}) => !absent.includes(key));
}

export function valuesOf({tail, excludedLinks: _, selections, ...rest}: Judgment): Partial<JudgmentValues> {
  return {
    ...rest,
    tailFactor: typeof tail?.factor === "number" ? tail.factor : null,
    tailFitted: tail?.factor === "fitted",
    tailImplied: tail?.factor === "implied",
    tailPayout: tail?.payout,
    selections: selections?.map(rowOf)
  };
}

/** The judgment with one field changed. What is blank is left out, so that no judgment is recorded where none was made. */
export function withField(judgment: Judgment, key: string, value: unknown): Judgment {
  const {
    tailFactor,
    tailFitted,
    tailImplied,
    tailPayout = [],
    selections = [],
    ...rest
  } = {...valuesOf(judgment), [key]: value};
  const tails = {tailFactor, tailFitted: tailFitted && "fitted", tailImplied: tailImplied && "implied"};
  // There is one tail, so the field just changed displaces the other two.
  const factor = key in tails ? tails[key as keyof typeof tails] : Object.values(tails).find(Boolean);
  const tail = factor ? {factor, ...(tailPayout.length > 0 && {payout: tailPayout})} : undefined;
  return withoutBlanks({...rest, excludedLinks: judgment.excludedLinks, tail, selections: selections.map(selectionOf)});
}

export function withLinkToggled(judgment: Judgment, origin: string, age: number): Judgment {
  const {excludedLinks = []} = judgment;
  const others = excludedLinks.filter((link) => link.origin !== origin || link.age !== age);
  return withoutBlanks({
    ...judgment,
    excludedLinks: others.length < excludedLinks.length ? others : [...others, {origin, age}]
  });
}

function withoutBlanks(judgment: object): Judgment {
  const isMade = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : Boolean(value) && value !== "paid";
  return Object.fromEntries(Object.entries(judgment).filter(([, value]) => isMade(value)));
}
