import {expect, test} from "vitest";
import {responsesOf} from "../../../components/reserving/credibility/responses.ts";
import {STRUCTURE} from "../../../components/reserving/credibility/structure.ts";
import {about} from "../../support/figures.ts";

// Incurred is 50% and then 80% of the ultimate, and paid is 25% and then 64%.
const [gap, toPay, unpaidShare] = [[2, 1.25].map(Math.log), [1.4, 0.5], [0.7, 0.3]];
const patterns = {gap, toPay, unpaidShare, toReport: [2, 1.25].map(Math.log)};
const softened = (amount, estimate) => Math.log(estimate) + 1.5 * Math.log((amount / estimate + 0.5) / 1.5);
const origin = (premium, paid, incurred = []) => ({premium, paid, incurred});

test("a response is the softened log of its cell, less its prior mean", () => {
  // The Cape Cod loss ratio is (90 + 128 + 22) / (80 + 128 + 192) = 0.6.
  const origins = [
    origin(100, [20, 70], [45, 90]),
    origin(200, [0, 128], [60, null]),
    origin(768, [22], [null]),
    origin(50, [null], [null])
  ];
  const responses = responsesOf({origins, hasIncurred: true}, patterns, STRUCTURE);
  for (const [w, ultimate] of [90 + 0.2 * 60, 128 + 0.36 * 120, 22 + 0.75 * 460.8, 30].entries()) {
    for (const d of [0, 1]) {
      const [paid, incurred] = [origins[w].paid[d] ?? Number.NaN, origins[w].incurred[d] ?? Number.NaN];
      const mean = Math.log(0.6 * origins[w].premium) - 0.12 * unpaidShare[d];
      const estimate = ultimate * [0.25, 0.64][d];
      const known = (values) => values.map((value) => (Number.isNaN(value) ? "unknown" : value));
      expect(known([responses[w].paid[d], responses[w].incurred[d], responses[w].shift[d]])).toEqual(
        about(
          known([
            softened(paid, estimate) - mean + gap[d],
            softened(incurred, ultimate * [0.5, 0.8][d]) - mean,
            estimate / 2
          ])
        )
      );
      const response = softened(17, estimate) - mean + gap[d];
      expect(responses[w].scale[d] * Math.exp(response / 1.5) - estimate / 2).toBeCloseTo(17, 9);
    }
  }
});

test("with paid alone, the prior is centred on the chosen share of the pattern", () => {
  const [{paid}] = responsesOf({origins: [origin(100, [20, 40])], hasIncurred: false}, patterns, {
    ...STRUCTURE,
    paidPattern: 0.5
  });
  expect([...paid]).toEqual(about([softened(20, 25) - Math.log(50) + 0.7, Math.log(0.8) + 0.25]));
});

test("a rough ultimate is at least a tenth of the expected loss, and a loss ratio of zero is taken as 1", () => {
  const [{shift}] = responsesOf(
    {origins: [origin(200, [0, 0])], hasIncurred: false},
    {...patterns, toReport: [0, 0]},
    STRUCTURE
  );
  expect([...shift]).toEqual(about([10, 10]));
});

test("noise goes as relative premium to the power −0.8, within a factor of ten in size", () => {
  const origins = [0.03, 1.5, 6, 300].map((premium) => origin(premium, [1]));
  expect(responsesOf({origins, hasIncurred: false}, patterns, STRUCTURE).map(({noisiness}) => noisiness)).toEqual(
    about([0.1, 0.5, 2, 10].map((size) => size ** -0.8))
  );
});
