import {sum} from "d3";
import {discountFactor, type YieldCurve} from "../../finance/yield-curve.ts";
import {numberParameter, type Parameter, type Settings} from "../../parameter.ts";
import {type DiscountedLiability, inheritedError} from "../discounted-liability.ts";
import {defineMethod, type Margin} from "../method.ts";
import {solvencyCapital, solvencyCapitalParameters} from "./solvency-capital.ts";
import {solvencyTogether} from "./solvency-together.ts";

interface Regime {
  /** The yearly charge on capital. */
  readonly rate: number;
  /** The weight of capital held `years` after the valuation date. */
  readonly weight?: (years: number) => number;
}

/** Article 37's sum, as it will stand at the start of year `from`: each year's charge is paid at that year's end. */
function solvencyMargin(
  capital: readonly number[],
  curve: YieldCurve,
  {rate, weight = () => 1}: Regime,
  from = 0
): number {
  const charges = sum(capital.slice(from), (held, t) => rate * weight(t) * held * discountFactor(curve, from + t + 1));
  return charges / discountFactor(curve, from);
}

function valueUnder(
  regime: Regime,
  discounted: DiscountedLiability,
  settings: Settings<typeof solvencyCapitalParameters>
): Margin {
  const {capital, workings, warnings} = solvencyCapital(discounted, settings);
  const margin = solvencyMargin(capital, discounted.curve, regime);
  const fromError = settings.solvencyCapital === "one-year-error" && settings.solvencyOpeningCapital === null;
  const {rate, weight} = regime;
  return {
    margin,
    ...(fromError && {monteCarloError: inheritedError(discounted, margin, ({standardDeviation}) => standardDeviation)}),
    warnings,
    capital,
    charges: {kind: "prescribed", rate, ...(weight && {weights: capital.map((_, t) => weight(t))})},
    runOff: capital.map((_, year) => solvencyMargin(capital, discounted.curve, regime, year)),
    workings: [
      ...workings,
      {label: "Cost of capital", unit: "rate", value: rate},
      {label: "Capital, SCR(t)", unit: "amount", value: capital},
      ...(weight ? [{label: "Weight", unit: "factor", value: capital.map((_, t) => weight(t))} as const] : []),
      {label: "Discount factor", unit: "factor", value: capital.map((_, t) => discountFactor(discounted.curve, t + 1))}
    ]
  };
}

function costParameter<const Key extends string>(key: Key, regime: string, rate: number): Parameter<Key, number> {
  return numberParameter({
    key,
    label: `Cost of capital, ${regime}`,
    description: `The yearly charge on capital that ${regime} prescribes.`,
    unit: "rate",
    default: rate,
    min: 0,
    max: 0.5,
    step: 0.0025
  });
}

const ARTICLE_37 = String.raw`\mathit{RM} = \mathit{CoC} \sum_{t \ge 0} \frac{\mathit{SCR}(t)}{(1 + r_{t+1})^{t+1}}`;
const RESERVE_RISK_ONLY = "The capital covers reserve risk only, not a full solvency capital requirement.";

export const solvencyII = defineMethod({
  id: "solvency-ii",
  title: "Solvency II",
  family: "Regime",
  source:
    "Delegated Regulation (EU) 2015/35, articles 37, 39, 58 and 115, in force since 2016. The 6% rests on secondary sources.",
  summary: `A fixed charge on each future year's one-year capital, discounted at the risk-free rate. ${RESERVE_RISK_ONLY}`,
  formula: ARTICLE_37,
  parameters: [costParameter("solvencyCost", "Solvency II", 0.06), ...solvencyCapitalParameters],
  calibrationParameter: "solvencyCost",
  combine: solvencyTogether,
  value: (discounted, settings) => valueUnder({rate: settings.solvencyCost}, discounted, settings)
});

export const solvencyII2027 = defineMethod({
  id: "solvency-ii-2027",
  title: "Solvency II from 2027",
  family: "Regime",
  source:
    "Directive (EU) 2025/2 and Delegated Regulation (EU) 2026/269, from 30 January 2027. The 0.96 rests on secondary sources.",
  summary: `The reviewed rule: a lower charge, and less weight on the capital of distant years. ${RESERVE_RISK_ONLY}`,
  formula: String.raw`\mathit{RM} = \mathit{CoC} \sum_{t \ge 0} \frac{\max(\lambda^t, f)\, \mathit{SCR}(t)}{(1 + r_{t+1})^{t+1}}`,
  parameters: [
    costParameter("solvency2027Cost", "Solvency II from 2027", 0.0475),
    numberParameter({
      key: "solvency2027Taper",
      label: "Taper, λ",
      description: "Each year's capital counts this much of the year before's weight.",
      unit: "factor",
      default: 0.96,
      min: 0.5,
      max: 1,
      step: 0.005
    }),
    numberParameter({
      key: "solvency2027Floor",
      label: "Least weight, f",
      description: "The taper stops at this weight.",
      unit: "factor",
      default: 0.5,
      min: 0,
      max: 1,
      step: 0.05
    }),
    ...solvencyCapitalParameters
  ],
  calibrationParameter: "solvency2027Cost",
  combine: solvencyTogether,
  value(discounted, settings) {
    const weight = (years: number): number => Math.max(settings.solvency2027Taper ** years, settings.solvency2027Floor);
    return valueUnder({rate: settings.solvency2027Cost, weight}, discounted, settings);
  }
});

export const solvencyUK = defineMethod({
  id: "solvency-uk",
  title: "Solvency UK",
  family: "Regime",
  source: "Statutory Instrument 2023/1347, regulation 7B.",
  summary: `Solvency II's formula at a lower charge, with no taper for non-life business. ${RESERVE_RISK_ONLY}`,
  formula: ARTICLE_37,
  parameters: [costParameter("solvencyUkCost", "Solvency UK", 0.04), ...solvencyCapitalParameters],
  calibrationParameter: "solvencyUkCost",
  combine: solvencyTogether,
  value: (discounted, settings) => valueUnder({rate: settings.solvencyUkCost}, discounted, settings)
});
