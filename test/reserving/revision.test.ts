import {sum} from "d3";
import {describe, expect, test} from "vitest";
import {evenSpread} from "../../components/reserving/chain-ladder/schedule.ts";
import {addLiabilities} from "../../components/reserving/combine.ts";
import {listOf} from "../../components/reserving/describe.ts";
import {matchMoments, RunningMoments, sharesOf, spreadOfTotals} from "../../components/reserving/moments.ts";
import {modelTailOf, withAddedTail, withoutTail} from "../../components/reserving/origins/model-tail.ts";
import {impliedTail} from "../../components/reserving/origins/open-claims.ts";
import {withOriginDetail} from "../../components/reserving/origins/origin-detail.ts";
import {restate} from "../../components/reserving/origins/restate.ts";
import {byPeriod, extendTimes, revisionOf, withUnpaid} from "../../components/reserving/origins/revision.ts";
import {backToValuation} from "../../components/reserving/quarter-end/back-to-valuation.ts";
import {earnedPart, unearnedWarnings} from "../../components/reserving/quarter-end/earned-part.ts";
import {earnedShare, wholePremiums} from "../../components/reserving/quarter-end/whole-periods.ts";
import {scaleToSelected} from "../../components/reserving/scale-to-selected.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {about, saying} from "../support/figures.ts";
import {draft, revision} from "../support/revisions.ts";
import {periodTriangle} from "../support/triangles.ts";

test.each([
  ["keeps the timing and the CV", [30, 10], {unmodelled: 4}, 60, {payments: [45, 15], scale: 1.5, unmodelled: 6}],
  ["scales an error that was scaled", [30, 10], {scale: 2}, 20, {payments: [15, 5], scale: 1, unmodelled: 0}],
  ["gives the change a CV of 100% at most", [2], {scale: 2}, 32, {payments: [32], scale: 5}],
  ["counts a recovery by its size", [-40], {}, -20, {payments: [-20], scale: 0.5}],
  ["takes other timing where payments cancel", [30, -20], {}, 20, {payments: [5, 15], scale: 2}],
  ["is unmodelled where there is no error", [0], {modelError: 0}, 8, {payments: [2, 6], scale: 1, unmodelled: 8}],
  ["is never unmodelled below zero", [10], {modelError: 0}, 4, {payments: [4], unmodelled: 0}]
])("a new unpaid amount %s", (_, payments, more, unpaid, expected) => {
  expect(withUnpaid(draft(0, 100, payments, more), unpaid, () => [0.25, 0.75])).toMatchObject(about(expected));
});

test("periods carry on at their own spacing, and a flow goes to the nearest", () => {
  expect([[], [0.125], [2], [0], [0.25, 0.75]].map((times) => extendTimes(times, 3))).toEqual([
    [0.5, 1.5, 2.5],
    [0.125, 0.375, 0.625],
    [2, 3, 4],
    [0, 1, 2],
    [0.25, 0.75, 1.25]
  ]);
  const flows = [0.1, 0.9, 3.2].map((time, k) => ({time, amount: 10 ** k}));
  expect(byPeriod([0.5, 1.5], flows)).toEqual([11, 0, 0, 100]);
  expect(evenSpread(-6, 18, 12)).toEqual(about([2 / 3, 1 / 3].map((share, period) => ({period, share}))));
  expect(evenSpread(18, 30, 12)).toEqual([1, 2].map((period) => ({period, share: 0.5})));
  expect(evenSpread(-12, 0, 12)).toEqual([{period: 0, share: 1}]);
});

describe("a model's tail", () => {
  const paid = annualTriangle([[100, 200], [150]]);
  const own = revision([draft(0, 200, [20, 0]), draft(1, 150, [150, 30])]);

  test("is what its oldest origin adds to the last age", () => {
    expect(modelTailOf(own, paid, {})).toEqual(about(1.1));
    const none = [
      modelTailOf(own, paid, {basis: "incurred"}),
      modelTailOf(own, undefined, {}),
      modelTailOf(revision([draft(0, 200, [-5])]), paid, {}),
      modelTailOf(revision([draft(0, 200, [20], {rows: [0, 1]})]), paid, {}),
      modelTailOf(own, annualTriangle([[100, 0], [150]]), {})
    ];
    expect(none).toEqual([1, 1, 1, 1, 1]);
  });

  test("is taken out of each ultimate, with the payments after the last age", () => {
    const {origins, notes} = withoutTail(own, paid, 1.1);
    expect(origins).toMatchObject(
      about([
        {payments: [0], scale: 0},
        {payments: [150], scale: 150 / 180}
      ])
    );
    expect(notes).toEqual(saying("after 24 months"));
  });

  test("is topped up to a larger one, which each origin pays from the last age on", () => {
    const {origins, times} = withAddedTail(own, paid, {tail: {factor: 1.21, payout: [0.75, 0.25]}}, 1.1);
    const expected = [
      {paid: 200, payments: [36.5, 5.5], unmodelled: 22},
      {paid: 150, payments: [150, 54.75, 8.25], unmodelled: 33}
    ];
    expect([origins, times]).toMatchObject(about([expected, [0.5, 1.5, 2.5]]));
    expect(withAddedTail(own, paid, {tail: {factor: 1.1}}, 1.1)).toBe(own);
  });

  test("is implied by the origins that have both amounts at the last age, and is at least 1", () => {
    const wide = annualTriangle([[100, 200], [100, 300], [100, 400], [150]]);
    const implied = (...last) =>
      impliedTail({paid: wide, incurred: annualTriangle([...last.map((amount) => [1, amount]), [1]])});
    expect(implied(220, 330, null)).toEqual({factor: 1.1, age: 24, rows: [0, 1]});
    expect([implied(100, 100, 100).factor, implied(null, null, null), impliedTail({paid})]).toEqual([
      1,
      undefined,
      undefined
    ]);
  });
});

describe("a part-earned origin", () => {
  const atJune = periodTriangle([[20, 90], [10]], 12, 12, 6);

  test("is cut to its earned share, with the error of that share", () => {
    const {origins, notes, warnings} = earnedPart(revision([draft(1, 10, [70, 20], {unmodelled: 6})]), atJune);
    const [{payments, ...part}] = origins;
    expect(part).toMatchObject(about({earned: 0.5, scale: Math.sqrt((0.5 * 0.4) / 0.9), unmodelled: 3}));
    expect([sum(payments), payments[0] / 40 > 70 / 90]).toEqual(about([40, true]));
    expect([notes, warnings]).toEqual([saying(/6 of its 12 months had passed at 2022-06-30.*50% of .* 100/), []]);
    const whole = revision([draft(0, 90, [5])]);
    expect(earnedPart(whole, atJune)).toBe(whole);
  });

  test("reserves nothing, and warns, if more than that share has been paid", () => {
    const {origins, warnings} = earnedPart(revision([draft(1, 60, [30, 10])]), atJune);
    expect(origins[0]).toMatchObject(about({payments: [0, 0], scale: 0}));
    expect(warnings).toEqual(saying("More has been paid for 2002 than 50%"));
  });

  test("is warned of where it cannot be cut", () => {
    expect([0, 1].map((row) => earnedShare(atJune, row))).toEqual([1, 0.5]);
    expect([
      unearnedWarnings({paid: atJune}).length,
      unearnedWarnings({paid: annualTriangle([[1]])}),
      unearnedWarnings({})
    ]).toEqual([1, [], []]);
  });

  test.each([
    [[100, 70], [100, 140], ["70.00, is taken as earned to date"]],
    [[100, 72], [100, 72], ["so 36.00 is earned"]],
    [[null, 90], [null, 180], ["earned to date"]],
    [[100, null], [100, null], []]
  ])("takes the premiums %j as %j for whole years", (premium, whole, words) => {
    expect(wholePremiums({paid: atJune, premium})).toEqual({premium: whole, notes: saying(...words)});
    expect(wholePremiums({paid: annualTriangle([[1, 2], [1]]), premium})).toEqual({premium, notes: []});
  });
});

describe("a fit at the next year end, brought back to 30 June", () => {
  // The second origin is 18 months old, and pays evenly over three years.
  const paid = periodTriangle([[null, 40, null, 80, 100], [null, 40, 60], [20]], 12, 6);
  const even = {shareAt: (age) => Math.min(1, age / 36), lastAge: 36, movementAfter: (age) => 36 - age};
  const back = (origin) =>
    backToValuation(revision([origin], [0.5]), {paid}, {kind: "paid", emergence: {paid: even}}, {}).origins[0];

  test("owes the half year again, in years from June, and widens by the root of what is to come", () => {
    expect(back(draft(1, 80, [40], {modelError: 50}))).toMatchObject(
      about({paid: 60, payments: [40, 20], scale: Math.sqrt(1.5)})
    );
  });

  test("gives the months added a CV of 100% at most, and that of the line if the model gave none", () => {
    expect(back(draft(1, 80, [40], {modelError: 100, scale: 2})).scale).toEqual(about(2 * 1.1));
    expect(back(draft(1, 80, [40], {modelError: 0, unmodelled: 1}))).toMatchObject({scale: 1, unmodelled: 21});
  });
});

/** Two origins that each pay in one year, and move against each other by 3 and 4 either way. */
const twoOrigins = () => ({
  ...{model: "two", ultimate: 400, unpaid: 100, standardError: 5, oneYearErrors: [3, 4], notes: ["a"], warnings: ["b"]},
  payments: [60, 40].map((amount, year) => ({time: year + 0.5, amount})),
  simulations: Float64Array.of(63, 44, 63, 36, 57, 44, 57, 36),
  origins: [
    {origin: "2001", paid: 200, ultimate: 260, standardError: 3, payments: [60, 0], varianceShare: 0.36},
    {origin: "2002", paid: 100, ultimate: 140, standardError: 4, payments: [0, 40], varianceShare: 0.64}
  ]
});

describe("a revised liability", () => {
  const revised = (change) => {
    const asFitted = revisionOf(twoOrigins(), annualTriangle([[1, 2], [1]]));
    return restate(twoOrigins(), {...asFitted, origins: change(asFitted.origins), notes: ["c"], warnings: ["d"]});
  };

  test("adds its origins' errors in squares when one of two independent origins is doubled", () => {
    const {origins, simulations, ...line} = revised(([a, b]) => [withUnpaid(a, 120), b]);
    const standardError = Math.sqrt(52);
    expect(line).toMatchObject(
      about({ultimate: 460, unpaid: 160, standardError, oneYearErrors: [6, 4], notes: ["a", "c"], warnings: ["b", "d"]})
    );
    expect(line).not.toHaveProperty("scale");
    expect(origins).toEqual(
      about([
        {
          origin: "2001",
          paid: 200,
          ultimate: 320,
          standardError: 6,
          payments: [120, 0],
          varianceShare: 36 / 52,
          scale: 2
        },
        {...twoOrigins().origins[1], varianceShare: 16 / 52}
      ])
    );
    expect(spreadOfTotals(simulations, 2)).toEqual(about(standardError));
  });

  test("gives an unmodelled amount the CV of the rest, in a period of its own if need be", () => {
    const {origins, ...line} = revised(([a, b]) => [{...a, payments: [60, 0, 20], unmodelled: 20}, b]);
    expect(line).toMatchObject(about({unpaid: 120, standardError: 6, scale: 1.2, oneYearErrors: [3.6, 4.8, 0]}));
    expect(line.payments[2]).toEqual({time: 2.5, amount: 20});
    expect(origins).toMatchObject(
      about([
        {standardError: 4, varianceShare: 2.8 / 6},
        {standardError: 4, varianceShare: 3.2 / 6}
      ])
    );
  });

  test("scales in every part to a selected reserve", () => {
    const {origins, simulations, ...line} = scaleToSelected({...twoOrigins(), scale: 3}, {selectedReserve: 200});
    expect(line).toMatchObject({
      ultimate: 500,
      unpaid: 200,
      standardError: 10,
      oneYearErrors: [6, 8],
      scale: 6,
      warnings: ["b"]
    });
    expect(origins[1]).toMatchObject({paid: 100, ultimate: 180, standardError: 8, payments: [0, 80]});
    expect([simulations[0], line.payments[1]]).toEqual([126, {time: 1.5, amount: 80}]);
  });

  test("from a model that gave no detail has payments that meet both sets of totals", () => {
    const fit = twoOrigins();
    const bare = fit.origins.map(({origin, paid, ultimate, standardError}) => ({
      origin,
      paid,
      ultimate,
      standardError
    }));
    const {origins} = withOriginDetail(
      {...fit, origins: bare},
      {paid: annualTriangle([[100, 150, 200], [100, 150], [100]], 2000)}
    );
    expect(origins.map(({payments}) => sum(payments))).toEqual(about([60, 40], 1e-6));
    expect([0, 1].map((year) => sum(origins, ({payments}) => payments[year]))).toEqual(about([60, 40], 1e-6));
    expect(sum(origins, ({varianceShare}) => varianceShare)).toEqual(about(1));
  });
});

test("two liabilities add by date, and their errors by the correlation", () => {
  const other = {
    ...twoOrigins(),
    model: "other",
    sampled: true,
    standardError: 3,
    oneYearErrors: [5],
    payments: [{time: 1.5, amount: 7}],
    simulations: Float64Array.of(1, 2, 3, 4)
  };
  const add = (...lines) =>
    addLiabilities(
      lines,
      [
        [1, 0.5],
        [0.5, 1]
      ],
      () => [
        [0, 1],
        [3, 2]
      ]
    );
  const whole = add(twoOrigins(), other);
  expect(whole).toMatchObject(
    about({
      model: "several",
      lineCount: 2,
      sampled: true,
      ultimate: 800,
      unpaid: 200,
      standardError: 7,
      oneYearErrors: [7, 4]
    })
  );
  expect([whole.payments.map(({amount}) => amount), [...whole.simulations]]).toEqual([
    [60, 47],
    [63, 48, 63, 39]
  ]);
  expect([whole.origins, whole.notes, whole.warnings]).toEqual([[], [], []]);
  const alike = add(twoOrigins(), {...twoOrigins(), oneYearErrors: undefined});
  expect([alike.model, alike.sampled, alike.oneYearErrors]).toEqual(["two", false, undefined]);
});

test("running moments are those of the whole sample", () => {
  const moments = new RunningMoments(2);
  for (const values of [
    [1, 10],
    [2, 14],
    [6, 12]
  ])
    moments.add(Float64Array.from(values));
  expect([[...moments.means], moments.standardDeviations(), moments.varianceShares()]).toEqual(
    about([
      [3, 12],
      [Math.sqrt(7), 2],
      [16 / 26, 10 / 26]
    ])
  );
  expect([sharesOf([1, 3]), sharesOf([1, -1])]).toEqual([
    [0.25, 0.75],
    [0, 0]
  ]);
});

test("simulations are shifted and stretched to given moments, unless they have no spread", () => {
  const [varied, alike] = [Float64Array.of(1, 5, 3, 9), Float64Array.of(1, 5, 1, 5)];
  expect(matchMoments(varied, [10, 20], 2 * spreadOfTotals(varied, 2))).toEqual(about(2));
  expect([matchMoments(alike, [10, 20], 7), [...varied], [...alike]]).toEqual(
    about([0, [8, 16, 12, 24], [10, 20, 10, 20]])
  );
});

test("a list is cut short only where that saves naming two", () => {
  expect([listOf([1, 2, 3], 2), listOf([1, 2, 3, 4], 2)]).toEqual(["1, 2 and 3", "1, 2 and 2 more"]);
});
