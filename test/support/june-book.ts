import {readFileSync} from "node:fs";
import {csvFormatRows} from "d3";
import {expect} from "vitest";
import {longRows} from "../../components/reading/long-rows.ts";
import {lineAsAt} from "../../components/triangles/diagonals.ts";
import {run, scratch} from "./command.ts";
import {parse} from "./reports.ts";
import {smoothBook} from "./smooth-book.ts";

/** Each line's size, the months over which it pays, how ragged it is, and its own settings. */
export const BOOK = {
  Property: [900, 5, 0.01, {model: "mack", solvencySegment: "fire-property"}],
  Motor: [400, 11, 0.02, {model: "bootstrap", solvencySegment: "motor-liability"}],
  Liability: [60, 26, 0.05, {model: "csr", solvencySegment: "general-liability"}],
  Marine: [15, 15, 0.08, {model: "mack", solvencySegment: "marine-aviation-transport", riskFreeRate: 0.05}]
};
export const NAMES = Object.keys(BOOK);
export const MATRIX = [
  [1, 0.25, 0.1, 0.5],
  [0.25, 1, 0.5, 0.3],
  [0.1, 0.5, 1, 0.2],
  [0.5, 0.3, 0.2, 1]
];

export const atJune = Object.entries(BOOK).map(([name, [size, months, ragged]], k) => {
  const noise = (row, age) => size * (1 + ragged * Math.sin(3 * row + age + k) * Math.exp(-age / (2 * months)));
  const {paid, premium} = smoothBook((delay) => 1 - Math.exp(-delay / months), 6, {noise}).line;
  return {name, paid, premium: premium.map((amount) => size * amount)};
});
export const atDecember = atJune.map((line) => lineAsAt(line, 12 * 2024));

export function assumptionsAt(latest, shift) {
  const selections = [
    {origin: `${latest}`, method: "bornhuetter-ferguson", lossRatio: 0.72},
    {origin: `${latest - 1}`, method: "cape-cod"}
  ];
  const riskFreeCurve = [1, 3, 10].map((maturity) => ({maturity, rate: shift + 0.02 + 0.002 * maturity}));
  return JSON.stringify({
    format: 2,
    settings: {simulations: 1000, solvencyCapital: "standard-formula", allocation: "euler", riskFreeCurve},
    lineSettings: Object.fromEntries(NAMES.map((name) => [name, BOOK[name][3]])),
    judgments: Object.fromEntries(NAMES.map((name) => [name, {selections}]))
  });
}

export const files = () =>
  scratch({
    "june.csv": csvFormatRows(longRows(atJune)),
    "december.csv": csvFormatRows(longRows(atDecember)),
    "june.json": assumptionsAt(2024, 0.005),
    "december.json": assumptionsAt(2023, 0),
    "matrix.csv": csvFormatRows([["", ...NAMES], ...MATRIX.map((row, k) => [NAMES[k], ...row])]),
    "impossible.csv": "Motor,Marine,0.9\nMotor,Property,0.9\n"
  });

export function succeed(...args) {
  const {status, stdout, stderr} = run(...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

export function figuresOf(path) {
  const page = parse(readFileSync(path, "utf8"));
  return (exhibit, row, column) => {
    const cell = page.querySelector(`[data-exhibit="${exhibit}"] [data-row="${row}"] [data-column="${column}"] .value`);
    return Number((cell?.textContent ?? "0").replace("(", "-").replace(/[,)]/g, ""));
  };
}
