import {readFileSync} from "node:fs";
import fc from "fast-check";
import {expect, test} from "vitest";
import {discountFactor} from "../../components/finance/yield-curve.ts";
import {bootstrapParYields} from "../../components/reading/curves/par-yields.ts";
import {openCurves, readCurve} from "../../components/reading/curves/read-curve.ts";
import {textFile, workbookFile} from "../support/files.ts";
import {sharedData, testWithData} from "../support/needs.ts";

const read = (text, options?) => readCurve(textFile(text, "curve.csv"), options);
const published = (name) => ({name, bytes: readFileSync(sharedData(`curves/${name}`))});
const expected = [
  {maturity: 0.5, rate: 0.041},
  {maturity: 2, rate: 0.03875}
];

function parPrice(curve, maturity, parYield) {
  if (maturity < 0.5) return 100 * (1 + parYield * maturity) * discountFactor(curve, maturity);
  let price = 100 * discountFactor(curve, maturity);
  for (let time = 0.5; time <= maturity; time += 0.5) price += 50 * parYield * discountFactor(curve, time);
  return price;
}

test.each([
  ["as decimals", "maturity,rate\n0.5,0.041\n2,0.03875"],
  ["with no headings", "0.5,0.041\n2,0.03875"],
  ["with percent signs, under a title", "Our curve\n\nTerm\tSpot\n0.5\t4.1%\n2\t3.875%"],
  ["in percent by the heading, with decimal commas", "Term;Yield (%)\n0,5;4,1\n2;3,875"],
  ["as tenors, in any order", "Rate,Tenor\n0.03875,2Y\n0.041,6 Mo"],
  ["in months", "Months,Rate\n6,0.041\n24,0.03875"]
])("two columns are read %s", async (_, text) => {
  expect(await read(text)).toMatchObject({curve: expected, warnings: []});
});

test("of several columns, the one headed as rates is read, and the others are named", async () => {
  const {curve, warnings} = await read("Term,Price,Spot\n0.5,98,0.041\n2,93,0.03875");
  expect([curve, warnings]).toEqual([expected, [expect.stringMatching(/"Spot" was read, and not Price/)]]);
});

test("a workbook's percentages are already decimals", async () => {
  const file = await workbookFile({Curve: [["Term", "Rate (%)"], ...expected.map(Object.values)]});
  expect((await readCurve(file)).curve).toEqual(expected);
});

test("bare percentages are recognised by their size, which is said and can be overridden", async () => {
  const {curve, warnings} = await read("term,rate\n0.5,4.1\n2,3.875");
  expect([curve, warnings]).toEqual([expected, [expect.stringMatching(/taken as percentages/)]]);
  expect((await read("term,rate\n1,0.1", {unit: "percent"})).curve[0].rate).toBe(0.001);
});

test.each([
  ["term,rate\n1,0.03\n1,0.04", /rows 2 and 3 give the same maturity/],
  ["term,rate\n1,0.03\n2,high", /row 3, column B: "high" is not a number/],
  ["term,rate\n1,0.03\n2,0.04\n3,4.1", /row 4, column B.*most rates look like decimals/],
  ["term,par yield\n1,0.03", /Give annually compounded spot rates/],
  ["term,EUR,USD\n1,0.03,0.04", /holds 2 curves.*EUR, USD/],
  ["term,rate\n1,3,5", /more cells than there are headings/],
  ["no curve here", /no yield curve was found/]
])("%j is refused with its cause", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test("a flat half-yearly par yield y gives the annual spot rate (1 + y/2)^2 - 1", () => {
  const curve = bootstrapParYields([0.5, 1, 5, 30].map((maturity) => ({maturity, rate: 0.06})));
  for (const {rate} of curve) expect(rate).toBeCloseTo(1.03 ** 2 - 1, 12);
});

test("every par bond reprices to 100 on the bootstrapped curve", () => {
  const maturities = [1 / 12, 0.25, 0.5, 1, 2, 5, 10, 30];
  const spreads = fc.array(fc.integer({min: -50, max: 50}), {minLength: 8, maxLength: 8});
  fc.assert(
    fc.property(fc.integer({min: 0, max: 700}), spreads, (level, points) => {
      const yields = maturities.map((maturity, i) => ({maturity, rate: (level + points[i]) / 10_000}));
      const curve = bootstrapParYields(yields);
      for (const {maturity, rate} of yields) expect(parPrice(curve, maturity, rate)).toBeCloseTo(100, 8);
    }),
    {numRuns: 30}
  );
});

const TREASURY = "Date,1Mo,1 Yr,2 Yr,30 Yr\n04/01/2024,5.5,5,4.7,4.4\n03/28/2024,5.4,,4.6,4.3\n";

test("the Treasury's latest day is the default, and a closed day takes the one before", async () => {
  expect((await read(TREASURY)).notes[0]).toMatch(/at 2024-04-01, the latest/);
  expect((await read(TREASURY, {date: "2024-03-31"})).notes[0]).toMatch(/at 2024-03-28, the last day published/);
  await expect(read(TREASURY, {date: "2024-12-31"})).rejects.toThrow(/runs from 2024-03-28 to 2024-04-01/);
});

test("a blank yield is left out and named, never read as zero", async () => {
  const {curve, warnings} = await read(TREASURY, {date: "2024-03-28"});
  expect(curve.map(({maturity}) => maturity)).toEqual([1 / 12, 2, 30]);
  expect(warnings).toEqual([expect.stringMatching(/no yield for 1 Yr/)]);
});

testWithData("the Treasury's curve of 25 June 2024 reprices its 13 bonds", async () => {
  const {curve} = await readCurve(published("daily-treasury-rates.csv"));
  const yields = [5.43, 5.46, 5.49, 5.44, 5.37, 5.1, 4.65, 4.45, 4.25, 4.23, 4.23, 4.46, 4.36];
  expect(curve).toHaveLength(13);
  for (const [i, {maturity}] of curve.entries()) expect(parPrice(curve, maturity, yields[i] / 100)).toBeCloseTo(100, 8);
});

testWithData("EIOPA's workbook gives the published rates of the area chosen", async () => {
  const source = await openCurves(published("EIOPA_RFR_20241231_Term_Structures.xlsx"));
  const {curve, notes} = source.read("euro");
  expect([curve[0].rate, curve[1].rate, curve[149]]).toEqual([0.02236, 0.02093, {maturity: 150, rate: 0.03097}]);
  expect(notes[0]).toMatch(/RFR_spot_no_VA: EIOPA's spot rates for Euro at 2024-12-31/);
  expect(source.read("United States").curve[0].rate).toBe(0.0418);
  expect(() => source.read()).toThrow(/holds 52 curves/);
  expect(() => source.read("Germny")).toThrow(/Did you mean "Germany"/);
});

test.each(["Reale Rendite", "Tipo real", "Tasso reale", "Reële rente", "Spot (real)", "ILG yield"])(
  "%s is refused as real yields",
  (heading) => expect(read(`Term,${heading}\n1,1.2\n2,1.3`)).rejects.toThrow(/real \(inflation-linked\)/)
);

test.each(["Implied inflation", "Terminzins", "Diskontfaktor", "Facteur d'actualisation", "DF", "Fwd rate"])(
  "%s is refused as no spot rate",
  (heading) => expect(read(`Term,${heading}\n1,0.98\n2,0.96`)).rejects.toThrow(/Give annually compounded spot rates/)
);

test("a title of forward rates draws a warning", async () => {
  expect((await read("Forward curve\nTerm,Rate\n1,3%\n2,4%")).warnings.join()).toMatch(/the title is "Forward curve"/);
});

test.each([
  "Laufzeit (Monate),Zins in v.H.\n12,0.05\n24,0.07",
  "Plazo (meses),Tipo (porcentaje)\n12,0.05\n24,0.07",
  "Term (mths),Rate p.c.\n12,0.05\n24,0.07",
  "Maturité,Taux (%)\n1 an,0.05\n2 ans,0.07"
])("units are read in other languages: %j", async (text) => {
  expect((await read(text)).curve).toEqual([
    {maturity: 1, rate: 0.0005},
    {maturity: 2, rate: 0.0007}
  ]);
});
