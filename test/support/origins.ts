import {sum} from "d3";
import {expect} from "vitest";
import {mack} from "../../components/reserving/mack.ts";
import {defineModel} from "../../components/reserving/model.ts";

/** A user's model that returns only what a released Liability held. */
export const plainModel = defineModel({
  id: "plain",
  title: "Plain",
  source: "",
  summary: "",
  parameters: mack.parameters,
  fit(line, settings) {
    const {ultimate, unpaid, standardError, payments, simulations, origins} = mack.fit(line, settings);
    return {
      ...{model: "plain", ultimate, unpaid, standardError, payments, simulations, notes: [], warnings: []},
      origins: origins.map(({origin, paid, ultimate, standardError}) => ({origin, paid, ultimate, standardError}))
    };
  }
});

/** Payments add up by origin and by period, and the variance shares add up to 1. */
export function expectToTie({origins, payments, simulations, ultimate, unpaid, standardError}) {
  const close = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(1e-9 * (1 + Math.abs(ultimate)));
  close(
    sum(origins, (origin) => origin.ultimate),
    ultimate
  );
  close(
    sum(payments, ({amount}) => amount),
    unpaid
  );
  for (const origin of origins) close(sum(origin.payments), origin.ultimate - origin.paid);
  for (const [period, {amount}] of payments.entries())
    close(
      sum(origins, (origin) => origin.payments[period]),
      amount
    );
  if (standardError > 0) expect(sum(origins, ({varianceShare}) => varianceShare)).toBeCloseTo(1, 9);
  expect(simulations.every(Number.isFinite) && Number.isFinite(standardError)).toBe(true);
}
