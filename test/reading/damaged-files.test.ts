import fc from "fast-check";
import {expect, test} from "vitest";
import {InputError} from "../../components/errors.ts";
import {readCurve} from "../../components/reading/curves/read-curve.ts";
import {readLines} from "../../components/reading/read-lines.ts";
import {lineSchema} from "../../components/triangles/line-schema.ts";
import {toCsv} from "../../components/views/files/csv.ts";
import {caseFile} from "../support/cases.ts";
import {textFile, workbookFile} from "../support/files.ts";
import {beside, COUNTS, links, PAID, stacked, wide as wideTable} from "../support/made-up-book.ts";

test("damaged files give a sound result or a refusal of our own, never a crash", async () => {
  const table = [
    ["Paid"],
    ["AY", "Premium", 12, 24, 36],
    [2022, 9, "1,000.5", 1500, 1600],
    [2023, 9, 1100, 1700],
    [2024, 9, 1200]
  ];
  const seeds = [
    textFile(toCsv(table)),
    textFile(
      "lob;origin;valuation;paid;incurred\nA;2021Q1;31.03.2021;1,5;3\nA;2021Q1;30.06.2021;2;3\nA;2021Q2;30.06.2021;1;(2)"
    ),
    textFile(
      "GRCODE,AccidentYear,DevelopmentLag,IncurLoss,CumPaidLoss,BulkLoss,EarnedPremNet\n1,1996,1,9,4,3,12\n1,1996,2,9,7,1,12\n1,1997,1,9,4,3,12"
    ),
    textFile("Date,1 Mo,1 Yr,2 Yr\n06/25/2024,5.4,5.1,4.6\n06/24/2024,5.4,,4.7"),
    textFile("Term,Rate\n1,4%\n2,0.041"),
    textFile(toCsv(stacked(beside(wideTable(PAID, "Paid"), wideTable(COUNTS, "Counts")), wideTable(links(PAID))))),
    textFile(
      "Claim,Loss date,Paid date,Paid,Reserve\nA,14/03/2021,20/04/2021,5,9\nA,14/03/2021,2/5/2022,7,-9\nB,1/8/2022,9/9/2022,3,4"
    ),
    textFile(
      "Claim,LOB,Loss date,As at,Paid,Incurred\n1,A,2021-03-14,2021-12-31,5,9\n1,A,2021-03-14,2022-12-31,7,8\n2,B,2022-08-01,2022-12-31,3,4"
    ),
    ...["17", "19", "27", "28"].map(caseFile),
    await workbookFile({Motor: table})
  ];
  const scraps = fc.constantFrom(...',|;|\n|\t|"|-|0|.|9999|1e308|NA|2022|Q1|Total|%|\0|é|'.split("|"));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), scraps), {minLength: 1, maxLength: 4});
  const orRefusal = (error) => {
    if (!(error instanceof InputError) || /NaN|undefined/.test(error.message)) throw error;
  };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...seeds), edits, async ({name, bytes: original}, changes) => {
      const bytes = Uint8Array.from(
        changes.reduce(
          (so, [at, cut, scrap]) => so.toSpliced(at % (so.length + 1), cut, ...Buffer.from(scrap)),
          [...original]
        )
      );
      const reading = await readLines([{name, bytes}]).catch(orRefusal);
      for (const line of reading?.lines ?? []) lineSchema.parse(line);
      const curve = await readCurve({name, bytes}).catch(orRefusal);
      expect(JSON.stringify([reading?.notes, reading?.warnings, curve])).not.toMatch(/NaN|undefined/);
    }),
    {numRuns: 800}
  );
});
