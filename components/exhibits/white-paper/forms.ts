import {varianceMultiple} from "../../margins/distribution/moments.ts";
import {riskAversion} from "../../margins/distribution/utility.ts";
import {illustrativeInUse} from "../../margins/illustrative.ts";
import type {Method} from "../../margins/method.ts";
import {esscherTilt} from "../../margins/transforms/esscher.ts";
import {type Parameter, type Settings, withDefault} from "../../parameter.ts";
import {investorParameters} from "./liability.ts";

/** The page's liability has a lighter tail than the example triangles, so it can bear higher prices of variance. */
const PAGE_DEFAULTS = [
  ...investorParameters,
  withDefault(varianceMultiple, 2),
  withDefault(riskAversion, 3),
  withDefault(esscherTilt, 2)
];

/** A main parameter's range is wide enough for calibration, and too wide to slide. Larger values can still be typed. */
const SLIDER_ENDS: Readonly<Record<string, number>> = {
  capitalRatio: 2,
  deviationMultiple: 3,
  equityBeta: 2.5,
  esscherTilt: 10,
  listedAssets: 2,
  premiumToLiabilities: 3,
  rateCut: 0.1,
  riskAversion: 20,
  surplusCharge: 1,
  varianceMultiple: 10,
  wangLambda: 2
};

/** The methods' inputs that fit beside an exhibit, at the page's defaults. */
export function numbersOf(methods: readonly Method[]): Parameter[] {
  return parametersOf(methods)
    .filter((parameter) => !isTable(parameter))
    .map((parameter): Parameter => {
      const onPage: Parameter = PAGE_DEFAULTS.find(({key}) => key === parameter.key) ?? parameter;
      return onPage.kind === "number" ? {...onPage, max: SLIDER_ENDS[onPage.key] ?? onPage.max} : onPage;
    });
}

/** Their lists and tables, which need the page's width. */
export function tablesOf(methods: readonly Method[]): Parameter[] {
  return parametersOf(methods).filter(isTable);
}

export function parametersOf(methods: readonly Method[]): Parameter[] {
  return [...new Set(methods.flatMap(({parameters}) => parameters))];
}

/** The note for an exhibit that rests on made-up defaults, so that it says so when it is downloaded too. */
export function illustrativeNotes(parameters: readonly Parameter[], settings: Settings): string[] {
  const labels = illustrativeInUse(parameters, settings).map(({label}) => label);
  return labels.length > 0 ? [`Illustrative, not market data: ${labels.join("; ")}.`] : [];
}

function isTable({kind}: Parameter): boolean {
  return kind === "table" || kind === "list";
}
