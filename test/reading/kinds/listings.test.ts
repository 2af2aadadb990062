import {expect, test} from "vitest";
import {CASE, increments, long, mapped, PAID, readMadeUp, YEARS} from "../../support/made-up-book.ts";
import {both, paid, reads, STEPS} from "./reads.ts";

const MOVES = increments(CASE);
const KEYS = ["Claim", "Loss date", "Transaction date"];
const listing = (headings, ...rows) => [
  [...KEYS, ...headings],
  ...rows.flatMap((row) =>
    long([], (i, j) => [`K${i}`, `${YEARS[i]}-03-14`, `${YEARS[i] + j}-11-20`, ...row(i, j)]).slice(1)
  )
];
const typed = (...types) =>
  listing(
    ["Type", "Amount"],
    ...types.map(([type, rows, sign = 1]) => (i, j) => [type, sign * rows[i][j]])
  );
const warningsOf = async (content) => (await readMadeUp(content)).warnings.join("\n");

reads("a listing", [
  ["with short types", typed(["PAY", STEPS], ["RES", MOVES]), both],
  ["whose payments alone are negative", typed(["Payment", STEPS, -1], ["Reserve", MOVES]), both],
  ["whose payments and reserves are negative", typed(["Payment", STEPS, -1], ["Reserve", MOVES, -1]), both],
  ["that gives each new reserve after the payment", typed(["Payment", STEPS], ["Reserve", CASE]), both],
  ["that gives each new reserve before it", typed(["Reserve", CASE], ["Payment", STEPS]), both],
  ["with short headings", listing(["PAID_AMT", "RES_CHG"], (i, j) => [STEPS[i][j], MOVES[i][j]]), both],
  [
    "that spells its line three ways",
    listing(["Line", "Paid"], (i, j) => [["Motor", "MOTOR", "Motor."][j % 3], STEPS[i][j]]),
    paid
  ],
  ["with a row of units", listing(["Paid"], (i, j) => [STEPS[i][j]]).toSpliced(1, 0, [null, null, null, "$"]), paid],
  [
    "of gross and net rows",
    listing(
      ["Basis", "Paid"],
      (i, j) => ["Gross", STEPS[i][j]],
      (i, j) => ["Net", STEPS[i][j] / 2]
    ),
    [paid, {paid: mapped(PAID, (value) => value / 2)}]
  ]
]);

test("an amount that is not available is named", async () => {
  expect(await warningsOf(listing(["Paid"], (i, j) => [i === 4 ? "n/a" : STEPS[i][j]]))).toMatch(
    /row 20, column D: "n\/a" was taken as zero, as were 1 more like it/
  );
});

test("amounts of types that are not known are not called paid in silence", async () => {
  expect(await warningsOf(typed(["01", STEPS], ["02", MOVES]))).toMatch(
    /every row was taken as paid, whatever its "Type"/
  );
});

test("a claim's last payment does not date all that it has paid", async () => {
  const claims = YEARS.map((year, i) => [`K${i}`, `${year}-03-14`, "2023-11-14", PAID[i].at(-1)]);
  await expect(readMadeUp([["Claim", "Loss date", "Last payment date", "Total paid"], ...claims])).rejects.toThrow(
    /one row a claim/
  );
});
