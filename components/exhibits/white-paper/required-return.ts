import {isUnavailable, orUnavailable} from "../../errors.ts";
import {dividendGrowthReturn} from "../../finance/dividend-growth.ts";
import {requiredReturn} from "../../finance/rates.ts";
import {formatNumber} from "../../format.ts";
import {rateAtDuration} from "../../margins/adjustment.ts";
import {equityBeta} from "../../margins/capm/balance-sheet.ts";
import type {DiscountedLiability} from "../../margins/discounted-liability.ts";
import {illustrative} from "../../margins/illustrative.ts";
import {irr, type irrParameters} from "../../margins/irr.ts";
import {marketRiskPremium} from "../../margins/pricing.ts";
import {numberParameter, type Settings} from "../../parameter.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {illustrativeNotes} from "./forms.ts";
import {moneyOf} from "./liability.ts";

const RATE = {unit: "rate", decimals: 2} as const;

export const dividendParameters = [
  illustrative(
    numberParameter({
      key: "dividendYield",
      label: "Dividend yield, D/P",
      description: "The last year's dividends over the share price, for listed insurers like this one.",
      unit: "rate",
      default: 0.035,
      min: 0,
      max: 0.15,
      step: 0.001
    })
  ),
  illustrative(
    numberParameter({
      key: "dividendGrowth",
      label: "Dividend growth, g",
      description: "The yearly growth expected for ever. One guide is the return on equity times the share retained.",
      unit: "rate",
      default: 0.07,
      min: 0,
      max: 0.2,
      step: 0.001
    })
  )
] as const;

type DividendSettings = Settings<typeof dividendParameters>;
type EstimateSettings = DividendSettings &
  Settings<[...typeof irrParameters, typeof equityBeta, typeof marketRiskPremium]>;

/** The setting that adopts the dividend growth estimate. Undefined where there is none. */
export function adoptedEstimate(settings: DividendSettings): Settings<[typeof requiredReturn]> | undefined {
  const estimate = orUnavailable(() => ({rate: dividendGrowthReturn(settings.dividendYield, settings.dividendGrowth)}));
  // Rounding drops only the noise of binary arithmetic, which the field would show.
  return isUnavailable(estimate) ? undefined : {requiredReturn: +estimate.rate.toFixed(10)};
}

/** The two estimates of the required return that the white paper draws from the market, beside the one in use. */
export function requiredReturnTable(discounted: DiscountedLiability, settings: EstimateSettings): TableExhibit {
  const money = moneyOf(discounted);
  const row = (key: string, label: string, estimate: () => number): Row => {
    const cells = orUnavailable(() => {
      const rate = estimate();
      const {margin} = irr.value(discounted, {...settings, [requiredReturn.key]: rate}, undefined);
      return {rate, margin, share: margin / discounted.bestEstimate};
    });
    return isUnavailable(cells) ? {key, label, cells: {}, remark: cells.unavailable} : {key, label, cells};
  };
  const riskFree = rateAtDuration(discounted);
  return {
    kind: "table",
    id: "required-return",
    title: "The required return, and the margin that it gives by method 2",
    caption: `On a best estimate of ${formatNumber(discounted.bestEstimate, money)}.`,
    rowHeading: "Estimate",
    columns: [
      {key: "rate", label: "Required return", format: RATE},
      {key: "margin", label: "Margin", format: money},
      {key: "share", label: "Of best estimate", format: {unit: "rate"}}
    ],
    rows: [
      row("dividend-growth", "Dividend growth", () =>
        dividendGrowthReturn(settings.dividendYield, settings.dividendGrowth)
      ),
      row("capm", "CAPM", () => riskFree + settings.equityBeta * settings.marketRiskPremium),
      {...row("in-use", "In use", () => settings.requiredReturn), style: "total"}
    ],
    notes: [
      `The CAPM estimate is the risk-free rate at the liability's duration, ${formatNumber(riskFree, RATE)}, plus the equity beta times the market risk premium of method 1.`,
      ...illustrativeNotes([...dividendParameters, equityBeta, marketRiskPremium], settings)
    ]
  };
}
