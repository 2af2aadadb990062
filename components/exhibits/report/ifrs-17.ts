import {type Amounts, total} from "../../accounting/roll-forward.ts";
import {isUnavailable} from "../../errors.ts";
import {spotRate} from "../../finance/yield-curve.ts";
import {formatNumber} from "../../format.ts";
import {amountsIn, amountsOfEach} from "../../triangles/money.ts";
import {describeDependence} from "../../valuation/dependence.ts";
import {hasOneCurve} from "../../valuation/portfolio.ts";
import {moneyFormat} from "../comparison/describe.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import type {Steps} from "../roll-forward.ts";
import {columnTotal} from "./discounting.ts";
import type {Movements} from "./movements.ts";
import {bookFormat, type Findings, isValued, type Section, signedLines, type ValuedLine} from "./section.ts";

const MATURITIES = [1, 3, 5, 10, 20];
const NOTHING: Amounts = {bestEstimate: 0, margin: 0};

/** The selected margin as IFRS 17's risk adjustment for non-financial risk: its method, its level and its movement. */
export function disclosureSection(findings: Findings, {steps}: Movements): Section {
  const {method, valuation} = findings;
  const signed = signedLines(findings).filter(isValued);
  const reconciled = signed.flatMap((item) => {
    const own = steps.get(item.tag);
    return own ? reconciliation(item, own, signed.length > 1) : [];
  });
  const {combined} = valuation;
  const dependence = signed.some(({tag}) => tag === "all") && combined ? describeDependence(combined.correlations) : "";
  return {
    id: "ifrs-17",
    title: "IFRS 17 disclosure of the risk adjustment",
    paragraphs: [
      `Method (paragraph 117). The risk adjustment for non-financial risk on the liability for incurred claims is determined by this technique: ${method.title}. ${method.summary} ${dependence} The adjustment's change is not split between the insurance service result and finance income or expenses (paragraph 81).`.replace(
        "  ",
        " "
      ),
      `Confidence level (paragraph 119). ${signed.map(levelInWords).join(" ")} The level is read from the modelled distribution of the discounted payments, over the whole of their run-off.`,
      ...(signed.length === 1 ? curveInWords(signed[0]) : []),
      ...(reconciled.length === 0
        ? [
            "Reconciliation (paragraphs 100 to 105). With no prior valuation to open from, only the closing balance is shown."
          ]
        : []),
      "This is a draft for the notes to the accounts. It covers the claims in the data and nothing else: no remaining coverage, expense outside the triangles or reinsurer's default. Whether the technique reflects the compensation that the insurer requires, and whether the rates allow for illiquidity, is for the insurer to judge."
    ],
    exhibits: [balanceTable(findings), ...reconciled]
  };
}

function levelInWords({name, comparison, entry: {result}}: ValuedLine, _: number, all: readonly unknown[]): string {
  const amount = formatNumber(result.margin, moneyFormat(comparison));
  const level = formatNumber(result.confidenceLevel, {unit: "rate"});
  const full =
    typeof result.atFullCorrelation === "number"
      ? ` At full correlation the adjustment would be ${formatNumber(result.atFullCorrelation, moneyFormat(comparison))}.`
      : "";
  return `The risk adjustment${all.length > 1 ? ` for ${name}` : ""}, ${amount}, corresponds to a confidence level of ${level}.${full}`;
}

function curveInWords({comparison: {portfolio, settings, basis}}: ValuedLine): string[] {
  const opening = "Discount rates (paragraph 120).";
  if (!hasOneCurve(portfolio, settings)) return [`${opening} Each line has its own, shown among the assumptions.`];
  const rateAt = (years: number): string => formatNumber(spotRate(basis.curve, years), {unit: "rate", decimals: 2});
  if (basis.curve.length === 1) return [`${opening} A flat ${rateAt(1)} a year.`];
  const points = MATURITIES.map((years) => `${rateAt(years)} at ${years} ${years === 1 ? "year" : "years"}`);
  return [`${opening} Spot rates of ${points.join(", ")}.`];
}

/** A line's part of the book's adjustment is its allocated share, since the accounts must add up. */
function balanceTable(findings: Findings): TableExhibit {
  const {reported, valuation, method} = findings;
  const combined = valuation.combined?.methods[method.id];
  const shares = combined && !isUnavailable(combined) ? (combined.diversification?.lines ?? []) : [];
  const isAllocated = shares.length > 0 && shares.every(({allocated}) => allocated !== null);
  const shown = reported
    .filter(isValued)
    .filter(({name, tag}) => !isAllocated || tag === "all" || shares.some((share) => share.name === name));
  const rows = shown.map(({name, tag, comparison: {basis}, entry: {result}}): Row => {
    const margin = (isAllocated ? shares.find((share) => share.name === name)?.allocated : undefined) ?? result.margin;
    return {
      key: tag,
      label: name,
      style: tag === "all" ? "total" : undefined,
      cells: {
        bestEstimate: basis.bestEstimate,
        margin,
        total: {value: basis.bestEstimate + margin, formula: `[${tag}|bestEstimate]+[${tag}|margin]`},
        ...(isAllocated && tag !== "all" ? {} : {confidenceLevel: result.confidenceLevel})
      }
    };
  });
  const basis = isAllocated
    ? `The risk adjustment is after diversification, allocated by the ${valuation.assumptions.settings.allocation} rule. `
    : rows.length > 1
      ? "Each line stands alone. "
      : "";
  return {
    kind: "table",
    id: "ifrs-17-balance",
    title: "Liability for incurred claims",
    caption: `${basis.replace("euler", "Euler")}${amountsOfEach(valuation.lines)}`,
    rowHeading: "Line",
    format: bookFormat(findings),
    columns: [...COLUMNS, {key: "confidenceLevel", label: "Confidence level", format: {unit: "rate"}}],
    rows
  };
}

const COLUMNS = [
  {key: "bestEstimate", label: "Present value of future cash flows"},
  {key: "margin", label: "Risk adjustment"},
  {key: "total", label: "Total"}
];

/** The roll-forward's steps under the standard's headings. Under paragraph 81, none of the margin's change is finance. */
function reconciliation({name, tag, comparison}: ValuedLine, steps: Steps, named: boolean): TableExhibit {
  const {interestRates, unwinding, otherLines = NOTHING, diversification = NOTHING} = steps;
  const reviewed = total([steps.reestimation, steps.marginRates, steps.assumptions, steps.method]);
  const movements: [string, string, Amounts][] = [
    ["incurred", "Current service: claims incurred", steps.newClaims],
    ["released", "Past service: risk that has expired", steps.marginRelease],
    [
      "adjusted",
      "Past service: changes in estimates",
      total([steps.experience, reviewed, {bestEstimate: 0, margin: interestRates.margin}])
    ],
    ["diversification", "Change in diversification", diversification],
    ["accretion", "Finance: interest accreted", unwinding],
    ["rates", "Finance: change in discount rates", {...interestRates, margin: 0}],
    ["exchange", "Finance: change in exchange rates", steps.exchange],
    ["paid", "Cash flows: claims paid", total([steps.payments, steps.newClaimsPaid])],
    ["otherLines", "Lines added or left out", otherLines]
  ];
  const size = Math.abs(steps.closing.bestEstimate) + Math.abs(steps.opening.bestEstimate);
  const isShown = ([key, , {bestEstimate, margin}]: (typeof movements)[number]): boolean =>
    !["diversification", "exchange", "otherLines"].includes(key) ||
    Math.abs(bestEstimate) + Math.abs(margin) > 1e-11 * size;
  const rowOf = ([key, label, {bestEstimate, margin}]: (typeof movements)[number]): Row => ({
    key,
    label,
    cells: {
      bestEstimate,
      margin,
      total: {value: bestEstimate + margin, formula: `[${key}|bestEstimate]+[${key}|margin]`}
    }
  });
  const rows = [rowOf(["opening", "Opening liability", steps.opening]), ...movements.filter(isShown).map(rowOf)];
  const closing = rowOf(["closing", "Closing liability", steps.closing]);
  const sums = (["bestEstimate", "margin"] as const).map((key) => [key, columnTotal(rows, key, steps.closing[key])]);
  return {
    kind: "table",
    id: named ? `${tag}-ifrs-17-reconciliation` : "ifrs-17-reconciliation",
    title: `Reconciliation of the liability for incurred claims (paragraphs 100 to 105)${named ? `: ${name}` : ""}`,
    caption: `The roll-forward's steps, regrouped. ${amountsIn(comparison.portfolio)}`,
    format: moneyFormat(comparison),
    columns: COLUMNS,
    rows: [...rows, {...closing, style: "total", cells: {...closing.cells, ...Object.fromEntries(sums)}}],
    notes: [
      "Claims of the period enter at what was paid on them plus their closing value, so no interest is accreted on them."
    ]
  };
}
