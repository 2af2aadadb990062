import {range} from "d3";
import {describe, expect, test} from "vitest";
import {patternsOf} from "../../../components/reserving/credibility/patterns.ts";
import {STRUCTURE} from "../../../components/reserving/credibility/structure.ts";
import {about} from "../../support/figures.ts";

const of = (origins, closing = false) =>
  patternsOf(
    {origins, ages: origins[0].paid.map((_, d) => 12 * (d + 1)), hasIncurred: origins[0].incurred.length > 0},
    STRUCTURE,
    closing
  );
const cells = (logs) => logs.map((log) => (log === null ? null : Math.exp(log)));
/** An origin, from the logs of its amounts. */
const origin = (paid, incurred = [], excluded = []) => ({paid: cells(paid), incurred: cells(incurred), excluded});
const shares = (logs) => logs.map((log) => 1 - Math.exp(-log));

test("with incurred, g is the mean of G + q at the last age, and q + H", () => {
  const [gap, toPay] = [
    [0.8, 0.5, 0.4],
    [1.4, 0.8, 0.4]
  ];
  expect(of([origin([0, 0.6, 1], [0.8, 1.1, 1.4])])).toEqual(
    about({gap, toPay, toReport: [0.6, 0.3, 0], unpaidShare: shares(toPay), caseShare: shares(gap)})
  );
});

test("a part of g that is negative counts as 0", () => {
  expect(of([origin([0, 0.5], [1, 0.9])]).toPay[0]).toBeCloseTo((0.9 + 1) / 2, 12);
  expect(of([origin([1, 0.2], [1.4, 0.5])]).toPay[0]).toBeCloseTo(0.4 / 2, 12);
});

test("with paid alone, g is G plus the mean size of the last two log factors, and stands in for q", () => {
  expect(of([origin([0, 1, 1.5, 1.3])])).toMatchObject(
    about({gap: [1.65, 0.7425, 0.334125, 0.31741875], toReport: [1.3, 0.3, -0.2, 0]})
  );
  expect(of([origin([0, 1, 1.3, 1.5])]).toPay).toEqual(about([1.75, 0.7875, 0.45, 0.25]));
});

test("q starts at 0.02 or more and g at 0.05, and they fall no faster than their bounds, to 0.001", () => {
  const flat = range(7).map(() => 0);
  expect(of([origin(flat, flat)])).toMatchObject(
    about({
      gap: [0.02, 0.007, 0.00245, 0.001, 0.001, 0.001, 0.001],
      toPay: [0.05, 0.0225, 0.010125, 0.00455625, 0.0020503125, 0.001, 0.00095]
    })
  );
});

test("where no incurred amount is known, q is what is still to be paid, and never rises", () => {
  expect(of([origin([0, 0.5, 0.8, 1], [null, 0.6, null, null])]).gap).toEqual(about([1, 0.35, 0.2, 0.07]));
  expect(of([origin([0, 0.1, 1], [0.3, null, null])]).gap).toEqual(about([0.3, 0.3, 0.105]));
});

test("a factor is weighted by volume, leaves out excluded links, and reaches back over a missing age", () => {
  const amounts = (paid, excluded = []) => ({paid, incurred: [], excluded});
  const {toReport} = of([amounts([1, 2]), amounts([3, 10]), amounts([5, 99], [1]), amounts([null, 9]), amounts([7])]);
  expect(toReport).toEqual(about([Math.log(3), 0]));
  expect(of([origin([0, 0.2, null, 0.7]), origin([0, 0.2, 5], [], [2])]).toReport).toEqual(about([0.7, 0.5, 0.5, 0]));
  expect(
    [
      [0, 5],
      [5, 0],
      [0, 0],
      [5, 5]
    ].map((paid) => of([amounts(paid)]).toReport[0])
  ).toEqual([4, -1, 0, 0]);
});

describe("its own tail", () => {
  /** Incurred is level, so that g and q are both `logs`. */
  const tailOf = (logs) =>
    of(
      [
        origin(
          logs.map((log) => -log),
          logs.map(() => 0)
        )
      ],
      true
    );

  test.each([
    ["the rate of the last three years, until a twentieth is left", [1, 0.9, 0.45, 0.36, 0.1944], 0.6, 6],
    ["half a year at the quickest", [1, 0.46], 0.5, 5],
    ["0.85 at the slowest, for 15 years at most", [1, 0.9], 0.85, 15],
    ["its own rate, but sooner where little is left", [0.05, 0.025, 0.0125, 0.00625, 0.003125], 0.5, 3]
  ])("falls at %s", (_, logs, ratio, years) => {
    const expected = [...logs, ...range(1, years).map((year) => logs.at(-1) * ratio ** year), 0];
    expect(tailOf(logs)).toMatchObject(about({gap: expected, toPay: expected, toReport: expected.map(() => 0)}));
  });
});
