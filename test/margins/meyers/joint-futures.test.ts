import {sum} from "d3";
import {expect, test} from "vitest";
import {isAligned, jointFutures} from "../../../components/margins/meyers/joint-futures.ts";
import {equalCorrelations} from "../../../components/math/correlation.ts";
import {about} from "../../support/figures.ts";

/** Each forecast is one number, and a portfolio needs `join` of its lines' numbers. */
function copulaOf(scores, join) {
  const held = [];
  return {
    slices: {count: 2},
    shuffle() {},
    scores: (count) => scores.map((own) => Float64Array.from(own.slice(0, count))),
    set(line, slices, first, scale) {
      held[line] = scale * slices[first];
    },
    requiredCapital(members, shares) {
      for (const line of members) shares[line] += held[line];
      return join(members.map((line) => held[line]));
    }
  };
}

/** Each forecast is ten times the line's own capital. */
function lineOf(capital, capitalPaths, estimatePaths, more = {}) {
  const slices = Float32Array.from(capitalPaths.flat().flatMap((held) => [10 * held, -1]));
  return {
    batches: [
      {
        capital,
        capitalPaths: Float64Array.from(capitalPaths.flat()),
        estimatePaths: Float64Array.from(estimatePaths.flat()),
        slices
      }
    ],
    ...more
  };
}

// The long line's kept futures hold half of its mean capital after one year, and its first turns out worse.
const long = lineOf(
  [8, 8, 2],
  [
    [8, 5, 3],
    [8, 3, 1]
  ],
  [
    [100, 90, 120],
    [100, 110, 80]
  ],
  {opening: 9, openingSlices: Float32Array.of(70)}
);
const short = lineOf(
  [4, 2],
  [
    [4, 1],
    [4, 3]
  ],
  [
    [50, 40],
    [50, 60]
  ]
);
const spent = lineOf(
  [1, 0],
  [
    [1, 0],
    [1, 0]
  ],
  [
    [7, 7],
    [7, 8]
  ]
);
const joined = (portfolios, correlation, join) =>
  jointFutures(
    {
      lines: [long, short, spent],
      portfolios,
      correlations: equalCorrelations(3, correlation),
      copula: copulaOf(
        [
          [0, 1],
          [0, 1],
          [0, 1]
        ],
        join
      )
    },
    0,
    undefined
  );

test("futures are paired by how they end, scaled to the mean capital, and followed until the last line runs off", () => {
  const batches = joined(
    [
      [0, 1],
      [1, 2]
    ],
    0,
    sum
  ).map(({shares, ...rest}) => ({...rest, shares: shares.map((each) => [...each])}));
  expect(batches).toEqual(
    about([
      {
        capitalPaths: [
          [120, 70, 10],
          [120, 130, 30]
        ],
        estimatePaths: [
          [150, 150, 120],
          [150, 150, 180]
        ],
        opening: 110,
        shares: [
          [70, 40, 0],
          [80, 20, 0],
          [20, 0, 0]
        ]
      },
      {
        capitalPaths: [
          [50, 10],
          [50, 30]
        ],
        estimatePaths: [
          [57, 47],
          [57, 68]
        ],
        opening: 50,
        shares: [
          [0, 40, 10],
          [0, 20, 0]
        ]
      }
    ])
  );
});

test("lines need no less than the largest alone, unless they offset each other", () => {
  expect(joined([[0, 1]], 0, () => 0)).toMatchObject([
    {
      capitalPaths: [
        [8, 6, 1],
        [8, 10, 3]
      ],
      opening: 9
    }
  ]);
  expect(joined([[1, 2]], 0, () => 0)[0].opening).toBe(4);
  expect(joined([[0, 1]], -0.1, () => 0)).toMatchObject([
    {
      capitalPaths: [
        [0, 0, 0],
        [0, 0, 0]
      ],
      opening: 0
    }
  ]);
});

test("lines need no less than a smaller set that lies wholly among them", () => {
  const openings = (portfolios, correlation) =>
    joined(portfolios, correlation, (held) => sum(held) / held.length ** 2).map(({opening}) => opening);
  expect(
    openings(
      [
        [0, 1, 2],
        [0, 1],
        [1, 2]
      ],
      0
    )
  ).toEqual([110 / 4, 110 / 4, 50 / 4]);
  expect(
    openings(
      [
        [0, 1, 2],
        [0, 1]
      ],
      -0.1
    )
  ).toEqual([120 / 9, 110 / 4]);
  expect(openings([[1, 2], [0]], 0)).toEqual([50 / 4, 70]);
});

test("one negative pair makes a set unaligned, but not the sets without it", () => {
  const correlations = [
    [1, 0, -0.1],
    [0, 1, 0],
    [-0.1, 0, 1]
  ];
  expect(
    [
      [0, 1],
      [0, 2],
      [0, 1, 2]
    ].map((members) => isAligned(members, correlations))
  ).toEqual([true, false, false]);
});
