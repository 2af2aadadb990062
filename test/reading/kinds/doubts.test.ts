import {describe, expect, test} from "vitest";
import {
  AGES,
  CASE,
  COUNTS,
  figuresIn,
  INCURRED,
  mapped,
  PAID,
  readMadeUp,
  stacked,
  wide,
  YEARS
} from "../../support/made-up-book.ts";
import {LATER, NET, note, paid, ratios} from "./reads.ts";

describe("gross, ceded and net are views of one line", () => {
  test.each([
    ["sheets", {"Motor gross": wide(PAID, "Paid"), "Motor net": wide(NET, "Paid")}],
    ["titles", stacked(wide(PAID, "Paid, gross of reinsurance"), wide(NET, "Paid, net of reinsurance"))],
    ["titles on sheets that say nothing", {A: wide(PAID, "Motor gross paid"), B: wide(NET, "Motor net paid")}],
    ["German", {Brutto: wide(PAID, "Zahlungen"), Netto: wide(NET, "Zahlungen")}],
    ["before and after", {"Fire before RI": wide(PAID, "Paid"), "Fire after RI": wide(NET, "Paid")}],
    ["sheets with other words", {"Motor (gross of RI)": wide(PAID, "Paid"), "Motor (net of RI)": wide(NET, "Paid")}],
    [
      "a column",
      [
        ["Line", "Basis", "AY", ...AGES],
        ...[PAID, NET].flatMap((rows, k) => rows.map((row, i) => ["Motor", k ? "Net" : "Gross", YEARS[i], ...row]))
      ]
    ]
  ])("%s", async (_, content) => {
    const reading = await readMadeUp(content);
    expect(figuresIn(reading)).toEqual([paid, {paid: NET}]);
    expect(reading.lines.map(({view}) => view)).toEqual(
      ["gross", "net"].map((kind) => ({kind, of: reading.lines[0].view?.of}))
    );
  });
});

describe("what cannot be known is asked or warned of", () => {
  test.each([
    ["loss ratios with no premium", wide(ratios(PAID, 1), "Paid loss ratios"), /no premium/],
    ["untitled loss ratios", wide(mapped(ratios(PAID, 1), (v) => +v.toFixed(3))), /loss ratios/],
    ["counts alone", wide(COUNTS, "Reported claim counts"), /taken for counts/],
    ["untitled counts", wide(COUNTS), /nothing says plainly/],
    ["untitled incurred", wide(INCURRED), /nothing says plainly/],
    ["untitled case reserves", wide(CASE), /case reserves/],
    ["case reserves alone", wide(CASE, "Outstanding claims"), /no paid or incurred/],
    ["ultimates", [["Ultimate claims re-estimated"], ...note(INCURRED, LATER)], /ultimates/],
    ["an untitled note", note(INCURRED, LATER), /nothing says plainly/],
    [
      "payments and reserves",
      wide(INCURRED, "Cumulative payments and case reserves"),
      /taken as incurred: .* their sum/
    ],
    [
      "gross and net under two names",
      {Motor: wide(PAID, "Gross paid"), Auto: wide(NET, "Net paid")},
      /same claims twice/
    ],
    ["two untitled tables", stacked(wide(PAID), wide(NET)), /2 tables could give/],
    [
      "untitled sheets of which one is above the other",
      {Sheet1: wide(PAID), Sheet2: wide(INCURRED)},
      /nothing says plainly/
    ],
    ["unlike sizes", {Paid: wide(PAID), Incurred: wide(mapped(INCURRED, (v) => 1000 * v))}, /differ in size/],
    ["two currencies", {Paid: wide(PAID, "in USD"), Incurred: wide(INCURRED, "in EUR")}, /different currencies/],
    ["paid above incurred", {Paid: wide(INCURRED), Incurred: wide(PAID)}, /below the paid/],
    ["recoveries", {Paid: wide(PAID), Salvage: wide(mapped(NET, (v) => v / 10))}, /recoveries/],
    [
      "rising increments with no title",
      wide(
        mapped(PAID, (_, i, j) => Math.round([60, 250, 500, 590, 610, 420][j] * (1 + i / 20))),
        "Paid"
      ),
      /not conclusive/
    ]
  ])("%s", async (_, content, message) => {
    const said = await readMadeUp(content).then(
      ({warnings}) => warnings.join("\n"),
      ({message: refusal}) => refusal
    );
    expect(said).toMatch(message);
  });
});
