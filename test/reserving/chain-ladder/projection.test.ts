import {expect, test} from "vitest";
import {chainLadder, openRows, triangleToProject} from "../../../components/reserving/chain-ladder/projection.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {about} from "../../support/figures.ts";
import {THREE_YEARS} from "../../support/small-ladder.ts";

const project = (values, judgment) => chainLadder(annualTriangle(values), judgment);

test("paid is projected unless incurred is chosen or is all there is", () => {
  const triangle = annualTriangle(THREE_YEARS);
  const both = {paid: triangle, incurred: triangle};
  const kinds = [[both], [both, {basis: "incurred"}], [{incurred: triangle}]].map(
    (given) => triangleToProject(...given).kind
  );
  expect(kinds).toEqual(["paid", "incurred", "incurred"]);
  expect(() => triangleToProject({paid: triangle}, {basis: "incurred"})).toThrow("has no incurred triangle");
  expect(() => triangleToProject({incurred: triangle}, {basis: "paid"})).toThrow("has no paid triangle");
  expect(() => triangleToProject({})).toThrow("It needs a triangle");
});

test("an origin past the last age has already been through that much of the tail", () => {
  const {ages, origins} = project([[50, 100], [50, 100], [50]], {tail: {factor: 1.2, payout: [0.5, 0.5]}});
  expect(ages).toEqual([12, 24, 36, 48]);
  expect(origins).toMatchObject(
    about([
      {latestColumn: 1, column: 2, toDate: 110, ultimate: 120},
      {latestColumn: 1, column: 1, toDate: 100, ultimate: 120},
      {latestColumn: 0, column: 0, toDate: 50, ultimate: 120}
    ])
  );
});

test("origins with nothing to develop are not open, and need no factor", () => {
  const projection = project([[0, 20, 30], [0, 10], [null]]);
  expect(openRows(projection)).toEqual([1]);
  expect(projection.linksAhead.map(({age}) => age)).toEqual([24]);
  expect(projection.origins[2]).toMatchObject({latestColumn: -1, column: 0, toDate: 0, ultimate: 0});
  expect(project([[0, 5], [0]]).linksAhead).toEqual([]);
});

test.each([
  [[[null, 5], [1]], {}, "for 12-24 months: no origin has amounts at both ages"],
  [[[1, 5], [1]], {excludedLinks: [{origin: "2001", age: 12}]}, "months: every link ratio is excluded"],
  [[[5, 0], [1]], {}, "months: the amounts add up to zero"],
  [[[0, 0], [0, 5], [1]], {}, "months: the amounts add up to zero"],
  [[[1, null, 5], [1, null], [1]], {}, "for 12-24 and 24-36 months: at 12-24 months, no origin"]
])("%j with %j lacks a factor, and is told why", (values, judgment, reason) => {
  expect(() => project(values, judgment)).toThrow(reason);
});

test("a link that only zeros have crossed has a factor of 1", () => {
  expect(project([[0, 0], [7]]).factors).toEqual([1]);
});
