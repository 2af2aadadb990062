import {isUnavailable} from "../../errors.ts";
import {type Format, formatNumber} from "../../format.ts";
import type {DiscountedLiability} from "../../margins/discounted-liability.ts";
import type {Method, Working} from "../../margins/method.ts";
import {whitePaperMethods} from "../../margins/white-paper-methods.ts";
import {choiceParameter, type Settings} from "../../parameter.ts";
import type {Row, TableExhibit} from "../exhibit.ts";
import {illustrativeNotes, parametersOf} from "./forms.ts";
import {moneyOf} from "./liability.ts";
import {marginOn} from "./margin-on.ts";

export const fairValueMethod = choiceParameter({
  key: "fairValueMethod",
  label: "Method that sets fair value",
  description: "It applies to every exhibit of the balance sheet.",
  options: whitePaperMethods.map(({id, title}) => ({value: id, label: title})),
  default: "wang"
});

export function chosenMethod(settings: Settings<[typeof fairValueMethod]>): Method {
  return whitePaperMethods.filter(({id}) => id === settings.fairValueMethod)[0];
}

/** The steps to each method's margin, one method below another. */
export function workingsTable(
  discounted: DiscountedLiability,
  methods: readonly Method[],
  settings: Settings
): TableExhibit {
  const money = moneyOf(discounted);
  const results = methods.map((method) => ({method, result: marginOn(discounted, method, settings)}));
  const rows = results.flatMap(({method: {id, title}, result}): Row[] => {
    if (isUnavailable(result)) return [{key: id, label: title, cells: {}, remark: result.unavailable}];
    const error = {label: "Monte Carlo error of the margin", unit: "amount", value: result.monteCarloError} as const;
    return [
      ...(methods.length > 1 ? [{key: id, label: title, style: "heading", cells: {}} as const] : []),
      ...[...result.workings, error].flatMap(({label, unit, value}, step): Row[] =>
        typeof value === "number"
          ? [{key: `${id}-${step}`, label, style: "detail", cells: {value}, format: stepFormat(unit, money)}]
          : []
      ),
      {
        key: `${id}-margin`,
        label: "Risk margin",
        style: "subtotal",
        cells: {value: result.margin, share: result.margin / discounted.bestEstimate}
      }
    ];
  });
  return {
    kind: "table",
    id: `workings-${methods[0].id}`,
    title: methods.length > 1 ? "The steps to each margin" : `${methods[0].title}: the steps to the margin`,
    caption: `On a best estimate of ${formatNumber(discounted.bestEstimate, money)}.`,
    format: money,
    columns: [
      {key: "value", label: "Value"},
      {key: "share", label: "Of best estimate", format: {unit: "rate"}}
    ],
    rows,
    notes: illustrativeNotes(parametersOf(methods), settings),
    warnings: results.flatMap(({method, result}) =>
      isUnavailable(result) ? [] : (result.warnings ?? []).map((warning) => `${method.title}: ${warning}`)
    )
  };
}

// Released write-ups import it from here.
export {allMarginsChart} from "./overview.ts";

function stepFormat(unit: Working["unit"], money: Format): Format {
  if (unit === "amount") return money;
  return unit === "rate" || unit === "years" ? {unit, decimals: 2} : {unit};
}
