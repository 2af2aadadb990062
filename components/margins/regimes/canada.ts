import {presentValue} from "../../finance/cash-flows.ts";
import {shiftCurve} from "../../finance/yield-curve.ts";
import {formatNumber} from "../../format.ts";
import {numberParameter} from "../../parameter.ts";
import {requirePositiveEstimate} from "../discounted-liability.ts";
import {defineMethod} from "../method.ts";

/** The standard's ranges, which our two sources report differently. */
export const CANADIAN_RANGES = [
  {key: "canadaClaimsMargin", label: "Claims development", philbrick: [0, 0.15], lusk: [0.025, 0.15]},
  {key: "canadaReinsuranceMargin", label: "Reinsurance recovery", philbrick: [0, 0.25], lusk: [0, 0.15]},
  {key: "canadaInterestMargin", label: "Interest rate", philbrick: [0.005, 0.02], lusk: [0.005, 0.02]}
] as const;

export const canada = defineMethod({
  id: "canada",
  title: "Canada, 1993",
  family: "Regime",
  source:
    "The Canadian Institute of Actuaries' standard of November 1993, as Philbrick and Lusk report it. The way the three margins are combined is our reading, and the selections are illustrative.",
  summary:
    "Three margins chosen by judgment: one on claims, one on reinsurance recoveries, and a cut in the discount rate. The liability is taken as net of reinsurance.",
  formula: String.raw`\mathit{PfAD} = (m_c + m_r\, c)\, L_i + (L_{i - m_i} - L_i)`,
  parameters: [
    numberParameter({
      key: "canadaClaimsMargin",
      label: "Claims development margin",
      description:
        "A share of the discounted net liability. Philbrick gives the range as 0 to 15%, Lusk as 2.5% to 15%.",
      unit: "rate",
      default: 0.1,
      min: 0,
      max: 0.5,
      step: 0.005
    }),
    numberParameter({
      key: "canadaReinsuranceMargin",
      label: "Reinsurance recovery margin",
      description: "A share of the discounted recoveries. Philbrick gives the range as 0 to 25%, Lusk as 0 to 15%.",
      unit: "rate",
      default: 0.05,
      min: 0,
      max: 0.5,
      step: 0.005
    }),
    numberParameter({
      key: "canadaRecoveries",
      label: "Recoveries as a share of the net liability, c",
      description: "The ceded liability over the net one. At zero there is no reinsurance margin.",
      unit: "rate",
      default: 0,
      min: 0,
      max: 5,
      step: 0.05
    }),
    numberParameter({
      key: "canadaInterestMargin",
      label: "Interest rate margin",
      description: "The cut in the discount rate. Both sources give the range as 0.5 to 2 points.",
      unit: "rate",
      default: 0.01,
      min: 0,
      max: 0.05,
      step: 0.0025
    })
  ],
  calibrationParameter: "canadaClaimsMargin",
  additive: true,
  value(discounted, settings) {
    requirePositiveEstimate(discounted);
    const {liability, curve, reserves} = discounted;
    const lowered = shiftCurve(curve, -settings.canadaInterestMargin);
    const provisions = reserves.map((reserve, year) => ({
      claims: settings.canadaClaimsMargin * reserve,
      reinsurance: settings.canadaReinsuranceMargin * settings.canadaRecoveries * reserve,
      interest: presentValue(liability.payments, lowered, year) - reserve
    }));
    const runOff = provisions.map(({claims, reinsurance, interest}) => claims + reinsurance + interest);
    return {
      margin: runOff[0],
      runOff,
      workings: [
        {label: "Provision for claims development", unit: "amount", value: provisions[0].claims},
        {label: "Provision for reinsurance recovery", unit: "amount", value: provisions[0].reinsurance},
        {label: "Provision for interest rates", unit: "amount", value: provisions[0].interest}
      ],
      warnings: CANADIAN_RANGES.filter(
        ({key, philbrick, lusk}) =>
          settings[key] < Math.min(philbrick[0], lusk[0]) || settings[key] > Math.max(philbrick[1], lusk[1])
      ).map(
        ({key, label}) =>
          `The ${label.toLowerCase()} margin of ${formatNumber(settings[key], {unit: "rate", decimals: 2})} is outside the standard's range in both sources. State why it was chosen.`
      )
    };
  }
});
