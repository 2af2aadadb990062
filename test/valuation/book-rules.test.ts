import {describe, expect, test} from "vitest";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {assumptionsOf, servedBy, simulationKey, withSettings} from "../../components/valuation/assumptions.ts";
import {bookOf} from "../../components/valuation/book-lines.ts";
import {changeSteps} from "../../components/valuation/change-steps.ts";
import {checkLines} from "../../components/valuation/check-lines.ts";
import {pairsOf} from "../../components/valuation/correlations.ts";
import {describeDependence} from "../../components/valuation/dependence.ts";
import {parameterOf} from "../../components/valuation/parameter-of.ts";
import {readPastedCorrelations} from "../../components/valuation/read-correlations.ts";
import {assumptionsOfLine, carriedForward} from "../../components/valuation/revalue.ts";
import {linesOfBook, overlapWarnings, setsOfLines} from "../../components/valuation/sets-of-lines.ts";
import {standardCorrelations} from "../../components/valuation/standard-correlations.ts";
import {decodeJson, encodeJson} from "../../components/valuation/transport.ts";
import {caseOf, underEachModel} from "../../components/valuation/valuation-case.ts";
import {acrossViews, unlikeViewWarnings, viewWarnings} from "../../components/valuation/views.ts";
import {disagreements} from "../../components/valuation/warnings.ts";
import {saying} from "../support/figures.ts";

const line = (name, more, size = 1) => ({name, paid: annualTriangle([[size, 2 * size], [size]]), ...more});
const view = (of, kind) => line(`${of} ${kind}`, {view: {of, kind}}, {gross: 3, net: 2, ceded: 1}[kind]);
const views = (of) => ["gross", "ceded", "net"].map((kind) => view(of, kind));
const [a, b, c] = ["A", "B", "C"].map((name) => line(name));
const byLine = (lineSettings, settings = {}) => assumptionsOf(settings, {}, {lineSettings});
const pair = (first, second, value) => ({lines: [first, second], value});
const names = (lines) => lines.map(({name}) => name);

test.each([
  [[], assumptionsOf(), "no line to value"],
  [[a, b, a], assumptionsOf(), 'Two lines are named "A"'],
  [[a, line("All lines together")], assumptionsOf(), "the name of the total"],
  [[a, line("All lines together, gross")], assumptionsOf(), "the name of the total"],
  [[line("All lines together")], assumptionsOf(), null],
  [[a, b], assumptionsOf({model: "pattern"}), "describes one liability"],
  [[a, b], byLine({A: {patternPayments: [1]}}, {model: "pattern"}), null],
  [[view("M", "net"), {...view("M", "net"), name: "Twin"}], assumptionsOf(), 'both the net view of "M"'],
  [views("M"), byLine({"M ceded": {model: "mack"}}), "Set model on those two"],
  [views("M"), byLine({"M ceded": {currency: "EUR"}, "M net": {model: "mack"}}), null],
  [[view("M", "ceded")], byLine({"M ceded": {model: "mack"}}), null],
  [[a, b, c], assumptionsOf({correlation: -0.6}), "The lowest possible is -0.500"],
  [[a, b, c], assumptionsOf({correlation: -0.5}), null]
])("lines are checked against the assumptions, case %#", (lines, assumptions, refusal) => {
  if (refusal) expect(() => checkLines(lines, assumptions)).toThrow(refusal);
  else expect(() => checkLines(lines, assumptions)).not.toThrow();
});

describe("the sets of lines that are valued", () => {
  const setsOf = (...lines) => setsOfLines(lines.map((each) => ({line: each, liability: each.fails ?? {}})));
  const totals = (...lines) =>
    setsOf(...lines)
      .sets.slice(lines.length)
      .map((set) => [set.lines.join(), set.shown]);

  test("are each line, the whole, and from three lines the whole less each", () => {
    expect(setsOf(a)).toEqual({sets: [{name: "A", lines: ["A"], shown: true}]});
    expect(totals(a, b)).toEqual([["A,B", true]]);
    expect(totals(a, b, c)).toEqual([
      ["A,B,C", true],
      ["B,C", false],
      ["A,C", false],
      ["A,B", false]
    ]);
  });

  test("add the net views, and the gross ones apart where they differ and can be added", () => {
    expect(totals(...views("M"))).toEqual([]);
    expect(totals(...views("M"), a)).toEqual([
      ["M net,A", true],
      ["M gross,A", false]
    ]);
    expect(totals(...views("M"), view("N", "net"))).toEqual([["M net,N net", true]]);
    expect(totals(view("M", "gross"), view("N", "gross"))).toEqual([["M gross,N gross", true]]);
  });

  test.each([
    [line("B", {fails: {unavailable: "No."}}), 'no liability for "B"'],
    [view("N", "gross"), '"M net" and "N gross" are unlike views'],
    [line("B", {currency: "USD"}), '"M net" is in EUR, and "B" in USD'],
    [{name: "B", incurred: annualTriangle([[1]])}, "(2002-12-31, 2001-12-31)"]
  ])("have no whole where it would be wrong, case %#", (other, reason) => {
    const {sets, notCombined} = setsOf({...view("M", "net"), currency: "EUR"}, other);
    expect([sets.length, notCombined]).toEqual([2, ...saying(reason)]);
  });

  test("leave out a total, whichever of its views names its parts", () => {
    const total = [{...view("T", "gross"), overlaps: ["A", "M", "T"]}, view("T", "net")];
    const lines = [...total, a, view("M", "net"), b];
    expect(names(linesOfBook(lines))).toEqual(["A", "M net", "B"]);
    expect([total[1], a].map((each) => overlapWarnings(each, lines))).toEqual([saying('as "A" and "M net", so'), []]);
    expect(names(linesOfBook([line("A", {overlaps: ["B"]}), line("B", {overlaps: ["A"]})]))).toEqual(["A"]);
  });
});

describe("the views of a line", () => {
  const [gross, ceded, net] = views("M");
  const paired = (...correlations) => acrossViews(assumptionsOf({}, {}, {correlations}), [gross, net, a]).correlations;

  test("share a basis and a payout pattern, unless they have their own", () => {
    const made = {"M gross": {basis: "incurred", latestYears: 3}, "M net": {basis: "paid", payoutPattern: [1]}};
    expect(acrossViews(assumptionsOf({}, {...made, A: {latestYears: 2}}), [gross, ceded, net, a]).judgments).toEqual({
      "M gross": {basis: "incurred", latestYears: 3, payoutPattern: [1]},
      "M ceded": {basis: "incurred", payoutPattern: [1]},
      "M net": made["M net"],
      A: {latestYears: 2}
    });
  });

  test("move together, and share one correlation with any other line", () => {
    const shared = [pair("M gross", "M net", 1), pair("A", "M gross", 0.3), pair("A", "M net", 0.3)];
    expect(paired(pair("A", "M net", 0.3), pair("M net", "M gross", 0.2), pair("M gross", "A", 0.3))).toEqual(shared);
    expect(() => paired(pair("A", "M net", 0.3), pair("A", "M gross", 0.4))).toThrow(
      "other views of the same lines is 0.3"
    );
  });

  test("are warned of where ceded has judgments, or cannot be gross less net", () => {
    const judging = (judgment) => assumptionsOf({}, {"M ceded": judgment});
    const warned = (lines, judgment = {}, subject = ceded) => viewWarnings(subject, lines, judging(judgment));
    expect(warned([gross, ceded, net], {excludedLinks: [], latestYears: 2})).toEqual(
      saying("own judgments are not used")
    );
    expect(warned([gross, ceded, net], {basis: "paid", payoutPattern: [1], selections: []})).toEqual([]);
    expect([warned([gross, ceded]), warned([ceded, net])]).toEqual([saying('with "M gross"'), saying('with "M net"')]);
    expect([warned([ceded]), warned([gross, ceded], {}, gross), warned([a], {}, a)]).toEqual([[], [], []]);
  });

  test("are warned of where gross and net differ in a setting that both should share", () => {
    const warned = (lineSettings) => unlikeViewWarnings(byLine(lineSettings), [gross, ceded, net]);
    expect(warned({"M gross": {model: "mack"}, "M net": {ifrs17Level: 0.9}})).toEqual(
      saying("differ in model and ifrs17Level,")
    );
    expect(warned({"M gross": {model: "mack", solvencyOpeningCapital: 5}, "M net": {model: "mack"}})).toEqual([]);
  });
});

describe("a book's money", () => {
  const euros = {
    currency: "EUR",
    exchangeRates: [
      {currency: "GBP", rate: 1.25},
      {currency: "USD", rate: 0.8}
    ]
  };

  test("converts amounts and selections by unit and by rate", () => {
    const selections = [
      {origin: "2001", ultimate: 3},
      {origin: "2002", method: "cape-cod"}
    ];
    const lines = [line("A", {unit: 1e6, currency: "USD"}), line("B", {unit: 1000})];
    const book = bookOf(lines, assumptionsOf(euros, {A: {selections, selectedReserve: 2}, B: {latestYears: 1}}));
    const money = {unit: 1000, currency: "EUR"};
    expect(book.lines).toEqual([
      {
        line: line("A", money, 800),
        factor: 800,
        exchangeRate: 0.8,
        notes: saying("at 0.8 in every year"),
        warnings: []
      },
      {line: line("B", money), factor: 1, notes: [], warnings: []}
    ]);
    expect(book.assumptions.judgments).toEqual({
      A: {selections: [{origin: "2001", ultimate: 2400}, selections[1]], selectedReserve: 1600},
      B: {latestYears: 1}
    });
  });

  test("leaves alone, and points out, a currency with no rate and a line with no unit", () => {
    const {lines} = bookOf([line("A", {unit: 1000, currency: "CHF"}), b], assumptionsOf(euros));
    expect(lines.map((each) => [each.line.currency, each.factor, each.warnings])).toEqual([
      ["CHF", 1, saying("no rate for that")],
      ["EUR", 1, saying("states no unit")]
    ]);
    expect(bookOf([line("A", {unit: 1}), b], assumptionsOf()).lines[1].warnings).toEqual([]);
    expect(() => bookOf([a], assumptionsOf({exchangeRates: euros.exchangeRates}))).toThrow("Set currency");
  });

  test("says how a view that was not given is worked out", () => {
    const third = (...kinds) => bookOf([a, ...kinds.map((kind) => view("M", kind))], assumptionsOf()).lines[3].notes;
    expect([third("gross", "ceded"), third("net", "ceded"), third("gross", "net")]).toEqual([
      saying("gross less ceded"),
      saying("net plus ceded"),
      []
    ]);
  });
});

describe("assumptions", () => {
  test("need a new simulation for a model, a judgment or a pair, and not for a rate or an order", () => {
    const key = (...given) => simulationKey(assumptionsOf(...given));
    const [mack, bootstrap] = [{model: "mack"}, {model: "bootstrap"}];
    expect(key({riskFreeRate: 0.01}, {A: {}}, {lineSettings: {A: {riskFreeRate: 0.02}}})).toBe(key());
    expect(simulationKey(byLine({A: mack, B: bootstrap}))).toBe(simulationKey(byLine({B: bootstrap, A: mack})));
    const others = [
      key(),
      key(mack),
      key({}, {A: {latestYears: 1}}),
      key({}, {}, {lineSettings: {A: mack}}),
      key({}, {}, {correlations: [pair("A", "B", 0.1)]})
    ];
    expect(new Set(others).size).toBe(5);
  });

  test("served by an old simulation keep its models, and take the new rates", () => {
    const old = byLine({A: {model: "mack", riskFreeRate: 0.01}}, {seed: 2});
    const {settings, lineSettings} = servedBy(
      old,
      byLine({B: {model: "bootstrap", riskFreeRate: 0.02}}, {riskFreeRate: 0.03})
    );
    expect([settings.seed, settings.riskFreeRate, lineSettings]).toEqual([
      2,
      0.03,
      {A: {model: "mack"}, B: {riskFreeRate: 0.02}}
    ]);
    expect(withSettings(old, {seed: 3})).toEqual({...old, settings: {...old.settings, seed: 3}});
    expect(byLine({A: {}}).lineSettings).toEqual({});
  });

  test("of one line hold its own settings and judgments, with no correlation", () => {
    const book = assumptionsOf(
      {correlation: 0.5, allocation: "euler"},
      {A: {latestYears: 2}},
      {lineSettings: {A: {model: "mack"}}}
    );
    expect(assumptionsOfLine(book, "A")).toMatchObject({
      settings: {model: "mack", correlation: 0},
      judgments: {A: {latestYears: 2}}
    });
    expect(assumptionsOfLine(book, "B").judgments).toEqual({});
    expect(caseOf([b, a], book, "A")).toEqual({
      name: "A",
      lines: [a],
      assumptions: {settings: assumptionsOf({model: "mack"}).settings, judgments: book.judgments}
    });
    expect([caseOf([b, a], book, "All").lines, caseOf(views("M"), book, "M ceded").lines]).toEqual([
      [b, a],
      views("M")
    ]);
    const cases = underEachModel({
      name: "All",
      lines: [a],
      assumptions: byLine({A: {model: "mack", riskFreeRate: 0.01}})
    });
    expect([...cases.keys()][0]).toBe("csr");
    expect(cases.get("bootstrap")).toEqual({
      name: "All",
      lines: [a],
      assumptions: byLine({A: {riskFreeRate: 0.01}}, {model: "bootstrap"})
    });
  });

  test("carried forward take today's typed amounts, only where there were such amounts before", () => {
    const typed = (amount) =>
      assumptionsOf(
        {solvencyOpeningCapital: amount, seed: amount},
        {A: {selectedReserve: amount, latestYears: amount}}
      );
    const carried = (earlier, present) => {
      const {settings, judgments} = carriedForward(earlier, present, "A");
      return [settings.seed, settings.solvencyOpeningCapital, judgments.A];
    };
    expect(carried(typed(5), typed(7))).toEqual([5, 7, {selectedReserve: 7, latestYears: 5}]);
    expect(carried(assumptionsOf(), typed(7))).toEqual([1, null, {}]);
    expect(carried(typed(5), assumptionsOf())).toEqual([5, null, {latestYears: 5}]);
  });

  test("change one thing at a time: the model, judgments, simulation, rates, method and its parameters", () => {
    const from = {assumptions: assumptionsOf({}, {B: {latestYears: 1, basis: "paid"}}), method: "apra"};
    const settings = {ifrs17Level: 0.9, riskFreeRate: 0.01, seed: 2, model: "mack"};
    const book = {lineSettings: {A: {model: "csr"}}, correlations: [pair("A", "B", 0.5)]};
    const to = {assumptions: assumptionsOf(settings, {A: {latestYears: 2}}, book), method: "ifrs-17"};
    const steps = changeSteps(from, to);
    expect(steps.map(({changed}) => changed.key ?? changed).join(" ")).toBe(
      "model judgments lineSettings correlations seed riskFreeRate method ifrs17Level"
    );
    expect([...steps.map(({before}) => before), to]).toEqual([from, ...steps.map(({after}) => after)]);
    const reordered = {
      settings: from.assumptions.settings,
      judgments: {A: {}, B: {basis: "paid", tail: undefined, latestYears: 1}}
    };
    expect(changeSteps(from, {...from, assumptions: reordered})).toEqual([]);
  });

  test("give a parameter by its key, or the nearest right key", () => {
    expect(parameterOf("apraLevel").default).toBe(0.75);
    expect(() => parameterOf("apraLevle")).toThrow('"apraLevel"');
  });
});

describe("correlations", () => {
  test.each([
    [[0, 0], "taken to be independent"],
    [[0.5], "The two lines have a correlation of 0.5."],
    [[0.5, 0.5], "Every pair of lines has a correlation of 0.5."],
    [[0, 0.5], "from 0 to 0.5"],
    [[-0.2, 0], "from -0.2 to 0"]
  ])("of %j are put in words", (values, words) => {
    expect(describeDependence(values.map((value) => ({value})))).toContain(words);
  });

  test("of the standard formula come with a warning until every line has a segment", () => {
    const segments = {A: {solvencySegment: "credit"}, B: {solvencySegment: "assistance"}};
    expect(standardCorrelations(byLine(segments), ["A", "B"])).toEqual({
      correlations: [pair("A", "B", 0.25)],
      warnings: []
    });
    expect(standardCorrelations(byLine(segments), ["A", "C"]).warnings).toEqual(
      saying("put C in the book's segment, motor-liability")
    );
  });

  test("may be pasted at either bound, or for some pairs alone", () => {
    const opposed = [
      [1, -1, 1],
      [-1, 1, -1],
      [1, -1, 1]
    ];
    const read = (text) => readPastedCorrelations(text, ["A", "B", "C"]);
    expect(read("a,b,-1\nA,C,1\nC,B,-1")).toEqual({correlations: pairsOf(["A", "B", "C"], opposed), warnings: []});
    expect(read("B,C,0.5")).toEqual({
      correlations: [pair("B", "C", 0.5)],
      warnings: saying("no figure for 2 of the pairs")
    });
    expect(() => read("B,C,-1.01")).toThrow("from -1 to 1");
  });
});

test.each([
  [{unpaid: 150, standardError: 25}, []],
  [{unpaid: 151, standardError: 10}, ["unpaid amount, 151.0, is far from that of the other models (100.0 and 90.00)"]],
  [{unpaid: 61, standardError: 3.9}, ["standard error, 3.900"]],
  [{unpaid: 59, standardError: 26}, ["unpaid amount", "standard error"]],
  [{unavailable: "No."}, []]
])("a chosen model with %j is set against every other", (csr, words) => {
  const others = {
    mack: {unpaid: 100, standardError: 10},
    bootstrap: {unpaid: 90, standardError: 10},
    pattern: {unavailable: "No."}
  };
  expect(disagreements({name: "A", model: "csr", models: {csr, ...others}})).toEqual(saying(...words));
  expect(disagreements({name: "A", model: "csr", models: {csr}})).toEqual([]);
});

test("typed arrays cross as text exactly, however long, and as a part of a larger one", () => {
  const long = Float64Array.from({length: 3000}, (_, k) => Math.sin(k));
  const sent = {part: long.subarray(1, 2999), short: Float32Array.of(0.1), plain: [null, "a", {k: 1}]};
  expect(decodeJson(encodeJson(sent))).toEqual(sent);
});
