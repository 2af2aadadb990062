import {expect, test} from "vitest";
import {linksOf, weightedAverage, withRatios} from "../../../components/reserving/chain-ladder/links.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";

const triangle = annualTriangle([[10, 20, 30, 33], [10, 30, 60], [10, 40], [10]]);
const statuses = ({pairs}) => pairs.map(({status}) => status);

test("the latest years are counted back from the last known pair of each link", () => {
  const links = linksOf(triangle, {latestYears: 2});
  expect(links.map(statuses)).toEqual([["older", "used", "used"], ["used", "used"], ["used"]]);
  expect(links.map(({average}) => average)).toEqual([3.5, 1.8, 1.1]);
});

test("pairs that end on an estimated diagonal are neither averaged nor counted as the latest", () => {
  const links = linksOf({...triangle, completedFrom: triangle.valuation - 12}, {latestYears: 1});
  expect(links.map(statuses)).toEqual([["older", "used", "estimated"], ["used", "estimated"], ["estimated"]]);
  expect(links.map(({average}) => average)).toEqual([3, 1.5, undefined]);
});

test("ratios of a given status can be taken back in", () => {
  const [link] = linksOf(triangle, {latestYears: 2, excludedLinks: [{origin: "2003", age: 12}]});
  expect(statuses(link)).toEqual(["older", "used", "excluded"]);
  expect([["older"], ["excluded"], []].map((some) => withRatios(link, some).average)).toEqual([2.5, 3.5, 3]);
});

test("a pair needs both amounts, and the links end at the last age with one", () => {
  const links = linksOf(annualTriangle([[null, 2, 3, null], [1, null, 3], [1, 2], [1]]));
  expect(links.map(({pairs}) => pairs.map(({row}) => row))).toEqual([[2], [0]]);
});

test.each([
  [0, 5, undefined],
  [5, 0, undefined],
  [5, -5, undefined],
  [-5, -10, 2]
])("from %d to %d the factor is %s", (from, to, factor) => {
  expect(weightedAverage([{from, to}])).toBe(factor);
});

test.each([
  [{excludedLinks: [{origin: "1999", age: 12}]}, "no such origin. Its origins run from 2001 to 2004."],
  [{excludedLinks: [{origin: "2003", age: 24}]}, "lacks an amount at one end"],
  [{excludedLinks: [{origin: "2001", age: 48}]}, "no link from that age. Links start at 12, 24 and 36 months."],
  [{selectedFactors: [{age: 48, factor: 1}]}, "give a tail"],
  [{selectedFactors: [24, 12, 24].map((age) => ({age, factor: 1}))}, "from 24 months twice"]
])("%j is refused", (judgment, reason) => {
  expect(() => linksOf(triangle, judgment)).toThrow(reason);
});

test("a selection on a triangle of one age is told that there are no links", () => {
  expect(() => linksOf(annualTriangle([[1]]), {selectedFactors: [{age: 12, factor: 2}]})).toThrow("It has no links.");
});
