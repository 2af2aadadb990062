import {numberParameter} from "../../parameter.ts";
import {marginFromLoad} from "../adjustment.ts";
import {defineMethod} from "../method.ts";
import {whitePaper} from "../white-paper.ts";

export const scaleFactor = numberParameter({
  key: "scaleFactor",
  label: "Scale factor, k",
  description: "Multiplies every outcome. The white paper's example is 1.1.",
  unit: "factor",
  default: 1.1,
  min: 1,
  max: 2,
  step: 0.005
});

export const scaleTransform = defineMethod({
  id: "scale-transform",
  title: "Scale transform",
  family: "Distribution",
  source: whitePaper(8, "Our copy lacks its equation, so ours follows its example"),
  summary:
    "Multiply every outcome by one factor. On the whole liability that is a percentage load, but it loads high layers more than low ones.",
  formula: String.raw`M = (k - 1)\,L, \qquad S^*(x) = S(x / k)`,
  parameters: [scaleFactor],
  calibrationParameter: "scaleFactor",
  additive: true,
  value: (discounted, {scaleFactor: k}) =>
    marginFromLoad(discounted, k - 1, [
      {label: "Mean after the transform", unit: "amount", value: k * discounted.bestEstimate}
    ])
});
