// Writes the credibility model's prior from the known cells of the CAS panel: npm run learn-prior -- FOLDER
import {writeFileSync} from "node:fs";
import type {MultivariateNormal} from "../../components/math/multivariate-normal.ts";
import {STRUCTURE} from "../../components/reserving/credibility/structure.ts";
import {VARIANCE_NAMES} from "../../components/reserving/credibility/variances.ts";
import type {Line} from "../../components/triangles/triangle.ts";
import {evidenceOf, refine, startingPrior} from "./learning.ts";
import {paidAlone, readPanel} from "./panel.ts";

/** The draws for each triangle, in each round. */
const ROUNDS = [120, 300];

function learn(lines: readonly Line[], hasIncurred: boolean): MultivariateNormal {
  const {mean, covariance} = ROUNDS.reduce((prior, count, round) => {
    const evidence = lines.map((line, index) =>
      evidenceOf(line, STRUCTURE, prior, count, round * lines.length + index)
    );
    return refine(prior, evidence);
  }, startingPrior(hasIncurred));
  const rounded = (values: readonly number[]): number[] => values.map((value) => Number(value.toFixed(3)));
  return {mean: rounded(mean), covariance: covariance.map(rounded)};
}

const lines = readPanel(process.argv[2] ?? "../shared/data/clrd").map(({whole}) => whole.line);
const prior = {
  source: `Learnt from the known cells of ${lines.length} triangles of US insurers, 1988-1997, in the CAS Loss Reserve Database (Meyers and Shi).`,
  parameters: VARIANCE_NAMES,
  paidAndIncurred: learn(lines, true),
  paidAlone: learn(lines.map(paidAlone), false)
};
const compact = JSON.stringify(prior, null, 2).replace(/\[[^[\]"]+\]/g, (row) => `[${JSON.parse(row).join(", ")}]`);
writeFileSync(new URL("../../components/reserving/credibility/prior.json", import.meta.url), `${compact}\n`);
