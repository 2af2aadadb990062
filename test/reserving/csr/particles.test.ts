import {mean, range} from "d3";
import {expect, onTestFinished, test, vi} from "vitest";
import {costOfCapitalExact as exact} from "../../../components/margins/cost-of-capital.ts";
import {seededRandom} from "../../../components/math/random.ts";
import {simulateFutures} from "../../../components/reserving/csr/futures.ts";
import {GaplessParticles} from "../../../components/reserving/csr/gapless-particles.ts";
import {KalmanParticles} from "../../../components/reserving/csr/kalman-particles.ts";
import {csr, csr2016} from "../../../components/reserving/csr/model.ts";
import {Draw} from "../../../components/reserving/csr/posterior.ts";
import {plausibleTruth, simulatedLine} from "../../support/csr-triangles.ts";
import {commercialAuto, exampleFit, gap, marginsBy, personalAuto} from "../../support/meyers.ts";
import {fit, paidLine} from "../../support/triangles.ts";

const PARTICLES = 10;

test.each([
  ["Insurer 353", csr2016, commercialAuto],
  ["more origins than ages", csr, paidLine(personalAuto.paid.values.map((row) => row.slice(0, 5)))],
  ["two ages", csr, paidLine(personalAuto.paid.values.map((row) => row.slice(0, 2)))],
  ["no origin under three years old", csr, paidLine(personalAuto.paid.values.slice(0, 8))],
  ["25 years", csr, simulatedLine(plausibleTruth(25), seededRandom(1))]
])("the kernel gives the Kalman filter's likelihoods, means and samples: %s", (_, model, line) => {
  const posterior = fit(model, line).state;
  const {data} = posterior;
  expect(GaplessParticles.suit(data)).toBe(true);
  const premiums = Float64Array.from(data.open, (w) => (1 + w / 10) * data.origins[w].premium);
  const [{diagonals}] = simulateFutures(posterior, [7], 1, seededRandom(2));
  // With no random error across, a sample is fixed by its stratum's score.
  const strata = {
    write(count, scores, first, step) {
      for (const k of range(6)) scores[first + step * (count + k)] = k - 2;
    }
  };
  const [quick, plain] = [GaplessParticles, KalmanParticles].map((Kind) => {
    const particles = new Kind(data, PARTICLES, premiums);
    for (const k of range(PARTICLES)) particles.prepare(k, new Draw(data).load(posterior, 300 * k), strata);
    return range(diagonals.length + 1).map((date) => {
      if (date > 0) particles.observe(date - 1, diagonals[date - 1]);
      const logWeights = [...particles.logWeights].slice(0, PARTICLES);
      const ultimates = new Float64Array(7 * PARTICLES);
      for (const k of range(PARTICLES)) ultimates[7 * k] = particles.sample(k, date, ultimates, 7 * k + 1);
      return {logWeights: logWeights.map((log) => log - mean(logWeights)), ultimates};
    });
  });
  for (const [date, {logWeights, ultimates}] of plain.entries()) {
    expect(quick[date].logWeights).toEqual(logWeights.map((log) => expect.closeTo(log, 2)));
    expect(Math.max(...ultimates.map((ultimate, i) => gap(quick[date].ultimates[i], ultimate)))).toBeLessThan(1e-5);
  }
});

test("a missing cell, or a missing latest one, takes the Kalman filter", () => {
  for (const age of [1, 4]) {
    const rows = personalAuto.paid.values.map((row, w) => (w === 5 ? row.with(age, null) : row));
    expect(GaplessParticles.suit(fit(csr, paidLine(rows)).state.data)).toBe(false);
  }
});

test("where WebAssembly is switched off, the exact margin is still the reference's 886", () => {
  vi.stubGlobal("WebAssembly", undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  const liability = exampleFit(csr, commercialAuto);
  expect(gap(marginsBy(exact, [liability])[0].margin, 886)).toBeLessThan(0.04);
});

test("an origin whose spread is scaled to nothing needs no capital", () => {
  const liability = fit(csr, commercialAuto);
  const withScales = (scaleOf) => ({
    ...liability,
    origins: liability.origins.map((origin, row) => ({...origin, scale: scaleOf(row)}))
  });
  const [none, older, all] = [() => 0, (row) => +(row < 9), () => 1].map(
    (scaleOf) => marginsBy(exact, [withScales(scaleOf)], {exactFutures: 20})[0]
  );
  expect(none.margin).toBe(0);
  expect(older.capital[0]).toBeLessThan(0.7 * all.capital[0]);
});
