// Each name here is the one that 0.1.0 printed for the same file.
import {expect, test} from "vitest";
import {readLines} from "../../components/reading/read-lines.ts";
import {fileOf, INCURRED, mapped, PAID, readMadeUp, stacked, wide} from "../support/made-up-book.ts";

const namesIn = ({lines}) => lines.map(({name}) => name);

test.each([
  ["Paid loss development", "development"],
  ["paid_loss_and_alae", "and_alae"],
  ["Paid ($000)", "($000)"],
  ["Motor paid to date", "Motor to date"],
  ["Motor Zahlungen", "Motor Zahlungen"],
  ["auto paiements", "auto paiements"],
  ["Motor paid", "Motor"]
])("a file or a sheet called %s gives the line %s", async (given, name) => {
  expect(namesIn(await readLines([{...(await fileOf(wide(PAID))), name: `${given}.csv`}]))).toEqual([name]);
  expect(namesIn(await readMadeUp({[given]: wide(PAID)}))).toEqual([name]);
});

test("two titles give the line what they have in common", async () => {
  const sheet = stacked(wide(PAID, "Paid development"), wide(INCURRED, "Incurred development"));
  expect(namesIn(await readMadeUp(sheet))).toEqual(["development"]);
});

test("tables that 0.1.0 could not make into their lines are named for their sheets", async () => {
  const sheet = (times) =>
    stacked(
      ...Object.entries({Paid: PAID, Incurred: INCURRED}).map(([measure, rows]) =>
        wide(
          mapped(rows, (value, i) => times * value + i),
          `${measure} development`
        )
      )
    );
  expect(namesIn(await readMadeUp({Auto: sheet(1), Fire: sheet(2)}))).toEqual(["Auto", "Fire"]);
  expect(namesIn(await readMadeUp({"Kfz Zahlungen": wide(PAID), "Kfz Aufwand": wide(INCURRED)}))).toEqual(["Kfz"]);
});
