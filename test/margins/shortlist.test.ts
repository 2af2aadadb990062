import {expect, test} from "vitest";
import {illustrativeInUse} from "../../components/margins/illustrative.ts";
import {methods} from "../../components/margins/registry.ts";
import {purposes, purposesOf, shortlist, shortlisted} from "../../components/margins/shortlist.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";

const ids = (listed) => listed.map(({id}) => id);

test("the shortlist names registered methods, in the registry's order", () => {
  expect(ids(shortlisted(methods))).toEqual(shortlist);
});

test("no shortlisted method rests on a made-up input", () => {
  const {settings} = assumptionsOf();
  expect(shortlisted(methods).flatMap(({parameters}) => illustrativeInUse(parameters, settings))).toEqual([]);
});

test("a chosen method joins the shortlist in its place", () => {
  expect(ids(shortlisted(methods, "irr")).slice(-4)).toEqual(["van-slyke", "irr", "wang", "lusk"]);
});

test.each(purposes)("$title names registered methods, one of them shortlisted", (purpose) => {
  expect(ids(methods)).toEqual(expect.arrayContaining([...purpose.methods]));
  expect(purpose.methods.some((id) => shortlist.includes(id))).toBe(true);
});

test("a method may serve several purposes", () => {
  expect(ids(purposesOf({id: "cost-of-capital"}))).toEqual(["solvency", "ifrs-17", "fair-value"]);
});
