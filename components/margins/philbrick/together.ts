import type {LinesTogether, Margin} from "../method.ts";
import {addMargins} from "../together/add-margins.ts";
import {combineCapitalByYear} from "../together/square-root-rule.ts";
import type {AssetSettings} from "./asset-ratios.ts";
import {solvencyStandard} from "./parameters.ts";

/** The lines' broad margins, combined year by year. Typed ratios of assets to losses know nothing of risk, and add. */
export function philbrickTogether({lines, correlations}: LinesTogether<AssetSettings>): Margin {
  if (lines.every(({settings}) => !solvencyStandard(settings))) return addMargins(lines);
  const broadMargins = lines.map(({margin: {capital = [], runOff = []}}) =>
    capital.map((surplus, year) => surplus + runOff[year])
  );
  const {capital: broad, ...whole} = combineCapitalByYear(lines, broadMargins, correlations);
  const surplus = broad.map((held, year) => held - whole.runOff[year]);
  return {
    ...whole,
    capital: surplus,
    workings: [
      ...whole.workings,
      {label: "Broad risk margin", unit: "amount", value: broad},
      {label: "Narrow risk margin", unit: "amount", value: whole.runOff},
      {label: "Surplus risk margin", unit: "amount", value: surplus}
    ]
  };
}
