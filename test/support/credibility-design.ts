import {credibilityData} from "../../components/reserving/credibility/data.ts";
import {designOf} from "../../components/reserving/credibility/design.ts";
import {priorFor} from "../../components/reserving/credibility/prior.ts";
import {STRUCTURE} from "../../components/reserving/credibility/structure.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";

const PAID = [[40, 75, 90], [50, 85, 104], [45, 88], [60]];
const INCURRED = [[80, 95, 100], [90, 110, 115], [92, 108], [120]];

/** Four origins by three ages, so that the oldest is a year past the last age. θ is the prior's mean. */
export function smallFit({closing = false, paid = PAID, structure = {}, tail = undefined} = {}) {
  const line = {
    name: "Small",
    paid: annualTriangle(paid),
    incurred: annualTriangle(INCURRED),
    premium: [140, 150, 160, 170]
  };
  const design = designOf(credibilityData(line), {...STRUCTURE, ...structure}, closing);
  return {line, design, draws: [Float64Array.from(priorFor(true).mean)], tail};
}
