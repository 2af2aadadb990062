import {pairs} from "d3";
import {UnavailableError} from "../../errors.ts";
import {formatNumber} from "../../format.ts";
import type {DiscountedLiability} from "../../margins/discounted-liability.ts";
import {illustrative} from "../../margins/illustrative.ts";
import {referenceAmount, referenceOf} from "../../margins/simulated.ts";
import {calibrateToPrice, type Layer, layerMean, transforms} from "../../margins/transforms/layers.ts";
import {listParameter, numberParameter, optionalNumberParameter, type Settings} from "../../parameter.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {illustrativeNotes} from "./forms.ts";
import {moneyOf} from "./liability.ts";

const RATE = {unit: "rate"} as const;

export const layerBounds = listParameter({
  key: "layerBounds",
  label: "Layers divide at",
  description: "As shares of the best estimate, on the discounted outcome.",
  item: "Boundary",
  unit: "rate",
  default: [1, 1.15, 1.3],
  min: 0.01,
  max: 20,
  check: (bounds) =>
    bounds.length > 0 && pairs(bounds).every(([low, high]) => low < high)
      ? undefined
      : "must be one or more rising shares."
});

export const layerPriceParameters = [
  numberParameter({
    key: "pricedAttachment",
    label: "Priced layer starts at",
    description: "As a share of the best estimate. Zero with no limit is a transfer of the whole liability.",
    unit: "rate",
    default: 1.1,
    min: 0,
    max: 3,
    step: 0.01
  }),
  optionalNumberParameter({
    key: "pricedLimit",
    label: "Limit of the layer",
    description: "As a share of the best estimate.",
    unit: "rate",
    default: 0.3,
    blank: "No limit",
    min: 0.001,
    max: 20
  }),
  illustrative(
    numberParameter({
      key: "pricedMultiple",
      label: "Price / expected loss",
      description: "Net of the reinsurer's expenses and default.",
      unit: "factor",
      default: 2,
      min: 1,
      max: 10,
      step: 0.01
    })
  ),
  referenceAmount
] as const;

export function layerLoadsTable(
  discounted: DiscountedLiability,
  settings: Settings & Settings<[typeof layerBounds, typeof referenceAmount]>
): TableExhibit {
  const {outcomes, bestEstimate} = discounted;
  const transformed = transforms.map(({method, parameter, apply}) => ({
    key: method.id,
    distribution: apply(outcomes, Number(settings[parameter.key]), referenceOf(discounted, settings))
  }));
  const cellsOf = (layer: Layer): Row["cells"] => {
    const expected = layerMean({outcomes: outcomes.sorted}, layer);
    const loads = transformed.map(({key, distribution}) => [key, layerMean(distribution, layer) / expected - 1]);
    return {expected, ...(expected > 0 && Object.fromEntries(loads))};
  };
  const layers = pairs([-Infinity, ...settings.layerBounds, Infinity]).map(([from, to], k): Row => {
    const cells = cellsOf({from: from * bestEstimate, to: to * bestEstimate});
    const remark = cells.expected === 0 ? "No simulated outcome reaches it." : undefined;
    return {key: `layer-${k + 1}`, label: describeLayer({from, to}), cells, remark};
  });
  return {
    kind: "table",
    id: "loads-by-layer",
    title: "Loads by layer",
    caption: "Each load is a share of the layer's expected loss. In amounts, the layers' loads add up to the margin.",
    rowHeading: "Layer, as shares of the best estimate",
    format: RATE,
    columns: [
      {key: "expected", label: "Expected loss", format: moneyOf(discounted)},
      ...transforms.map(({method}) => ({key: method.id, label: method.title.replace(" transform", ""), group: "Load"}))
    ],
    rows: [
      ...layers,
      {key: "whole", label: "Whole liability", style: "total", cells: cellsOf({from: -Infinity, to: Infinity})}
    ]
  };
}

/** Each transform fitted to the price of one layer, and the margin that it then puts on the whole liability. */
export function priceCalibrationTable(
  discounted: DiscountedLiability,
  settings: Settings<typeof layerPriceParameters>
): TableExhibit {
  const {outcomes, bestEstimate} = discounted;
  const money = moneyOf(discounted);
  const from = settings.pricedAttachment * bestEstimate;
  const layer = {from, to: from + (settings.pricedLimit ?? Infinity) * bestEstimate};
  const expected = layerMean({outcomes: outcomes.sorted}, layer);
  if (expected === 0)
    throw new UnavailableError("No simulated outcome reaches the priced layer. Lower its attachment.");
  const price = settings.pricedMultiple * expected;
  const results = transforms.map((transform) => {
    const {method, parameter} = transform;
    const setting = calibrateToPrice(transform, outcomes, referenceOf(discounted, settings), {...layer, price});
    const row = {key: method.id, label: method.title};
    if (setting === undefined) {
      return {
        row: {...row, cells: {}, remark: "No parameter in its range gives that price."},
        warnings: []
      };
    }
    const {margin, warnings = []} = method.value(discounted, {...settings, [parameter.key]: setting}, undefined);
    return {
      row: {...row, cells: {setting, margin, share: margin / bestEstimate}},
      warnings: warnings.map((warning) => `${method.title}: ${warning}`)
    };
  });
  return {
    kind: "table",
    id: "calibration-to-price",
    title: "Each transform fitted to one price",
    caption: `The layer has an expected loss of ${formatNumber(expected, money)} and a price of ${formatNumber(price, money)}.`,
    rowHeading: "Transform",
    columns: [
      {key: "setting", label: "Parameter", format: {unit: "factor"}},
      {key: "margin", label: "Margin on the whole", format: money},
      {key: "share", label: "Of best estimate", format: RATE}
    ],
    rows: results.map(({row}) => row),
    notes: illustrativeNotes(layerPriceParameters, settings),
    warnings: results.flatMap(({warnings}) => warnings)
  };
}

function describeLayer({from, to}: Layer): string {
  const [low, high] = [from, to].map((share) => `${+(100 * share).toFixed(2)}%`);
  if (from === -Infinity) return `Up to ${high}`;
  return to === Infinity ? `Above ${low}` : `${low} to ${high}`;
}
