import {noProgress, type Progress, progressOfStep} from "../../progress.ts";
import {defaultSettings} from "../../settings.ts";
import type {Line} from "../../triangles/triangle.ts";
import {assumptionsOf} from "../../valuation/assumptions.ts";
import {simulate} from "../../valuation/simulate.ts";
import type {Exhibit} from "../exhibit.ts";
import {fitTable, posteriorTable} from "./fit.ts";
import {marginsTable} from "./margins.ts";
import {meyersParameters} from "./parameters.ts";
import {CALCULATIONS, studyOf} from "./study.ts";

/** Nearly all the error comes from the 10,000 draws, so the column's 10,000 futures would add time and little else. */
const FUTURES = 400;

/** The exhibits that hold Meyers' published figures, by both versions of his model, on Insurer 353's two `lines`. */
export function meyersAsPrinted(lines: readonly Line[], progress: Progress = noProgress): Exhibit[] {
  const [column, monograph] = (["csr-2016", "csr"] as const).map((model, step) => {
    const settings = {...defaultSettings(meyersParameters), model, reweightedFutures: FUTURES};
    const options = {
      models: [],
      methods: [CALCULATIONS[0].method],
      progress: progressOfStep(progress, step / 2, (step + 1) / 2)
    };
    return studyOf(simulate(lines, assumptionsOf(settings), options), settings);
  });
  return [
    marginsTable(column),
    marginsTable(monograph),
    fitTable(monograph),
    posteriorTable(monograph, monograph.lines[0])
  ];
}
