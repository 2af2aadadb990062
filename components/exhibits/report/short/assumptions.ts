import {groups} from "d3";
import {isUnavailable, type Unavailable} from "../../../errors.ts";
import {spotRate} from "../../../finance/yield-curve.ts";
import type {Parameter} from "../../../parameter.ts";
import {correlation, seed, simulations} from "../../../reserving/model.ts";
import {models} from "../../../reserving/registry.ts";
import {atDefaults, isSame} from "../../../settings.ts";
import {allocation, judgmentFor} from "../../../valuation/assumptions.ts";
import {moneyParameters} from "../../../valuation/money-parameters.ts";
import type {ModelResult} from "../../../valuation/valuation.ts";
import {modelTitle} from "../../comparison/describe.ts";
import {correlationTables} from "../../comparison/diversification.ts";
import type {Row, TableExhibit} from "../../exhibit.ts";
import {describeJudgment, gridTables, settingCell} from "../assumptions.ts";
import {type Findings, type Section, singleLines, wordsTable} from "../section.ts";

const MATURITIES = [1, 2, 3, 5, 7, 10, 15, 20, 30];

/** What the selected margin rests on, with the lines side by side. */
export function keyAssumptionsSection(findings: Findings): Section {
  const {assumptions, valuation, method} = findings;
  const byLine = valuation.lines.map(({name, model, models: fits, grossLessNet}) => {
    const judgment = judgmentFor(assumptions, name) ?? {};
    const judgments = describeJudgment(judgment, tailUsed(fits[model]));
    const said = grossLessNet ? ["Gross less net."] : [`${modelTitle(model)}.`, ...judgments];
    return [name, said.length > 1 || grossLessNet ? said.join(" ") : `${said[0]} No judgment was applied.`] as const;
  });
  return {
    id: "assumptions",
    title: "Key assumptions and judgments",
    exhibits: [
      wordsTable({id: "judgments", title: "Model and judgments"}, ["Line", "How its claims are estimated"], byLine),
      settingsTable(findings),
      ...method.parameters.flatMap((parameter) => gridTables(parameter, assumptions.settings[parameter.key])),
      ...moneyParameters.flatMap((parameter) => gridTables(parameter, assumptions.settings[parameter.key])),
      curveTable(findings),
      ...correlationTables(valuation)
    ]
  };
}

/** The size of an implied or fitted tail, as the model's own notes give it. The full report prints those whole. */
function tailUsed(fit: ModelResult | Unavailable): string | undefined {
  if (isUnavailable(fit)) return undefined;
  return fit.notes.join("\n").match(/^The (?:implied tail|tail factor after \d+ months) is (\d+(?:\.\d+)?)/m)?.[1];
}

/** A setting on which the lines differ has a row for each value. */
function settingsTable(findings: Findings): TableExhibit {
  const {assumptions, valuation, method} = findings;
  const lines = singleLines(findings).flatMap(({name, comparison}) =>
    isUnavailable(comparison) ? [] : {name, settings: comparison.settings}
  );
  const isByPair = correlationTables(valuation).length > 0;
  const together: readonly Parameter[] = valuation.combined ? [...(isByPair ? [] : [correlation]), allocation] : [];
  const parameters = new Set<Parameter>([
    ...method.parameters.filter((parameter) => parameter !== correlation && parameter !== seed),
    ...together,
    ...models.filter(({id}) => valuation.lines.some(({model}) => model === id)).flatMap((model) => model.parameters),
    ...moneyParameters.filter((parameter) => !atDefaults([parameter], assumptions.settings)),
    simulations,
    seed
  ]);
  const rows = [...parameters].flatMap((parameter) => {
    const {key, label} = parameter;
    // A matrix whose pairs all agree replaces the book's correlation.
    const read = ({settings}: (typeof lines)[number]): unknown =>
      parameter === correlation ? (valuation.combined?.correlations[0]?.value ?? settings[key]) : settings[key];
    return groups(lines, (line) => JSON.stringify(read(line))).map(([, same], k, {length}): Row => {
      const value = read(same[0]);
      const mark = isSame(value, parameter.default) ? undefined : "changed";
      return {
        key: length > 1 ? `${key}-${k + 1}` : key,
        label: k === 0 ? label : "",
        cells: {
          value: {...settingCell(parameter, value), mark},
          lines: length > 1 ? same.map(({name}) => name).join("; ") : null
        }
      };
    });
  });
  const differ = rows.some(({cells}) => cells.lines);
  return {
    kind: "table",
    id: "assumptions",
    title: `Settings: ${method.title}`,
    caption: "A value marked as changed differs from the program's default.",
    rowHeading: "Assumption",
    columns: [{key: "value", label: "Value"}, ...(differ ? [{key: "lines", label: "For"}] : [])],
    rows
  };
}

function curveTable(findings: Findings): TableExhibit {
  const lines = singleLines(findings).flatMap(({name, comparison}) =>
    isUnavailable(comparison) ? [] : {name, curve: comparison.basis.curve}
  );
  const curves = groups(lines, ({curve}) => JSON.stringify(curve));
  const flat = lines.every(({curve}) => curve.length === 1);
  const maturities = flat ? [1] : MATURITIES;
  return {
    kind: "table",
    id: "discount-rates",
    title: "Discount rates",
    caption: flat ? undefined : "Annual spot rates, read off the curve. The workbook has every point of it.",
    format: {unit: "rate", decimals: 2},
    columns: maturities.map((years) =>
      flat ? {key: "1", label: "Flat rate"} : {key: `${years}`, label: `${years}`, group: "Years"}
    ),
    rows: curves.map(([, same], k) => ({
      key: `${k + 1}`,
      label: curves.length > 1 ? same.map(({name}) => name).join("; ") : "Risk-free",
      cells: Object.fromEntries(maturities.map((years) => [years, spotRate(same[0].curve, years)]))
    }))
  };
}
