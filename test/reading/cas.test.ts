import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import {readCasInsurers} from "../../components/reading/cas.ts";
import {guessAmounts} from "../../components/reading/cumulate.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {exampleLines} from "../../data/examples.ts";
import {readText, textFile} from "../support/files.ts";
import {sharedData, testWithData} from "../support/needs.ts";

const published = (path) => ({name: path, bytes: readFileSync(sharedData(path))});

describe("the CAS database", () => {
  const HEADER =
    "GRCODE,GRNAME,AccidentYear,DevelopmentYear,DevelopmentLag,IncurLoss_C,CumPaidLoss_C,BulkLoss_C,EarnedPremDIR_C,EarnedPremNet_C";
  const square = (code) =>
    [
      "1996,1996,1,90,40,30,120,100",
      "1996,1997,2,85,70,5,120,100",
      "1997,1997,1,95,45,35,130,110",
      "1997,1998,2,999,888,0,130,110"
    ].map((row) => `${code},Mutual,${row}`);

  test("is cut at the statement year, with net premium and incurred less bulk", async () => {
    expect((await readText([HEADER, ...square(7)])).lines).toMatchObject([
      {
        name: "Commercial auto",
        premium: [100, 110],
        paid: {values: [[40, 70], [45]]},
        incurred: {values: [[60, 80], [60]]}
      }
    ]);
    await expect(readText([HEADER, ...square(7)], {valuationDate: "1998-12-31"})).rejects.toThrow(/from 1996 to 1997/);
    expect(readCasInsurers(textFile([HEADER, ...square(7)].join("\n")))[0].outcome.paid[1]).toEqual([45, 888]);
  });

  test("of 1998-2007 is cut at 2007, with a line for each LOB and the years that an insurer lacks as missing", async () => {
    const rows = [
      "GRCODE,AccidentYear,DevelopmentLag,IncurredLosses,CumPaidLoss,BulkLoss,EarnedPremNet,PostedReserves2007,LOB",
      ...["2005,1,9,4,1,20", "2005,2,9,6,0,20", "2005,3,9,8,0,20", "2007,1,9,5,2,30", "2007,2,99,88,0,30"].map(
        (row) => `7,${row},0,wkcomp`
      ),
      ...[
        "2005,1,5,1,0,10",
        "2005,2,5,2,0,10",
        "2005,3,5,3,0,10",
        "2006,1,6,2,0,10",
        "2006,2,6,3,0,10",
        "2006,3,77,66,0,10"
      ].map((row) => `7,${row},0,medmal`)
    ];
    const {lines, warnings} = await readText(rows);
    expect(lines).toMatchObject([
      {name: "wkcomp", premium: [20, null, 30], paid: {valuation: 12 * 2008, values: [[4, 6, 8], [null, null], [5]]}},
      {
        name: "medmal",
        paid: {
          valuation: 12 * 2008,
          values: [
            [1, 2, 3],
            [2, 3]
          ]
        }
      }
    ]);
    expect(warnings.join()).toMatch(/no rows of wkcomp for 2006.*no rows of medmal for 2007/);
  });

  test("needs a group where it holds several insurers", async () => {
    const lines = [HEADER, ...square(7), ...square(8)];
    await expect(readText(lines)).rejects.toThrow(/holds 2 insurers.*--group.*7 \(Mutual\)/);
    await expect(readText(lines, {group: "9"})).rejects.toThrow(/no insurer with the code "9"/);
    expect((await readText(lines, {group: "008"})).lines).toHaveLength(1);
  });

  testWithData("gives the example's commercial auto for insurer 353", async () => {
    const {name, paid, incurred, premium} = exampleLines[0];
    const {lines} = await readLines([published("clrd/comauto_pos.csv")], {group: "353"});
    expect(lines).toEqual([{name, paid, incurred, premium}]);
  });

  testWithData("never has a large insurer's cumulative paid taken for increments, nor the reverse", () => {
    const insurers = readCasInsurers(published("clrd/wkcomp_pos.csv")).filter(({line}) =>
      line.premium.every((p) => p > 1000)
    );
    expect(insurers.length).toBeGreaterThan(30);
    for (const {values} of insurers.map(({line}) => line.paid)) {
      const increments = values.map((row) => row.map((amount, j) => amount - (row[j - 1] ?? 0)));
      expect([values, increments].map((entries) => guessAmounts([{entries}], "paid").amounts)).toEqual([
        "cumulative",
        "incremental"
      ]);
    }
  });
});
