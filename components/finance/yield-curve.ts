import {bisectLeft} from "d3";

/** Annually compounded spot rates, by ascending maturity in years. One point is a flat rate. */
export type YieldCurve = readonly {readonly maturity: number; readonly rate: number}[];

/** In years: beyond any payment, and any maturity that a curve may have. */
const FAR_OUT = 250;

export function flatCurve(rate: number): YieldCurve {
  return [{maturity: 1, rate}];
}

/** The spot rate at `time`. Forward rates are constant between maturities, and the spot rate is flat beyond them. */
export function spotRate(curve: YieldCurve, time: number): number {
  const last = curve[curve.length - 1];
  if (time <= curve[0].maturity) return curve[0].rate;
  if (time >= last.maturity) return last.rate;
  const index = bisectLeft(
    curve.map(({maturity}) => maturity),
    time
  );
  const [before, after] = [curve[index - 1], curve[index]];
  const share = (time - before.maturity) / (after.maturity - before.maturity);
  const growth =
    (1 - share) * before.maturity * Math.log1p(before.rate) + share * after.maturity * Math.log1p(after.rate);
  return Math.expm1(growth / time);
}

export function discountFactor(curve: YieldCurve, time: number): number {
  return (1 + spotRate(curve, time)) ** -time;
}

/** The annual rate earned between two future times. */
export function forwardRate(curve: YieldCurve, from: number, to: number): number {
  return (discountFactor(curve, from) / discountFactor(curve, to)) ** (1 / (to - from)) - 1;
}

/** The curve with `change` added to every spot rate. */
export function shiftCurve(curve: YieldCurve, change: number): YieldCurve {
  return curve.map(({maturity, rate}) => ({maturity, rate: rate + change}));
}

/** The spot rates that a curve expects `years` from now. */
export function forwardCurve(curve: YieldCurve, years: number): YieldCurve {
  if (curve.length === 1) return curve;
  // A last point far out keeps the final forward rate, which a flat spot rate beyond the end would not.
  const maturities = [...curve.map(({maturity}) => maturity - years).filter((left) => left > 0), FAR_OUT];
  return maturities.map((maturity) => ({maturity, rate: forwardRate(curve, years, years + maturity)}));
}
