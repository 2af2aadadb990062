import {expect, test} from "vitest";
import {Dynamics} from "../../../components/reserving/credibility/dynamics.ts";
import {STRUCTURE} from "../../../components/reserving/credibility/structure.ts";
import {AT} from "../../../components/reserving/credibility/variances.ts";
import {about} from "../../support/figures.ts";

function dynamicsOf(hasIncurred) {
  const dynamics = new Dynamics({
    ...{hasIncurred, structure: STRUCTURE},
    patterns: {unpaidShare: [0.6, 0.15, 0], toPay: [1.2, 0.3, 0], caseShare: [0.4, 0.1, 0]},
    terms: [
      {spread: 2, variance: -1},
      {spread: 2, variance: AT.news}
    ]
  });
  const [ln, theta] = [Math.log, new Float64Array(11)];
  theta.set([ln(0.1), 2, ln(0.2), 0.5, ln(0.3), 0, 0, ln(0.4), 1]);
  dynamics.set(theta);
  return Object.fromEntries(Object.entries(dynamics).map(([key, values]) => [key, Array.from(values)]));
}

test("each standard deviation is σ times a power of its share, and noise fades to nothing once claims are closed", () => {
  expect(dynamicsOf(true)).toMatchObject(
    about({
      ...{news: [0.3, 0.4, 0.025], lagKept: [0, 0.25, 0], spreads: [2, 0.2]},
      ...{timing: [0.4, 0.2 * Math.sqrt(0.75), 0], timingKept: [0, 0.25, 0]},
      ...{caseNoise: [0.8, 0.16, 0], caseKept: [0, 0.15, 0]}
    })
  );
});

test("with paid alone, news is paid at once and there is no case noise", () => {
  expect(dynamicsOf(false)).toMatchObject({lagKept: [0, 0, 0], caseNoise: [0, 0, 0], caseKept: [0, 0, 0]});
});
