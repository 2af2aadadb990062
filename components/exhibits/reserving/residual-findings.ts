import {greatest, groups, sum} from "d3";
import {formatNumber} from "../../format.ts";
import {normalQuantile} from "../../math/distributions.ts";
import {
  calendarYearTest,
  correlationTest,
  originTrendTest,
  type TestedCell,
  type TestResult
} from "../../reserving/assumption-tests.ts";

/** A chart's title, and the test behind it. */
export interface Finding {
  readonly title: string;
  readonly notes: readonly string[];
}

const LEVEL = 0.05;
const TOO_FEW = "There are too few figures to test.";

export function calendarYear({start, age}: TestedCell): number {
  return Math.ceil((start + age) / 12) - 1;
}

/** Mack's test sees diagonals that lean in general. One year that is far out is looked for as well. */
export function calendarFinding(cells: readonly (TestedCell & {readonly residual: number})[]): Finding {
  const test = calendarYearTest(cells);
  const years = groups(cells, calendarYear).map(([year, own]) => ({
    year,
    errors: sum(own, ({residual}) => residual) / Math.sqrt(own.length)
  }));
  const worst = greatest(years, ({errors}) => Math.abs(errors));
  const notes = test
    ? [
        `Mack's test for calendar-year effects: Z is ${test.statistic}, against ${figure(test.expected, 1)} expected and a 95% range of ${rangeOf(test, 0.95, 1)}.`
      ]
    : [];
  if (worst && Math.abs(worst.errors) > normalQuantile(1 - LEVEL / 2 / years.length)) {
    const far = `The mean of ${worst.year} is ${figure(Math.abs(worst.errors), 1)} standard errors from zero, which chance gives in any of ${years.length} years less than one time in twenty.`;
    return {title: `Residuals run ${worst.errors > 0 ? "high" : "low"} in ${worst.year}`, notes: [far, ...notes]};
  }
  if (!test) return {title: "Residuals by calendar year", notes: [TOO_FEW]};
  if (test.probability >= LEVEL) return {title: "Mack's test finds no calendar-year effect", notes};
  const leans = test.statistic < test.expected;
  return {
    title: leans
      ? "Mack's test finds calendar-year effects"
      : "Diagonals are more evenly mixed than chance would make them",
    notes
  };
}

export function trendFinding(ratios: readonly TestedCell[]): Finding {
  const test = originTrendTest(ratios);
  if (!test) return {title: "Residuals by origin", notes: [TOO_FEW]};
  return {
    title:
      test.probability < LEVEL
        ? `Link ratios ${test.statistic > 0 ? "rise" : "fall"} from one origin to the next`
        : "No trend by origin is found in the link ratios",
    notes: [
      `The rank correlation of link ratio with origin, pooled over the ages, is ${figure(test.statistic)}. With no trend its 95% range is ${rangeOf(test, 0.95)}.`
    ]
  };
}

/** Mack's own range is the 50% one, which half of all sound triangles leave. It is given, but the title rests on 95%. */
export function correlationFinding(ratios: readonly TestedCell[]): Finding | undefined {
  const test = correlationTest(ratios);
  if (!test) return undefined;
  return {
    title:
      test.probability < LEVEL
        ? `A high link ratio tends to be followed by a ${test.statistic > 0 ? "high" : "low"} one`
        : "No correlation between successive link ratios is found at the 5% level",
    notes: [
      `Mack's test for correlated factors: T is ${figure(test.statistic)}. With no correlation its 95% range is ${rangeOf(test, 0.95)}. It lies ${test.probability < 0.5 ? "outside" : "inside"} his stricter 50% range, ${rangeOf(test, 0.5)}.`
    ]
  };
}

function rangeOf({expected, variance}: TestResult, share: number, decimals?: number): string {
  const reach = normalQuantile((1 + share) / 2) * Math.sqrt(variance);
  return `${figure(expected - reach, decimals)} to ${figure(expected + reach, decimals)}`;
}

function figure(value: number, decimals = 3): string {
  return formatNumber(value, {unit: "factor", decimals});
}
