import {range, sum} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {annualTriangle} from "../../components/triangles/triangle.ts";
import {assumptionsOf} from "../../components/valuation/assumptions.ts";
import {allocationWarnings, shareMargin} from "../../components/valuation/diversification.ts";
import {value} from "../../components/valuation/value.ts";
import {checkProperties} from "../support/book-properties.ts";
import {casLines, unlikeBooks, unlikeLines} from "../support/books.ts";
import {risingCurve} from "../support/margins.ts";
import {testWithData} from "../support/needs.ts";

const QUICK = {model: "mack", simulations: 1000, exactFutures: 40};
const pair = unlikeLines.slice(0, 2);

function valued(lines, id, settings = {}, byLine = {}) {
  const valuation = value(lines, assumptionsOf({...QUICK, ...settings}, {}, byLine), {models: [], methods: [id]});
  const alone = valuation.lines.map(({methods}) => methods[id]);
  return {alone, whole: valuation.combined?.methods[id], warnings: valuation.warnings.join("\n"), valuation};
}

const allocated = ({whole}) => whole.diversification.lines.map((line) => line.allocated);
const close = (amounts, digits = 7) => amounts.map((amount) => expect.closeTo(amount, digits));

test("any book of unlike lines has the properties of a book, by every method that should", () => {
  const curve = fc.constantFrom([], risingCurve);
  fc.assert(
    fc.property(unlikeBooks, fc.constantFrom(0, 0.25, 0.7), curve, (lines, correlation, riskFreeCurve) => {
      const {checked, broken} = checkProperties(lines, {...QUICK, simulations: 400, correlation, riskFreeCurve});
      expect([checked > 30, broken]).toEqual([true, []]);
    }),
    {numRuns: 12, endOnFailure: true}
  );
});

describe("capital runs off line by line", () => {
  testWithData("workers' compensation and product liability of CAS group 86 give the check values", async () => {
    const lines = await casLines("86", "wkcomp", "prodliab");
    const [apart, half, full] = [0, 0.5, 1].map((correlation) => valued(lines, "solvency-ii", {correlation}));
    const margins = [...apart.alone, apart.whole, half.whole, full.whole].map(({margin}) => Math.round(margin));
    expect(margins).toEqual([18_513, 43_433, 47_277, 55_105, 61_947]);
    expect(Math.round(apart.whole.atFullCorrelation)).toBe(61_947);
    const philbrick = valued(lines, "philbrick");
    expect(philbrick.whole.margin).toBeGreaterThan(philbrick.alone[1].margin);
    for (const allocation of ["marginal", "euler", "proportional"]) {
      const shares = allocated(valued(lines, "solvency-ii", {allocation}));
      expect([shares[0] > 0 && shares[0] < 18_513, shares[1] > 0 && shares[1] < 43_433]).toEqual([true, true]);
    }
  });

  testWithData("a warning of one line names that line in the whole, and is listed once", async () => {
    const {whole, valuation} = valued(await casLines("1538", "ppauto", "comauto"), "solvency-ii");
    expect(whole.warnings).toEqual([expect.stringMatching(/^Personal auto: The best estimate is slightly negative/)]);
    expect(valuation.warnings.filter((warning) => warning.includes("slightly negative"))).toHaveLength(1);
  });

  test("each year's capital is combined by the square-root rule, with each pair's own correlation", () => {
    const correlations = [{lines: ["Motor", "Property"], value: 0.6}];
    const {alone, whole} = valued(unlikeLines, "solvency-ii", {correlation: 0.2}, {correlations});
    const capital = range(9).map((year) => {
      const [p, l, m] = alone.map((line) => line.capital[year] ?? 0);
      return Math.sqrt(p * p + l * l + m * m + 2 * (0.2 * p * l + 0.2 * l * m + 0.6 * p * m));
    });
    const from = (start) => 0.06 * sum(capital.slice(start), (held, t) => held / 1.04 ** (t + 1));
    expect(whole.capital).toEqual(close(capital));
    expect(whole.runOff).toEqual(close(range(9).map(from)));
    expect(whole.margin).toBeCloseTo(from(0), 7);
  });

  test("Philbrick's broad margins combine so too, and keep their sign when capital earns more than is asked", () => {
    for (const requiredReturn of [0.1, 0.02]) {
      const {alone, whole} = valued(pair, "philbrick", {requiredReturn});
      const broad = alone.map(({workings}) => workings.find(({label}) => label === "Broad risk margin").value);
      const costs = broad[1].map((held, t) => Math.hypot(held, broad[0][t] ?? 0) / (1 + requiredReturn) ** (t + 1));
      expect(whole.margin).toBeCloseTo((requiredReturn - 0.04) * sum(costs), 7);
    }
  });

  test.each(["solvency-ii", "solvency-ii-2027", "philbrick", "cost-of-capital", "irr"])(
    "by %s, lines on their own curves and charges add up at full correlation",
    (id) => {
      const model = id === "cost-of-capital" ? "csr" : "mack";
      const own = {riskFreeCurve: risingCurve, solvencyCost: 0.1, solvency2027Taper: 0.8, requiredReturn: 0.15};
      const {alone, whole} = valued(pair, id, {correlation: 1, model}, {lineSettings: {Liability: own}});
      expect(whole.margin / sum(alone, ({margin}) => margin)).toBeCloseTo(1, id === "cost-of-capital" ? 2 : 9);
      expect(whole.bestEstimate).toBeCloseTo(alone[0].bestEstimate + alone[1].bestEstimate, 7);
    }
  );

  test("the standard formula adds one segment in full, and joins two by their correlation", () => {
    const standard = {solvencyCapital: "standard-formula", correlation: 0.25};
    const same = valued(pair, "solvency-ii", standard);
    expect(same.whole.diversification.credit).toBeCloseTo(0, 7);
    expect(same.warnings).toContain("capital adds in full");
    const lineSettings = {Property: {solvencySegment: "fire-property"}, Liability: {solvencySegment: "credit"}};
    const {alone, whole} = valued(pair, "solvency-ii", standard, {lineSettings});
    const [a, b] = [0.3 * alone[0].bestEstimate, 0.516 * alone[1].bestEstimate];
    expect(whole.capital[0]).toBeCloseTo(Math.sqrt(a * a + b * b + 0.5 * a * b), 7);
  });

  test("a typed opening capital combines when it is given by line, and not when it is the book's", () => {
    expect(valued(pair, "solvency-ii", {solvencyOpeningCapital: 9}).whole.unavailable).toContain("for one line");
    const lineSettings = {Property: {solvencyOpeningCapital: 300}, Liability: {solvencyOpeningCapital: 400}};
    expect(valued(pair, "solvency-ii", {}, {lineSettings}).whole.capital[0]).toBeCloseTo(500, 9);
  });

  test("a line that has run off adds nothing, and one with no margin is named", () => {
    const flat = (change) => range(5).map((row) => range(5 - row).map((age) => 100 + change * age * (1 + row / 9)));
    const [closed, recovering] = [0, -5].map((change) => ({name: "Old", paid: annualTriangle(flat(change), 2020)}));
    const {alone, whole} = valued([pair[1], closed], "solvency-ii");
    expect(whole.margin).toBeCloseTo(alone[0].margin, 9);
    expect(valued([pair[1], recovering], "solvency-ii").whole.unavailable).toContain('no margin for "Old"');
  });
});

describe("allocation", () => {
  test("Euler's share of a Solvency margin is the margin's derivative by that line's size", () => {
    const settings = {correlation: 0.3, allocation: "euler"};
    const grown = (k, factor) =>
      unlikeLines.map(({name, paid}, i) => ({
        name,
        paid: {...paid, values: paid.values.map((row) => row.map((cell) => (i === k ? factor * cell : cell)))}
      }));
    const marginAt = (k, factor) => valued(grown(k, factor), "solvency-ii", settings).whole.margin;
    const slopes = range(3).map((k) => (marginAt(k, 1.0001) - marginAt(k, 0.9999)) / 0.0002);
    expect(allocated(valued(unlikeLines, "solvency-ii", settings))).toEqual(close(slopes, 4));
  });

  test("Euler's share of a standard deviation is the line's covariance with the whole", () => {
    const settings = {correlation: 0.4, allocation: "euler", simulations: 20_000};
    const result = valued(pair, "standard-deviation", settings);
    const [a, b] = result.alone.map(({margin}) => margin);
    expect(allocated(result)[0] / result.whole.margin).toBeCloseTo(
      (a * a + 0.4 * a * b) / (a * a + b * b + 0.8 * a * b),
      1.7
    );
  });

  test("the proportional rule follows the margins alone, and with none named the marginal rule stands", () => {
    const [byDefault, proportional] = [{}, {allocation: "proportional"}].map((given) =>
      valued(pair, "solvency-ii", given)
    );
    const [a, b] = byDefault.alone.map(({margin}) => margin);
    const whole = byDefault.whole.margin;
    expect(allocated(proportional)).toEqual(close([a, b].map((own) => (whole * own) / (a + b))));
    expect(allocated(byDefault)).toEqual(close([b, a].map((other) => (whole * (whole - other)) / (2 * whole - a - b))));
  });

  test("a marginal share that is negative, or above the line's own margin, is warned of; Euler's is neither", () => {
    const [marginal, euler] = ["marginal", "euler"].map((allocation) => valued(unlikeLines, "variance", {allocation}));
    expect(marginal.warnings).toMatch(/cannot share it/);
    expect(Math.min(...allocated(euler))).toBeGreaterThan(0);
    expect(euler.warnings).toContain('need less than "Liability" alone');
    const shares = shareMargin(39_419, [
      {name: "Short", standalone: 18_513, marginal: 39_419 - 43_433},
      {name: "Long", standalone: 43_433, marginal: 39_419 - 18_513}
    ]);
    expect(allocationWarnings(shares, {margin: 39_419, monteCarloError: 0}, "marginal")).toEqual([
      'The marginal allocation gives "Short" a negative share, and "Long" more than it needs alone. To avoid this, set allocation to euler or proportional.'
    ]);
  });
});

describe("the correlation", () => {
  testWithData("independence takes about half the margin of CAS group 715's four lines, and says so", async () => {
    const lines = await casLines("715", "wkcomp", "ppauto", "comauto", "othliab");
    const {alone, whole, warnings} = valued(lines, "solvency-ii");
    expect(whole.atFullCorrelation).toBeCloseTo(sum(alone.map(({margin}) => margin)), 7);
    expect(whole.margin / whole.atFullCorrelation).toBeCloseTo(0.5, 1);
    expect(warnings).toContain("the lines are taken to be independent");
  });

  test("is warned of until every pair has one that someone chose", () => {
    const warned = (settings, correlations) => valued(unlikeLines, "lusk", settings, {correlations}).warnings;
    const stated = (a, b) => ({lines: [a, b], value: 0});
    expect(warned({})).toContain("No correlation has been chosen, so the lines are taken to be independent");
    expect(warned({}, [stated("Motor", "Property"), stated("Motor", "Liability")])).toContain(
      'chosen for "Property" with "Liability"'
    );
    for (const chosen of [{correlation: 0}, {correlation: 0.25}, {independenceChosen: true}]) {
      expect(warned(chosen)).not.toContain("No correlation");
    }
    expect(valued([pair[0]], "lusk").warnings).not.toContain("No correlation");
  });

  test.each([
    [{lineSettings: {Moter: {model: "mack"}}}, 'settings for a line that was not given. There is no line "Moter"'],
    [{correlations: [{lines: ["Motor", "Propety"], value: 0.5}]}, 'Did you mean "Property"?']
  ])("%j is refused, never dropped", (byLine, message) => {
    expect(() => valued(unlikeLines, "lusk", {}, byLine)).toThrow(message);
  });
});

describe("settings by line", () => {
  test("a line in a book is valued as it would be alone on its settings", () => {
    const own = {model: "bootstrap", ifrs17Level: 0.9, riskFreeRate: 0.01};
    const book = valued(pair, "ifrs-17", {riskFreeCurve: risingCurve}, {lineSettings: {Liability: own}});
    expect(book.valuation.lines[1]).toEqual(valued([pair[1]], "ifrs-17", own).valuation.lines[0]);
    expect([book.alone[0].model, book.whole.model]).toEqual(["mack", "several"]);
    expect(book.warnings).toContain("The lines differ in ifrs17Level");
  });

  test("a setting on which all the lines agree is the whole's too", () => {
    const lineSettings = {Property: {ifrs17Level: 0.9}, Liability: {ifrs17Level: 0.9}};
    expect(valued(pair, "ifrs-17", {}, {lineSettings}).whole.confidenceLevel).toBeCloseTo(0.9, 2);
  });

  test("a line may be a typed pattern of its own, beside the triangles", () => {
    const lineSettings = {Typed: {model: "pattern", patternPayments: [104]}};
    const {alone, whole} = valued([pair[0], {name: "Typed"}], "ifrs-17", {}, {lineSettings});
    expect(whole.bestEstimate - alone[0].bestEstimate).toBeCloseTo(104 / 1.04 ** 0.5, 7);
    expect(alone[1].origins).toEqual([]);
  });
});

describe("by origin", () => {
  const line = [unlikeLines[2]];
  const originsBy = (id) => {
    const {alone, valuation} = valued(line, id);
    return {...alone[0], fit: valuation.lines[0].models.mack};
  };
  const worth = (payments, rate, at = 0) =>
    sum(payments.slice(at), (amount, year) => amount / (1 + rate) ** (year + 0.5));

  test("a cut in the rate gives each origin the margin of its own payments", () => {
    const {origins, fit} = originsBy("rate-cut");
    expect(origins).toEqual(
      fit.origins.map(({origin, payments}) => ({
        origin,
        bestEstimate: expect.closeTo(worth(payments, 0.04), 7),
        margin: expect.closeTo(worth(payments, 0.01) - worth(payments, 0.04), 7)
      }))
    );
  });

  test("a Solvency margin charges each origin for its own run-off", () => {
    const {origins, fit, capital, bestEstimate} = originsBy("solvency-ii");
    const charged = ({payments}) =>
      sum(range(7), (year) => ((0.06 * capital[0]) / bestEstimate) * worth(payments, 0.04, year) * 1.04 ** -(year + 1));
    expect(origins.map(({margin}) => margin)).toEqual(close(fit.origins.map(charged)));
  });

  test("a percentile is shared by covariance", () => {
    const {origins, fit, margin} = originsBy("ifrs-17");
    expect(origins.map((origin) => origin.margin)).toEqual(
      close(fit.origins.map((each) => margin * each.varianceShare))
    );
  });
});
