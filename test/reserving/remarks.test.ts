import {range} from "d3";
import {describe, expect, test} from "vitest";
import {bootstrap} from "../../components/reserving/bootstrap.ts";
import {mack} from "../../components/reserving/mack.ts";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {about, saying} from "../support/figures.ts";
import {plainModel} from "../support/origins.ts";
import {fit, paidLine} from "../support/triangles.ts";

const PAID = [
  [1000, 1800, 2150, 2300, 2340, 2345],
  [1100, 2100, 2400, 2610, 2640],
  [1250, 2200, 2700, 2850],
  [1300, 2450, 2880],
  [1420, 2500],
  [1500]
];
const clean = {...paidLine(PAID), premium: PAID.map(() => 4000)};
const withRow = (row, values) => ({...clean, paid: annualTriangle(PAID.with(row, values))});
const withIncurred = (more, line = clean) => ({
  ...line,
  incurred: annualTriangle(PAID.map((row, i) => row.map((paid, age) => paid + more(age, i))))
});
const settling = (age, row) => (5 - age) * (60 + 5 * ((row * age) % 3));
const typed = (origin, ultimate) => ({selections: [{origin, ultimate}]});

describe.each([mack, bootstrap])("$id warns of this, and of nothing else:", (model) => {
  test.each([
    ["a clean triangle", clean, {}, []],
    ["case reserves that the model covers", withIncurred(settling), {}, []],
    ["an empty origin", withRow(5, [null]), {}, ["no amounts for 2006"]],
    ["an empty origin, once selected", withRow(5, [null]), typed("2006", 3000), []],
    ["a zero", withRow(5, [0]), {}, ["latest amount is zero for 2006"]],
    ["a zero, once selected", withRow(5, [0]), typed("2006", 3000), []],
    ["a negative amount", withRow(5, [-5]), {}, ["latest amount is negative for 2006"]],
    ["a stale amount", withRow(4, [1420, null]), {}, ["older than the valuation date for 2005"]],
    ["an ultimate below the amount paid", clean, typed("2005", 2400), ["below the amount paid for 2005"]],
    ["an ultimate equal to it", clean, typed("2005", 2500), []],
    [
      "an ultimate three times the model's",
      clean,
      typed("2006", 11_000),
      ["factor of three from the model's for 2006"]
    ],
    ["an ultimate a third of it", clean, typed("2006", 1100), ["below the amount paid", "factor of three"]],
    [
      "a loss ratio typed as a percentage",
      clean,
      {selections: [{origin: "2002", method: "bornhuetter-ferguson", lossRatio: 65}]},
      ["loss ratio for 2002 is above 500%"]
    ],
    ["a reserve within a factor of two", clean, {selectedReserve: 6000}, []],
    ["a reserve over twice the model's", clean, {selectedReserve: 7000}, ["more than a factor of two"]],
    ["a reserve under half of it", clean, {selectedReserve: 1500}, ["more than a factor of two"]],
    [
      "claims open at the last age",
      withIncurred(() => 100),
      {},
      ["2001 has case reserves of 100.0 and an unpaid amount of 0."]
    ],
    ["open claims too small to matter", withIncurred(() => 5), {}, []],
    ["open claims that a tail covers", withIncurred(() => 100), {tail: {factor: 1.03}}, []],
    ["open claims that it does not", withIncurred(() => 100), {tail: {factor: 1.01}}, ["still open at 72 months"]],
    ["open claims, once selected", withIncurred(() => 100), typed("2001", 2350), []],
    ["the incurred basis", withIncurred(settling), {basis: "incurred"}, []],
    [
      "a missing latest payment",
      withIncurred(settling, withRow(4, [1420, null])),
      {basis: "incurred"},
      ["latest paid amount is missing for 2005"]
    ],
    [
      "incurred below paid",
      withIncurred(settling, withRow(1, [1100, 2100, 2400, 2610, 2900])),
      {basis: "incurred"},
      ["below the amount paid for 2002"]
    ]
  ])("%s", (_, line, judgment, words) => {
    const {warnings} = fit(model, line, judgment);
    expect(warnings.filter((warning) => !/Amounts fall on average|IBNR is negative/.test(warning))).toEqual(
      saying(...words)
    );
    if (words.length === 0 && !judgment.basis) expect(warnings).toEqual([]);
  });
});

describe("the notes record each judgment, and no other:", () => {
  const usual = ["paid triangle, with factors weighted by volume over all years", "each year after 2006-12-31"];
  const ofMack = ["Sigma at 60-72 months has too few link ratios, and comes from Mack's rule", "two moments only"];
  const ofBootstrap = ["Pearson residuals", "the chain ladder itself gives 3,"];
  const tail = {tail: {factor: 1.05, payout: [3, 1]}};
  const ofTail = [
    "after 72 months is 1.0500, as typed. Its yearly shares are 75.0% and 25.0%, as typed",
    "add up to 4"
  ];

  test.each([
    [{}, [], []],
    [{tail: {factor: 1}}, [], []],
    [{excludedLinks: [{origin: "2003", age: 12}]}, ["variances: 2003 at 12-24 months"], []],
    [{selectedFactors: [{age: 48, factor: 1.02}]}, ["1.0200 at 48-60 months (average 1.0143)"], []],
    [{payoutPattern: [1]}, ["The payout pattern is not applied"], []],
    [typed("2006", 3600), [], [/^Selected ultimates: 2006, 3,600 as typed \(the model gives 3,5\d\d\)/]],
    [typed("2001", 2400), [], ["2001, 2,400 as typed (the model gives 2,345)", "gives no spread to 2001"]],
    [
      {selections: [{origin: "2006", method: "bornhuetter-ferguson", lossRatio: 0.8}]},
      [],
      ["pattern on the paid triangle", "by Bornhuetter-Ferguson at a loss ratio of 80.0%"]
    ],
    [{selectedReserve: 4000}, [], [/to the selected reserve of 4,000. Its timing and CV are kept.$/]],
    [{...typed("2006", 3600), selectedReserve: 4000}, [], ["Selected ultimates", "are scaled with the rest"]]
  ])("%j", (judgment, before, after) => {
    expect(fit(mack, clean, judgment).notes).toEqual(saying(...usual, ...before, ...ofMack, ...after));
    expect(fit(bootstrap, clean, judgment).notes).toEqual(saying(...usual, ...before, ...ofBootstrap, ...after));
  });

  test("a tail", () => {
    const same = "The tail has the same";
    expect(fit(mack, clean, tail).notes).toEqual(saying(...usual, ...ofTail, ofMack[0], same, ofMack[1]));
    expect(fit(bootstrap, clean, tail).notes).toEqual(saying(...usual, ...ofTail, ...ofBootstrap, same));
    expect(fit(mack, clean, {tail: {factor: "fitted"}}).notes[2]).toMatch(/R² of 0\.9\d.*own rate of decay/);
  });

  test("the years averaged", () => {
    const [one, three] = [1, 3].map((latestYears) => fit(mack, clean, {latestYears}).notes);
    expect([one[0], three[0]]).toEqual(saying("over the latest year.", "over the latest 3 years."));
    expect(one[2]).toContain("averaged at 12-24, 24-36, 36-48 and 48-60 months are too few");
    expect(three.slice(2)).toEqual(saying(...ofMack));
  });

  test("the implied tail, on each basis and in a model that takes no tail", () => {
    const [line, implied] = [withIncurred(() => 469), {tail: {factor: "implied"}}];
    expect(fit(mack, line, implied).notes[0]).toContain("The implied tail is 1.2000: incurred over paid at 72 months");
    expect(fit(mack, line, {...implied, basis: "incurred"}).notes[0]).toContain("The implied tail is 1, since");
    const added = fit(plainModel, line, implied);
    expect(added.notes).toEqual(saying("1.2000", "The tail factor after 72 months is 1.2000", "The tail is added"));
    expect(added.ultimate).toEqual(about(1.2 * fit(mack, clean).ultimate));
    expect(added.warnings).toEqual([]);
  });
});

test.each([
  [{}, []],
  [{basis: "paid", excludedLinks: [], tail: {factor: 1}, selectedReserve: 4000, ...typed("2006", 3600)}, []],
  [{latestYears: 3, tail: {factor: 1.1}}, ["does not apply the average of the latest years and the tail."]]
])("a model that takes no judgments names those of %j that it leaves out", (judgment, words) => {
  expect(fit(plainModel, clean, judgment).warnings).toEqual(saying(...words));
});

describe("a fitted tail", () => {
  const growingBy = (rates) => {
    const row = [100];
    for (const rate of rates) row.push(row.at(-1) * (1 + rate));
    const wobble = (i) => row.map((amount, age) => amount * (age === 0 ? 1 + 0.01 * (-1) ** i : 1));
    const line = paidLine(range(row.length).map((i) => wobble(i).slice(0, row.length - i)));
    return fit(mack, line, {tail: {factor: "fitted"}}).warnings.filter((warning) => /tail/.test(warning));
  };

  test.each([
    ["falls steadily", [0.8, 0.4, 0.2, 0.1, 0.05], []],
    ["falls slowly, on its curve", [0.021, 0.0196, 0.0192, 0.0188, 0.0184], ["is large"]],
    ["falls ever more slowly", [3.2, 0.4, 0.1, 0.06, 0.05], []],
    [
      "has stopped falling",
      [1.6, 0.4, 0.05, 0.05, 0.05],
      ["5.00% in the year to 72 months, against 5.00% two years earlier"]
    ]
  ])("on growth that %s", (_, rates, words) => {
    expect(growingBy(rates)).toEqual(saying(...words));
  });
});

test("negative IBNR is warned of from a tenth of the case reserves, with the origins that fall short", () => {
  const {origins, unpaid} = fit(mack, clean);
  const reserving = (times, missing) =>
    withIncurred(
      (age, row) => (age + row === 5 ? times(row) * (origins[row].ultimate - origins[row].paid) : 0),
      missing
    );
  expect(
    fit(
      mack,
      reserving(() => 1.1)
    )
  ).toMatchObject(about({caseReserves: 1.1 * unpaid, ibnr: -0.1 * unpaid, warnings: []}));
  expect(
    fit(
      mack,
      reserving(() => 1.25)
    ).warnings
  ).toEqual(saying(/^The unpaid .* is 20% below .* 2002, 2003, 2004, 2005 and 2006\./));
  expect(
    fit(
      mack,
      reserving((row) => (row === 5 ? 2 : 1.05))
    ).warnings
  ).toEqual(saying("It falls short in 2006."));
  const partial = fit(
    mack,
    reserving(() => 2, withRow(1, [1100, 2100, 2400, 2610, null]))
  );
  expect(partial.warnings.at(-1)).toMatch(/^In the origins whose case reserves are known, the unpaid/);
});

test("Mack names the ages whose sigma is copied, is nil, or leaves a pair out", () => {
  const short = fit(mack, paidLine([[100, 150, 151], [110, 170], [120]]));
  expect(short.warnings).toEqual(saying("Sigma at 24-36 months is copied"));
  expect(short.notes.slice(2)).toEqual(saying("two moments only"));
  const flat = paidLine([[100, 150, 150, 150], [110, 170, 170], [120, 175], [90]]);
  expect(fit(mack, flat).warnings).toEqual(saying("Sigma is 0 at 24-36 and 36-48 months"));
  expect(fit(bootstrap, flat).warnings).toEqual(saying("Nothing developed at 24-36 and 36-48 months"));
  expect(fit(mack, withRow(2, [0, 2200, 2700, 2850])).notes[3]).toContain("but not in sigma, at 12-24 months");
});
