import {cumsum, range} from "d3";
import {seededRandom} from "../components/math/random.ts";
import {annualTriangle, type Line} from "../components/triangles/triangle.ts";
import {exampleLines} from "../data/examples.ts";
import {fitAndMargin, MARGIN_COLUMNS, marginCells} from "./fit-and-margin.ts";
import {type Benchmark, figure, markdownTable} from "./measure.ts";

const PREMIUM = 10_000;

export const benchmark: Benchmark = {
  title: "The credibility model on 30 years, against its own ten",
  run() {
    const [ten, thirty] = [exampleLines[0], longTailedLine(30)].map((line) => fitAndMargin("credibility", line));
    return [
      markdownTable(
        ["Fit and exact margin", ...MARGIN_COLUMNS],
        [
          ["Insurer 353, 10 years", ...marginCells(ten)],
          ["Simulated, 30 years", ...marginCells(thirty)]
        ]
      ),
      `Thirty years take ${figure(thirty.seconds / ten.seconds, 1)} times as long (target: at most 15; aim: 8), and ${figure(thirty.megabytes)} MB (target: under 400).`
    ].join("\n\n");
  }
};

/** Each year pays a sixth of what is unpaid, and case reserves start at half of it and catch up. */
function longTailedLine(years: number): Line {
  const random = seededRandom(1, "long-tailed line");
  const noise = (spread: number): number => Math.exp(spread * random.normal());
  const origins = range(years).map((row) => {
    const ultimate = 0.7 * PREMIUM * noise(0.1);
    const unpaid = (age: number): number => ultimate * (5 / 6) ** age;
    const paid = [...cumsum(range(years - row), (age) => (unpaid(age) / 6) * noise(0.2))];
    return {paid, incurred: paid.map((amount, age) => amount + unpaid(age + 1) * (1 - 0.5 * 0.7 ** age) * noise(0.08))};
  });
  const [paid, incurred] = (["paid", "incurred"] as const).map((kind) =>
    annualTriangle(
      origins.map((origin) => origin[kind]),
      1981
    )
  );
  return {name: "Simulated", premium: origins.map(() => PREMIUM), paid, incurred};
}
