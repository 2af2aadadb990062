import {requiredReturn} from "../../finance/rates.ts";
import {formatNumber} from "../../format.ts";
import {monteCarloError} from "../../math/sample.ts";
import {type DiscountedLiability, requirePositiveEstimate} from "../discounted-liability.ts";
import {defineMethod} from "../method.ts";
import {type AssetSettings, assetRatiosOf} from "./asset-ratios.ts";
import {outcomeParameters, solvencyStandard, standardParameters} from "./parameters.ts";
import {type MarginSplit, type MarginTerms, splitMargins, splitWarnings} from "./split.ts";
import {philbrickTogether} from "./together.ts";

/** Fewer simulations than this beyond the assets say little about the tail. */
const THIN_TAIL = 20;

export const philbrick = defineMethod({
  id: "philbrick",
  title: "Philbrick's narrow risk margin",
  family: "Return on capital",
  source: "Stephen Philbrick, Accounting for Risk Margins (CAS Forum, 1994)",
  summary:
    "Assets are held to a solvency standard until the last claim is paid. The margin is the part of their excess over expected losses that policyholders must supply if the rest, the surplus, is to earn the required return.",
  formula: String.raw`\mathit{NRM}_0 = \sum_{t \ge 0} \frac{(r - i_t)\,(k_t - 1)\,L_t}{(1 + r)^{t+1}}`,
  parameters: [requiredReturn, ...standardParameters, ...outcomeParameters],
  calibrationParameter: "requiredReturn",
  combine: philbrickTogether,
  marginAlone: (discounted, settings) => marginsByYear(discounted, settings).years[0].narrow,
  value(discounted, settings) {
    const {terms, years} = marginsByYear(discounted, settings);
    const {assetRatios} = terms;
    const simulated = solvencyStandard(settings) !== undefined;
    const thin =
      simulated && settings.philbrickOutcomes === "simulated" ? thinTailWarnings(discounted, years[0].broad) : [];
    return {
      margin: years[0].narrow,
      ...(simulated && {
        monteCarloError: batchError(discounted, (batch) => marginsByYear(batch, settings).years[0].narrow)
      }),
      capital: years.map(({surplus}) => surplus),
      charges: {kind: "required-return", requiredReturn: settings.requiredReturn},
      runOff: years.map(({narrow}) => narrow),
      workings: [
        {
          label: "Ratio of assets to losses",
          unit: "factor",
          value: assetRatios.length > 1 ? assetRatios : assetRatios[0]
        },
        {label: "Discounted losses", unit: "amount", value: discounted.reserves},
        {label: "Required assets", unit: "amount", value: years.map(({assets}) => assets)},
        {label: "Broad risk margin", unit: "amount", value: years.map(({broad}) => broad)},
        {label: "Narrow risk margin", unit: "amount", value: years.map(({narrow}) => narrow)},
        {label: "Surplus risk margin", unit: "amount", value: years.map(({surplus}) => surplus)}
      ],
      warnings: [...splitWarnings(years, terms), ...thin]
    };
  }
});

function marginsByYear(
  discounted: DiscountedLiability,
  settings: AssetSettings & {readonly requiredReturn: number}
): {terms: MarginTerms; years: MarginSplit[]} {
  requirePositiveEstimate(discounted);
  const {curve, reserves} = discounted;
  const terms = {curve, requiredReturn: settings.requiredReturn, assetRatios: assetRatiosOf(discounted, settings)};
  return {terms, years: splitMargins(reserves, terms)};
}

/** The error from batches of whole simulations, since a ratio by age needs their payments and not only their totals. */
function batchError(discounted: DiscountedLiability, statistic: (batch: DiscountedLiability) => number): number {
  const {liability} = discounted;
  const periods = liability.payments.length;
  return monteCarloError(discounted.outcomes, (outcomes, first) => {
    const simulations = liability.simulations.subarray(first * periods, (first + outcomes.draws.length) * periods);
    return statistic({...discounted, liability: {...liability, simulations}, outcomes});
  });
}

function thinTailWarnings({outcomes}: DiscountedLiability, broad: number): string[] {
  const beyond = outcomes.sorted.filter((outcome) => outcome > outcomes.mean + broad).length;
  if (beyond >= THIN_TAIL || broad === 0) return [];
  return [
    `The required assets rest on the worst ${beyond + 1} of ${formatNumber(outcomes.draws.length)} simulations, so the margin is less certain than its Monte Carlo error says. Raise simulations, or set philbrickOutcomes to lognormal.`
  ];
}
