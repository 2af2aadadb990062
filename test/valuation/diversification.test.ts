import {expect, test} from "vitest";
import {allocationWarnings, diversification, shareMargin} from "../../components/valuation/diversification.ts";
import {about, saying} from "../support/figures.ts";
import {stubBook, stubLine, stubMethod, undiscounted, worstExcess} from "../support/stub-lines.ts";

const lines = [stubLine("A", [90, 110]), stubLine("B", [20, 80]), stubLine("C", [0, 40])];
const squared = (more) => (discounted) => ({margin: worstExcess(discounted) ** 2, ...more});
const shared = (members, compute, allocation = "marginal") =>
  diversification(
    stubBook(members),
    members.map((left) => stubBook(members.filter((line) => line !== left))),
    stubMethod(compute),
    {...undiscounted, allocation}
  );

test.each([
  ["marginal", squared(), [700, 1500]],
  ["proportional", squared(), [100, 900]],
  ["euler", squared(), [10, 30]],
  ["euler", squared({eulerShares: [3, 1]}), [3, 1]]
])("the %s rule shares the margin of two lines by its weights: %#", (allocation, compute, [x, y]) => {
  expect(shared(lines.slice(0, 2), compute, allocation)).toEqual(
    about({
      standaloneTotal: 1000,
      credit: -600,
      lines: [
        {name: "A", standalone: 100, marginal: 700, allocated: (1600 * x) / (x + y)},
        {name: "B", standalone: 900, marginal: 1500, allocated: (1600 * y) / (x + y)}
      ]
    })
  );
});

test("of three lines, each one's marginal margin is the whole less the other two together", () => {
  expect(shared(lines, squared()).lines.map(({marginal}) => marginal)).toEqual([3600 - 2500, 3600 - 900, 3600 - 1600]);
});

test.each([170, 150, 100])("nothing is shared if the lines with a best estimate of %s have no margin", (refused) => {
  expect(shared(lines, ({bestEstimate}) => (bestEstimate === refused ? Number.NaN : 1))).toBeUndefined();
});

test("weights share a margin of their own sign, and anything shares a margin of zero", () => {
  const allocated = (margin, weights) =>
    shareMargin(
      margin,
      weights.map((marginal) => ({marginal, standalone: 1}))
    ).lines.map((line) => line.allocated);
  expect([allocated(-8, [-1, -3]), allocated(8, [-1, -3]), allocated(8, [1, -1]), allocated(0, [1, -1])]).toEqual([
    [-2, -6],
    [null, null],
    [null, null],
    [0, 0]
  ]);
});

test.each([
  ["marginal", 10, 10, 0, []],
  ["marginal", 10, 0, 0, []],
  ["marginal", 10, 10 + 1e-7, 1000, []],
  ["marginal", 10, -1e-7, 1000, []],
  ["marginal", -10, -5, 1000, []],
  ["euler", 10, 12, 0, []],
  [
    "marginal",
    10,
    11,
    1000,
    [/^The marginal allocation gives "A" more than it needs alone\. .* euler or proportional\.$/]
  ],
  ["euler", 10, 13, 1000, [/^The Euler allocation gives "A" more .* to proportional\.$/]],
  ["proportional", 10, -1, 1000, [/^The proportional allocation gives "A" a negative share\.$/]],
  ["marginal", 10, null, 1000, ["cannot share it"]]
])("by the %s rule, a line of %s given %s of %s ± 2 warns %s", (rule, standalone, allocated, margin, words) => {
  const shares = [
    {name: "A", standalone, allocated},
    {name: "B", standalone: 9, allocated: 5}
  ];
  expect(allocationWarnings({lines: shares}, {margin, monteCarloError: 2}, rule)).toEqual(saying(...words));
});
