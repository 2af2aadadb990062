import {readdirSync, readFileSync} from "node:fs";
import {expect} from "vitest";
import {readLines} from "../../components/reading/read-lines.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {value} from "../../components/valuation/value.ts";
import {sharedData, testWithData} from "../support/needs.ts";

const published = (path) => ({name: path, bytes: readFileSync(sharedData(path))});

testWithData("every published triangle is read and valued with no edit", async () => {
  const names = readdirSync(sharedData("triangles"));
  expect(names.length).toBeGreaterThanOrEqual(10);
  for (const name of names) {
    const {lines, understood} = await readLines([published(`triangles/${name}`)]);
    expect(understood.map(({amounts}) => amounts)).not.toContain("incremental");
    const valuation = value(lines, assumptionsOf({model: "mack", simulations: 200}), {
      models: [],
      methods: ["solvency-ii"]
    });
    for (const {methods} of valuation.lines) expect(methods["solvency-ii"].margin, name).toBeGreaterThan(0);
  }
});
