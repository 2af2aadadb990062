import {expect, test} from "vitest";
import {paidToDate, prepareData} from "../../../components/reserving/csr/data.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {saying} from "../../support/figures.ts";

const prepare = (values, premiums = values.map(() => 10)) => prepareData(annualTriangle(values), premiums);
const ones = (...lengths) => lengths.map((length) => Array(length).fill(1));
const THIN = "than the CSR model has levels";

test("origins with nothing positive are dropped, and the rest keep their distance in years", () => {
  const {data, leftOut, notes} = prepare([[0, 0, 0], [5, 10, 20], [5, 10, 20], [0, null], [5]]);
  expect([...data.originYears]).toEqual([0, 1, 3]);
  expect(data).toMatchObject({open: [2], diagonals: [[{origin: 2, age: 1}], [{origin: 2, age: 2}]]});
  expect(data.origins[2]).toEqual({
    label: "2005",
    premium: 10,
    paid: 5,
    cells: [{age: 0, logRatio: Math.fround(-Math.LN2)}]
  });
  expect(leftOut.map(({origin, age}) => `${origin} ${age}`)).toEqual(["2001 12", "2001 24", "2001 36", "2004 12"]);
  expect(notes).toEqual([]);
});

test("an age with no positive cell has no future cells", () => {
  expect(prepare([[1, null, 3], [1, null, 3], [1]]).data.diagonals).toEqual([[], [{origin: 2, age: 2}]]);
});

test("paid to date is the last known amount, or zero", () => {
  expect([[1, 2, null], [null]].map(paidToDate)).toEqual([2, 0]);
});

test("the median premium stands in for a missing one, and the largest amount if there are none", () => {
  const rows = [[1, 7], [1, 2], [1, 2], [1]];
  const [some, none] = [[10, 0, 30, null], []].map((premiums) => prepare(rows, premiums));
  expect([some, none].map(({data}) => data.origins.map(({premium}) => premium))).toEqual([
    [10, 20, 30, 20],
    [7, 7, 7, 7]
  ]);
  expect([...some.notes, ...none.notes]).toEqual(
    saying("for 2002 and 2004, the median of the others, 20", "largest amount, 7")
  );
});

test("fewer than three spare cells an age is warned of", () => {
  expect(prepare(ones(2, 2, 1)).warnings).toEqual(saying("Only 1 more positive cell is"));
  expect(prepare(ones(2, 2, 2, 2, 2, 2, 1)).warnings).toEqual(saying("Only 5 more positive cells are"));
  expect(prepare(ones(2, 2, 2, 2, 2, 2, 2, 1)).warnings).toEqual([]);
});

test("the largest triangle is 60 origins by 40 ages", () => {
  const sized = (origins, ages) => prepare(ones(ages, ages, ...Array(origins - 2).fill(1)));
  expect(sized(60, 40).data.open).toHaveLength(58);
  expect(() => sized(61, 40)).toThrow("has 61 by 40");
  expect(() => sized(60, 41)).toThrow("has 60 by 41");
});

test.each([
  [[[0, 0], [0]], "there are none"],
  [ones(2, 1), "fits them all exactly"],
  [ones(3, 3), "has reached 36 months"],
  [[[null, 1, 1], [null, 1, 1], [null, 1, 1], [1]], "links 2004 to the last age"]
])("%j is refused", (values, reason) => {
  expect(() => prepare(values)).toThrow(reason);
});

test("an origin may be linked to the last age through another", () => {
  expect(prepare([[null, 1, 1], [null, 1, 1], [1, 1], [1]]).data.open).toEqual([2, 3]);
});

test.each([
  [[[null]], undefined, [/paid for 2004, .* that origin, .* for it\./]],
  [[[null, null], [null]], undefined, [/paid for 2004 and 2005, .* those origins, .* for them\./]],
  [[[0]], [9, 9, 9, 0], ["zero or less: 2004 at 12 months."]],
  [[[null, null, null]], undefined, []],
  [
    [
      [1, 1, null],
      [1, null],
      [null, 1]
    ],
    undefined,
    ["missing for 2005, so"]
  ]
])("the further rows %j, with premiums %j, warn of %j", (rows, premiums, words) => {
  expect(prepare([...ones(3, 3, 2), ...rows], premiums).warnings).toEqual(saying(...words, THIN));
});

test("the model stops at the last age with a positive amount", () => {
  expect(prepare([[1, 1, 1, null], ...ones(3, 2)]).warnings).toEqual(saying("No amount after 36 months", THIN));
});
