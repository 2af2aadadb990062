import {formatNumber} from "../../format.ts";
import {calibrationParameterOf} from "../../valuation/calibration-parameter.ts";
import type {Comparison, Entry} from "../../valuation/comparison.ts";
import {isJoint} from "../../valuation/portfolio.ts";
import {sensitivityCurve, shocks} from "../../valuation/sensitivity.ts";
import type {ChartExhibit, TableExhibit} from "../exhibit.ts";
import {describeBasis, fineFormat, moneyFormat} from "./describe.ts";

export function sensitivityTable(comparison: Comparison, {method, result}: Entry): TableExhibit {
  const {portfolio} = comparison;
  const overridden =
    isJoint(portfolio) && portfolio.parts.some(({own}) => method.parameters.some(({key}) => key in own));
  const money = moneyFormat(comparison);
  return {
    kind: "table",
    id: "sensitivities",
    title: `Sensitivity of the margin: ${method.title}`,
    caption: describeBasis(comparison),
    rowHeading: "Assumption",
    format: money,
    columns: ["Setting", "Margin"].flatMap((group) =>
      ["Lower", "Current", "Higher"].map((label) => ({key: `${label.toLowerCase()}${group}`, label, group}))
    ),
    rows: shocks(portfolio, method, comparison.settings).map(({key, label, unit, setting, down, up}) => {
      const format = fineFormat(unit, money);
      return {
        key,
        label,
        cells: {
          lowerSetting: {value: down.setting, format},
          currentSetting: {value: setting, format},
          higherSetting: {value: up.setting, format},
          lowerMargin: down.margin ?? "none",
          currentMargin: result.margin,
          higherMargin: up.margin ?? "none"
        }
      };
    }),
    notes: [
      `Each assumption moves alone, on the same simulations.${overridden ? " A line keeps any parameter that it has of its own; every line's interest rates move." : ""}`
    ]
  };
}

/** The margin against the method's calibration parameter. There is no chart where that does not move it. */
export function sensitivityCharts(comparison: Comparison, {method, result}: Entry): ChartExhibit[] {
  const {portfolio, settings} = comparison;
  const parameter = calibrationParameterOf(method);
  const setting = parameter && settings[parameter.key];
  if (!parameter || typeof setting !== "number") return [];
  const points = sensitivityCurve(portfolio, method, settings, parameter).flatMap(({setting: x, margin: y}) =>
    y === null ? [] : {x, y}
  );
  if (new Set(points.map(({y}) => y)).size < 2) return [];
  const money = moneyFormat(comparison);
  const format = fineFormat(parameter.unit, money);
  const [first, last] = [points[0], points[points.length - 1]].map(
    ({x, y}) => `${formatNumber(y, money)} at ${formatNumber(x, format)}`
  );
  return [
    {
      kind: "chart",
      id: "sensitivity-chart",
      title: `${method.title}: the margin runs from ${first} to ${last}`,
      caption: describeBasis(comparison),
      x: {label: parameter.label, format},
      y: {label: "Risk margin", format: money},
      layers: [
        {mark: "line", points},
        {mark: "dot", points: [{x: setting, y: result.margin, label: "Current setting"}]}
      ]
    }
  ];
}
