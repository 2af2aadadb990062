import type {Parameter, Settings} from "../parameter.ts";
import type {Line} from "../triangles/triangle.ts";
import {lineWarnings} from "./chain-ladder/remarks.ts";
import {unappliedJudgments} from "./judgment.ts";
import type {Liability} from "./liability.ts";
import type {FitOptions, ModelDefinition} from "./model.ts";
import {withOriginDetail} from "./origins/origin-detail.ts";
import {scaleToSelected} from "./scale-to-selected.ts";

/** The one step that every model's result passes through, so that no model needs code of its own for any of it. */
export function fitLine<Parameters extends readonly Parameter[], Details, State>(
  model: ModelDefinition<Parameters, Details, State>,
  line: Line,
  settings: Settings<Parameters>,
  {judgment = {}, ...options}: FitOptions = {}
): Liability<Details, State> {
  const {selections: _, selectedReserve: __, ...forModel} = judgment;
  const fit = withOriginDetail(model.fit(line, settings, {...options, judgment: forModel}));
  const {simulateOrigins: ___, scaledErrors: ____, ...liability} = fit;
  const warnings = [
    ...(fit.origins.length > 0 ? lineWarnings(line, judgment) : []),
    ...fit.warnings,
    ...unappliedJudgments(forModel, model.judgments)
  ];
  return scaleToSelected({...liability, warnings: [...new Set(warnings)]}, judgment);
}
