import {prepareData} from "../../components/reserving/csr/data.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";

export const PREMIUMS = [100, 200, 300];
export const smallData = prepareData(annualTriangle([[50, 80, 100], [90, 170], [160]]), PREMIUMS).data;

/** Two sets of the CSR model's parameters for `smallData`, with the speeds that their γ and δ give. */
export const TWO_DRAWS = [
  {
    gamma: 0.1,
    delta: 0,
    speeds: [1, 0.9, 0.81],
    variances: [0.09, 0.04, 0.01],
    betas: [-0.7, -0.2, 0],
    levels: [0, 0.1, 0.2]
  },
  {
    gamma: -0.2,
    delta: 0.1,
    speeds: [1, 1.2, 1.32],
    variances: [0.25, 0.16, 0.04],
    betas: [-0.5, -0.1, 0],
    levels: [0.1, -0.1, -0.3]
  }
];

/** Log ratios for the cells to come: the two of next year, and the one after. */
export const NEW_DIAGONALS = [Float64Array.of(0.05, -0.1), Float64Array.of(0.15)];

export function posteriorOf(draws, data = smallData) {
  const rows = draws.flatMap(({gamma, delta, variances, betas, levels}) => [
    gamma,
    delta,
    ...variances,
    ...betas,
    ...levels
  ]);
  return {data, count: draws.length, rows: Float64Array.from(rows)};
}

/**
 * The two open levels of `smallData`, and the log likelihood of `NEW_DIAGONALS`, after `years` of them. It conditions
 * the joint normal of every cell on one at a time, with none of the model's own code.
 */
export function levelsAfter({speeds, variances}, years) {
  const seen = smallData.origins.flatMap(({cells}, w) => cells.map(({age, logRatio}) => [w, age, logRatio]));
  const coming = smallData.diagonals
    .slice(0, years)
    .flatMap((cells, year) => cells.map(({origin, age}, i) => [origin, age, NEW_DIAGONALS[year][i]]));
  // A level is the mean of its origin's last cell.
  const terms = [[1, 2], [2, 2], ...seen, ...coming];
  let means = terms.map(() => -0.4);
  let covariances = terms.map(([w, d], i) =>
    terms.map(
      ([v, e], j) =>
        10 +
        (w === v && w > 0 ? 10 : 0) +
        (d === e && d < 2 ? 10 * speeds[w] * speeds[v] : 0) +
        (i === j && i > 1 ? variances[d] : 0)
    )
  );
  let logLikelihood = 0;
  for (let k = 2; k < terms.length; k++) {
    const [shared, surprise] = [covariances[k], terms[k][2] - means[k]];
    if (k >= 2 + seen.length) logLikelihood -= (Math.log(shared[k]) + surprise ** 2 / shared[k]) / 2;
    means = means.map((mean, i) => mean + (shared[i] * surprise) / shared[k]);
    covariances = covariances.map((row, i) => row.map((each, j) => each - (shared[i] * shared[j]) / shared[k]));
  }
  return {means: means.slice(0, 2), covariances: covariances.slice(0, 2).map((row) => row.slice(0, 2)), logLikelihood};
}

/** The lognormal mean of the open origins' ultimates, for the given premiums. */
export function ultimatesAfter(draw, years, premiums) {
  const {means, covariances} = levelsAfter(draw, years);
  return premiums.map((premium, i) => premium * Math.exp(means[i] + (covariances[i][i] + draw.variances[2]) / 2));
}
