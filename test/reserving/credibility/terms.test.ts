import {expect, test} from "vitest";
import {STRUCTURE} from "../../../components/reserving/credibility/structure.ts";
import {termsOf} from "../../../components/reserving/credibility/terms.ts";
import {AT} from "../../../components/reserving/credibility/variances.ts";
import {about} from "../../support/figures.ts";

const patterns = {
  ...{gap: [0.9, 0.6, 0.3, 0.2, 0], toPay: [1.5, 0.7, 0.4, 0.1, 0], toReport: [0.3, -0.1, 0, 0, 0]},
  ...{unpaidShare: [0.8, 0.5, 0.2, 0.1, 0], caseShare: [0.6, 0.4, 0.25, 0.15, 0]}
};
const originsWith = (more) =>
  [0, 1, 2].map((year) => ({year, ageNow: 2 - year, excluded: [], lacksPremium: false, ...(year === 1 && more)}));
const termsFor = (origins, more) =>
  termsOf({origins, ages: [12, 24, 36], hasIncurred: true, hasPremium: true, ...more}, patterns, STRUCTURE);
const effects = (term, origin) => [0, 1, 2, 3].map((d) => term.effect(origin, d) ?? [0, 0]);
const [NONE, BOTH] = [
  [0, 0],
  [1, 1]
];

test("an excluded link frees a step and a piece of news, and no premium frees the level, in that origin alone", () => {
  const origins = originsWith({excluded: [2], lacksPremium: true});
  const freed = termsFor(origins).slice(termsFor(originsWith()).length);
  expect(freed.map((term) => effects(term, origins[1]))).toEqual(
    about([
      [BOTH, BOTH, BOTH, BOTH],
      [NONE, NONE, BOTH, BOTH],
      [NONE, NONE, [0.6, 1], [0.8, 1]]
    ])
  );
  for (const term of freed) {
    expect(term).toMatchObject({spread: 1, persistence: 0, seenIn: 0});
    expect(effects(term, origins[0])).toEqual([NONE, NONE, NONE, NONE]);
  }
  const paidAlone = {hasIncurred: false};
  expect(termsFor(origins, paidAlone).length - termsFor(originsWith(), paidAlone).length).toBe(2);
});

test("the offset of the first two ages is left out where there are no others", () => {
  const origins = originsWith();
  expect(effects(termsFor(origins)[2], origins[0])).toEqual([BOTH, BOTH, NONE, NONE]);
  expect(effects(termsFor(origins, {ages: [12, 24]})[2], origins[0])).toEqual([NONE, NONE, NONE, NONE]);
});

test("inflation is news in its calendar year, times the share that was unpaid", () => {
  const origins = originsWith();
  const inflation = (more) => termsFor(origins, more).filter(({persistence}) => persistence === 0.9);
  expect(inflation().map(({spread}) => spread)).toEqual(about([0.05, ...Array(5).fill(0.05 * Math.sqrt(0.19))]));
  expect(effects(inflation()[2], origins[1])).toEqual(about([NONE, NONE, [0.3, 0.5], [0.4, 0.5]]));
  expect(effects(inflation({hasIncurred: false})[2], origins[1])).toEqual([NONE, NONE, [0.5, 0.5], [0.5, 0.5]]);
  expect(effects(inflation()[0], origins[1])).toEqual([NONE, NONE, NONE, NONE]);
});

test("a term is first seen when a diagonal reaches its calendar year, or the oldest origin its age", () => {
  const seenIn = (variance, origins) =>
    termsFor(origins)
      .filter((term) => term.variance === variance)
      .map((term) => term.seenIn);
  expect(seenIn(AT.speed, originsWith())).toEqual([0, 0, 1, 2, 3, 4]);
  expect(seenIn(AT.development, originsWith())).toEqual([0, 0, 1, 2]);
  const older = originsWith().map((origin) => ({...origin, ageNow: origin.ageNow + 1}));
  expect(seenIn(AT.development, older)).toEqual([0, 0, 1, 1]);
});
