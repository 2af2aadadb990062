import {range} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {solvencyCapitalParameters} from "../../components/margins/regimes/solvency-capital.ts";
import {contradictingVariables, correlationFactor} from "../../components/math/correlation.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {checkCorrelations, correlationMatrix} from "../../components/valuation/correlations.ts";
import {readPastedCorrelations} from "../../components/valuation/read-correlations.ts";
import {standardCorrelations} from "../../components/valuation/standard-correlations.ts";

const LINES = ["Motor", "Home", "Liability"];
const MATRIX = [
  [1, 0.25, 0.5],
  [0.25, 1, -0.1],
  [0.5, -0.1, 1]
];
const matrixOf = ({correlations}, lines = LINES) =>
  correlationMatrix({settings: {correlation: 0}, correlations}, lines);
const dot = (a, b) => a.reduce((total, entry, k) => total + entry * (b[k] ?? 0), 0);

test("the correlations of any vectors have a factor that gives them back, however few their dimensions", () => {
  const vector = fc.array(fc.integer({min: -4, max: 4}), {minLength: 3, maxLength: 3}).filter((v) => v.some(Boolean));
  fc.assert(
    fc.property(fc.array(vector, {minLength: 1, maxLength: 7}), (vectors) => {
      const matrix = vectors.map((a) => vectors.map((b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b))));
      const factor = correlationFactor(matrix);
      expect(factor.map((a) => factor.map((b) => dot(a, b)))).toEqual(
        matrix.map((row) => row.map((entry) => expect.closeTo(entry, 6)))
      );
    })
  );
});

test("three correlations contradict each other exactly when their determinant is negative", () => {
  const tenths = fc.integer({min: -10, max: 10});
  fc.assert(
    fc.property(tenths, tenths, tenths, (a, b, c) => {
      const matrix = [
        [10, a, b],
        [a, 10, c],
        [b, c, 10]
      ].map((row) => row.map((entry) => entry / 10));
      const determinant = 1000 + 2 * a * b * c - 10 * (a * a + b * b + c * c);
      expect(contradictingVariables(matrix)).toEqual(determinant < 0 ? [0, 1, 2] : []);
    }),
    {numRuns: 500}
  );
});

test("an impossible matrix is refused, naming the pairs at fault and no others", () => {
  const correlations = [
    {lines: ["Marine", "Home"], value: 0.1},
    {lines: ["Motor", "Home"], value: 0.9},
    {lines: ["Motor", "Liability"], value: 0.9}
  ];
  expect(() => checkCorrelations({settings: {correlation: 0}, correlations}, ["Marine", ...LINES])).toThrow(
    'at fault are "Motor" with "Home" (0.9), "Motor" with "Liability" (0.9) and "Home" with "Liability" (0, from the setting correlation).'
  );
});

test.each([
  [
    "whole, with both names",
    "\tMotor\tHome\tLiability\nMotor\t1\t0.25\t0.5\nHome\t0.25\t1\t-0.1\nLiability\t0.5\t-0.1\t1"
  ],
  ["in another order and case", "Line,LIABILITY,motor,Home\nhome,-0.1,0.25,1\nMotor,0.5,1,0.25\nLiability,1,0.5,-0.1"],
  ["the lower half, named down the side", "Motor\t1\nHome\t0.25\t1\nLiability\t0.5\t(0.1)\t1"],
  [
    "with a column of remarks",
    "Line,Motor,Home,Liability,Source\nMotor,1,0.25,0.5,judged\nHome,0.25,1,-0.1\nLiability,0.5,-0.1,1,study"
  ],
  [
    "the upper half, in percent",
    "\tMotor\tHome\tLiability\nMotor\t100%\t25%\t50%\nHome\t\t100%\t-10%\nLiability\t\t\t100%"
  ],
  ["in percent with no signs", "Motor,Home,Liability\n100,25,50\n25,100,-10\n50,-10,100"],
  ["with no diagonal", "\tMotor\tHome\tLiability\nMotor\t-\nHome\t0.25\t-\nLiability\t0.5\t-0.1\t-"],
  [
    "under a title, with decimal commas",
    "Korrelationen\n\n;Motor;Home;Liability\nMotor;1;0,25;0,5\nHome;0,25;1;-0,1\nLiability;0,5;-0,1;1"
  ],
  ["as R writes it", "Motor\tHome\tLiability\nMotor\t1\t0.25\t0.5\nHome\t0.25\t1\t-0.1\nLiability\t0.5\t-0.1\t1"],
  ["as a list of pairs", "Line,Other line,Correlation\nMotor,Home,0.25\nLiability,Motor,0.5\nHome,Liability,-0.1"]
])("a matrix is read %s", (_, text) => {
  const reading = readPastedCorrelations(text, LINES);
  expect([matrixOf(reading), reading.warnings]).toEqual([MATRIX, []]);
});

test("bare figures take the order of the lines, a larger matrix serves a smaller book, and each says so", () => {
  const bare = readPastedCorrelations(MATRIX.map((row) => row.join("\t")).join("\n"), LINES);
  expect([matrixOf(bare), bare.warnings]).toEqual([MATRIX, [expect.stringContaining("Motor, Home and Liability")]]);
  const larger = readPastedCorrelations("Motor\t1\nHome\t0.25\t1\nLiability\t0.5\t-0.1\t1", ["Liability", "Motor"]);
  expect(larger).toEqual({
    correlations: [{lines: ["Liability", "Motor"], value: 0.5}],
    warnings: [expect.stringContaining('also has "Home"')]
  });
  expect(readPastedCorrelations("Motor,Home,0.25", LINES).warnings[0]).toContain("no figure for 2 of the pairs");
});

test.each([
  [
    "1\t0.25\t0.5\n0.3\t1\t0\n0.5\t0\t1",
    /row 2, column A: "Motor" with "Home" is 0.3 here, but 0.25 at .*row 1, column B/
  ],
  ["1\t0.25\t0.5\n0.25\t0.9\t0\n0.5\t0\t1", "row 2, column B: a line's correlation with itself is 1"],
  ["1\t25\t0.5\n25\t1\t0\n0.5\t0\t1", "from -1 to 1, but this is 25"],
  ["Motor\t1\nHome\t0.25\t1\nLiability\t0.5\thigh\t1", /row 3, column C.*"high"/],
  ["Motor\t1\nHoem\t0.25\t1\nLiability\t0.5\t0\t1", 'no line "Hoem". Did you mean "Home"?'],
  ["1\t0.25\n0.25\t1", "has 2 rows of figures and 2 columns, for 3 lines"],
  ["Motor\tHome", "holds no correlations"]
])("%j is refused with its place and cause", (text, message) => {
  expect(() => readPastedCorrelations(text, LINES)).toThrow(message);
});

test("the standard formula's matrix is annex IV's, with health apart, and is positive semi-definite", () => {
  const segments = solvencyCapitalParameters.find(({key}) => key === "solvencySegment").options.map(({value}) => value);
  const lineSettings = Object.fromEntries(segments.map((solvencySegment) => [solvencySegment, {solvencySegment}]));
  const reading = standardCorrelations(assumptionsOf({}, {}, {lineSettings}), segments);
  const matrix = matrixOf(reading, segments);
  // The annex's first ten segments, in quarters.
  const quarters = "4 24 214 1114 21114 111124 2211224 12221114 222222224 1111222114".split(" ");
  expect(
    range(10).map((i) =>
      matrix[i]
        .slice(0, i + 1)
        .map((entry) => 4 * entry)
        .join("")
    )
  ).toEqual(quarters);
  expect(matrix[12]).toEqual([...range(10).fill(0), 0.5, 0.5, 1, 0.5]);
  expect([contradictingVariables(matrix), reading.warnings]).toEqual([[], []]);
  expect(standardCorrelations(assumptionsOf(), LINES).warnings[0]).toContain("in the book's segment, motor-liability");
});
