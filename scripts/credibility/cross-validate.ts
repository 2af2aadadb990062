// Cross-validates the credibility model by insurer, on the CAS panel: npm run cross-validate -- FOLDER
// In each fold, the prior is learnt and the constants are chosen on the other insurers alone.
import {readFileSync} from "node:fs";
import {cross, least, mean, range, shuffler, sort} from "d3";
import {seededRandom} from "../../components/math/random.ts";
import {priorFor} from "../../components/reserving/credibility/prior.ts";
import {STRUCTURE, type Structure} from "../../components/reserving/credibility/structure.ts";
import {readBacktest} from "../../components/valuation/backtest/results-file.ts";
import {BASELINE, type ModelScore, scoreOf, TRIALS, type Trial} from "../../components/valuation/backtest/row.ts";
import {calibrationOf} from "../../components/valuation/backtest/summaries.ts";
import {type Verdict, verdictsOf} from "./forecasts.ts";
import {evidenceOf, refine, startingPrior} from "./learning.ts";
import {type PanelMember, paidAlone, readPanel} from "./panel.ts";

const FOLDS = 5;
const DRAWS = 150;
/** A choice must leave room under the critical distance, since other insurers will differ. */
const GREATEST_DISTANCE = 0.06;
const MOST_EXCEEDANCES = 3;

/** The constants that were chosen on outcomes, each with its neighbours or its absence. */
const STRUCTURES: Partial<Structure>[] = [
  {},
  {drift: 0, paidPattern: 1},
  {drift: 0.06, paidPattern: 0.5},
  {inflation: 0.025, adequacy: 0.03},
  {sizePower: 0.6, originPersistence: 0.95, patternSpread: 0.7}
];
const STRETCHES = cross([1, 1.05, 1.1, 1.2], [0, 0.1, 0.25, 0.4]).flatMap(([width, skew]) =>
  [0.1, 0.25, 0.4].map((volatility) => ({width, skew, volatility}))
);
const CANDIDATES = cross(STRUCTURES, STRETCHES, (structure, stretch) => ({...structure, ...stretch}));

const panel = readPanel(process.argv[2] ?? "../shared/data/clrd");
const recorded = readBacktest(readFileSync(new URL("../../data/backtest-results.csv", import.meta.url), "utf8"));
const insurers = shuffler(seededRandom(1, "folds").uniform)([...new Set(panel.map(({group}) => group))]);
const foldOf = panel.map(({group}) => insurers.indexOf(group) % FOLDS);
const trials = Object.keys(TRIALS) as Trial[];
const squareOf = (member: PanelMember, trial: Trial): PanelMember["whole"] =>
  trial === "six-years" ? member.sixYears : member.whole;

/** By trial, then by triangle and candidate. Each is under a prior learnt without the triangle's fold. */
const verdicts = new Map(trials.map((trial) => [trial, panel.map((): Verdict[] => [])]));
for (const change of STRUCTURES) {
  const evidenceIn = (trial: Trial): ReturnType<typeof evidenceOf>[] =>
    panel.map((member, index) => {
      const {line} = squareOf(member, trial);
      return evidenceOf(
        trial === "paid" ? paidAlone(line) : line,
        {...STRUCTURE, ...change},
        priorFor(trial !== "paid"),
        DRAWS,
        index
      );
    });
  const evidence = {full: evidenceIn("full"), paid: evidenceIn("paid"), "six-years": evidenceIn("six-years")};
  for (const fold of range(FOLDS)) {
    const [paired, paid] = [evidence.full, evidence.paid].map((all) =>
      refine(
        startingPrior(all === evidence.full),
        all.filter((_, index) => foldOf[index] !== fold),
        8
      )
    );
    for (const [trial, index] of cross(
      trials,
      range(panel.length).filter((index) => foldOf[index] === fold)
    )) {
      const {outcome} = squareOf(panel[index], trial);
      const found = verdictsOf(evidence[trial][index], trial === "paid" ? paid : paired, STRETCHES, outcome, index);
      verdicts.get(trial)?.[index].push(...found);
    }
  }
}

const baselines = new Map(
  trials.map((trial) => [
    trial,
    panel.map(({business, group}) => {
      const row = recorded.find((each) => each.line === business && each.group === group);
      return scoreOf<ModelScore>(row?.[TRIALS[trial]], BASELINE)?.crps ?? Number.NaN;
    })
  ])
);

function summary(trial: Trial, indices: readonly number[], candidateOf: (index: number) => number) {
  const found = indices.map((index) => verdicts.get(trial)?.[index][candidateOf(index)] as Verdict);
  const logRatios = indices.map((index, n) => {
    const floor = 1e-6 * squareOf(panel[index], trial).premium;
    return Math.log((found[n].crps + floor) / ((baselines.get(trial)?.[index] ?? 0) + floor));
  });
  return {score: Math.exp(mean(logRatios) ?? 0), ...calibrationOf(sort(found.map(({percentile}) => percentile)))};
}

/** The best mean score over the three trials, among the candidates that are calibrated in all three. */
function choose(indices: readonly number[]): number {
  const penalties = CANDIDATES.map((_, candidate) =>
    mean(trials, (trial) => {
      const {score, distance = 1, exceedances} = summary(trial, indices, () => candidate);
      return (
        Math.log(score) + 100 * Math.max(0, distance - GREATEST_DISTANCE) + Math.max(0, exceedances - MOST_EXCEEDANCES)
      );
    })
  );
  return least(range(CANDIDATES.length), (candidate) => penalties[candidate]) ?? 0;
}

function report(title: string, candidateOf: (index: number) => number): void {
  console.log(title);
  for (const trial of trials) {
    const {score, distance = 0, exceedances, inside = 0} = summary(trial, range(panel.length), candidateOf);
    const figures = `score ${score.toFixed(3)}, KS ${(100 * distance).toFixed(1)}, ${exceedances} above the 99.5th percentile`;
    console.log(`  ${trial}: ${figures}, ${(100 * inside).toFixed(0)}% inside the 90% interval`);
  }
}

const chosen = range(FOLDS).map((fold) => choose(range(panel.length).filter((index) => foldOf[index] !== fold)));
const shipped = STRETCHES.findIndex((stretch) =>
  Object.entries(stretch).every(([key, value]) => STRUCTURE[key as keyof Structure] === value)
);
console.log(
  `${panel.length} triangles of ${insurers.length} insurers, in ${FOLDS} folds; ${CANDIDATES.length} candidates.`
);
for (const [fold, candidate] of chosen.entries())
  console.log(`Fold ${fold + 1} chose ${JSON.stringify(CANDIDATES[candidate])}`);
console.log(`All the insurers together choose ${JSON.stringify(CANDIDATES[choose(range(panel.length))])}`);
report("Prior and constants both from the other folds", (index) => chosen[foldOf[index]]);
for (const [n, change] of STRUCTURES.entries()) {
  report(
    `Prior from the other folds, and the model's constants with ${JSON.stringify(change)}`,
    () => n * STRETCHES.length + shipped
  );
}
report("The same, with no stretch but a volatility of 0.1", () => 0);
