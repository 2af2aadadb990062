import {expect, test} from "vitest";
import {withCaseReserves} from "../../../components/reserving/origins/case-reserves.ts";
import {annualTriangle} from "../../../components/triangles/triangle.ts";
import {saying} from "../../support/figures.ts";

const [paid, incurred] = [
  [[10, 50], [20]],
  [[60, 90], [80]]
].map((values) => annualTriangle(values));
function split(line, first, second, labels = ["2001", "2002"]) {
  const origins = labels.map((origin, k) => ({origin, paid: [45, 15][k], ultimate: [45 + first, 15 + second][k]}));
  return withCaseReserves({origins, unpaid: first + second, ultimate: 60 + first + second, warnings: []}, line);
}

test("case reserves are incurred less the triangle's paid or, with none, the model's", () => {
  expect(split({paid, incurred}, 50, 80)).toMatchObject({
    caseReserves: 100,
    ibnr: 30,
    origins: [
      {caseReserves: 40, ibnr: 10},
      {caseReserves: 60, ibnr: 20}
    ]
  });
  expect(split({incurred}, 50, 80)).toMatchObject({
    caseReserves: 110,
    ibnr: 20,
    origins: [{caseReserves: 45}, {caseReserves: 65}]
  });
  expect(split({incurred}, 50, 80, [])).not.toHaveProperty("caseReserves");
  expect(split({paid, incurred}, 50, 80, ["a"]).origins[0]).not.toHaveProperty("caseReserves");
});

test("a shortfall of over a tenth is warned of, with the origins that are short by as much", () => {
  expect(split({paid, incurred}, 36, 54).warnings).toEqual([]);
  expect(split({paid, incurred}, 36, 44).warnings).toEqual(
    saying(
      "The unpaid amount of 80.00 is 20% below the case reserves of 100.0, so the implied IBNR is negative, at (20.00). It falls short in 2002. Unless"
    )
  );
  expect(split({paid, incurred}, 36, 44, []).warnings).toEqual(saying("(20.00). Unless"));
  expect(split({paid, incurred: paid}, -5, 0).warnings).toEqual([]);
});

test.each(["paid", "incurred"])("with a latest %s amount missing, the other origins are still checked", (kind) => {
  const line = {paid, incurred};
  const liability = split({...line, [kind]: annualTriangle([[10, null], line[kind].values[1]])}, 500, 30);
  expect([liability, ...liability.origins].map((each) => "ibnr" in each)).toEqual([false, false, true]);
  expect(liability.warnings).toEqual(
    saying("are known, the unpaid amount of 30.00 is 50% below the case reserves of 60.00")
  );
});
