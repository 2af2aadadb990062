import {UnavailableError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import {type Regression, regression} from "../../math/regression.ts";
import {numberParameter, tableParameter} from "../../parameter.ts";
import {marginFromRateCut} from "../adjustment.ts";
import {illustrative} from "../illustrative.ts";
import {defineMethod, type Margin} from "../method.ts";
import {marketRiskPremium} from "../pricing.ts";
import {whitePaper} from "../white-paper.ts";
import {betaParameters, betaWorkings, liabilityBeta} from "./balance-sheet.ts";

export const returnSeries = illustrative(
  tableParameter({
    key: "returnSeries",
    label: "Annual returns",
    description: "A row a year: the stock market's return, and underwriting profit as a share of premium.",
    columns: [
      {key: "market", label: "Stock market", unit: "rate", min: -1, max: 2, optional: true},
      {key: "allLines", label: "All lines", unit: "rate", min: -5, max: 1},
      {key: "line", label: "This line", unit: "rate", min: -5, max: 1, optional: true}
    ],
    default: [
      [0.16, 0.03, 0.02],
      [0.04, -0.04, -0.08],
      [-0.12, -0.07, -0.09],
      [0.22, 0.01, 0.03],
      [0.11, 0.05, 0.04],
      [0.27, 0.06, 0.09],
      [-0.03, 0.01, -0.03],
      [0.08, -0.02, 0.0],
      [-0.21, -0.08, -0.13],
      [0.19, 0.0, -0.03],
      [0.13, 0.04, 0.06],
      [0.24, 0.07, 0.05]
    ].map(([market, allLines, line]) => ({market, allLines, line})),
    confidential: true
  })
);

export const premiumToLiabilities = illustrative(
  numberParameter({
    key: "premiumToLiabilities",
    label: "Premium for each unit of liabilities",
    description: "Turns a return on premium into a return on liabilities.",
    unit: "factor",
    default: 0.8,
    min: 0,
    max: 25,
    step: 0.05
  })
);

type Series = typeof returnSeries.default;
type SeriesKey = keyof Series[number];

/** The years that have both returns. */
export function returnPairs(series: Series, xKey: SeriesKey, yKey: SeriesKey): {x: number; y: number}[] {
  return series.flatMap(({[xKey]: x, [yKey]: y}) => (x === null || y === null ? [] : [{x, y}]));
}

export function betaOf(series: Series, xKey: SeriesKey, yKey: SeriesKey): Regression {
  const fit = regression(returnPairs(series, xKey, yKey));
  if (fit) return fit;
  throw new UnavailableError(
    `It needs three years or more with both ${xKey} and ${yKey} returns, and the ${xKey} returns must vary. Add them to returnSeries.`
  );
}

export const capmReturns = defineMethod({
  id: "capm-returns",
  title: "CAPM, beta from return series",
  family: "Market",
  source: whitePaper(1, "Its second approach to beta; the formula is ours"),
  summary:
    "Regress reported underwriting profit on the stock market's return. Profit falls when liabilities rise, so the slope, rescaled from premium to liabilities, is minus the liability beta.",
  formula: String.raw`z = -\beta_L\,(r_m - i), \qquad \beta_L = -\frac{\text{premium}}{\text{liabilities}} \cdot \frac{\operatorname{Cov}(u, r_m)}{\operatorname{Var}(r_m)}`,
  parameters: [returnSeries, premiumToLiabilities, marketRiskPremium],
  calibrationParameter: "premiumToLiabilities",
  additive: true,
  value(discounted, settings) {
    const fit = betaOf(settings.returnSeries, "market", "allLines");
    const beta = -fit.slope * settings.premiumToLiabilities;
    const margin = marginFromRateCut(discounted, -beta * settings.marketRiskPremium, [
      {label: "Slope of underwriting profit on the market", unit: "factor", value: fit.slope},
      {label: "Standard error of the slope", unit: "factor", value: fit.standardError},
      {label: "Liability beta", unit: "factor", value: beta}
    ]);
    return doubtingSlope(margin, fit);
  }
});

export const capmLine = defineMethod({
  id: "capm-line",
  title: "CAPM, one line against all lines",
  family: "Market",
  source: whitePaper(1, "Its third approach to beta; the formula is ours"),
  summary:
    "Regress one line's underwriting profit on that of all lines. The slope scales the all-lines liability beta, taken from the balance sheet, to that line.",
  formula: String.raw`z = -b\,\beta_L\,(r_m - i), \qquad b = \frac{\operatorname{Cov}(u_\text{line}, u)}{\operatorname{Var}(u)}`,
  parameters: [returnSeries, ...betaParameters, marketRiskPremium],
  calibrationParameter: "equityBeta",
  additive: true,
  value(discounted, settings) {
    const fit = betaOf(settings.returnSeries, "allLines", "line");
    const beta = fit.slope * liabilityBeta(settings);
    const margin = marginFromRateCut(discounted, -beta * settings.marketRiskPremium, [
      ...betaWorkings(settings),
      {label: "Slope of this line on all lines, b", unit: "factor", value: fit.slope},
      {label: "Standard error of the slope", unit: "factor", value: fit.standardError},
      {label: "Liability beta of this line", unit: "factor", value: beta}
    ]);
    return doubtingSlope(margin, fit);
  }
});

function doubtingSlope(margin: Margin, {slope, standardError}: Regression): Margin {
  if (Math.abs(slope) >= 2 * standardError) return margin;
  const [estimate, error] = [slope, standardError].map((value) => formatNumber(value, {unit: "factor"}));
  const doubt = `The slope, ${estimate}, is within two standard errors (${error} each) of zero, so the returns do not show that there is any margin. Add years to returnSeries.`;
  return {...margin, warnings: [...(margin.warnings ?? []), doubt]};
}
