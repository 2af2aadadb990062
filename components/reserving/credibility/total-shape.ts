import type {Outcome} from "./outcomes.ts";

/** Before the stretch, the total departs from its centre by about spread × gain × (exp(bend × score) − 1) / bend. */
export interface TotalShape {
  readonly gain: number;
  readonly bend: number;
  /** The mean of the origins' slopes, added up. */
  readonly slope: number;
}

/** Regresses the departure on the score and on its square. Opposite pairs of simulations keep the two apart. */
export class ShapeFit {
  private readonly sums = {
    count: 0,
    slope: 0,
    line: 0,
    lineWeight: 0,
    curve: 0,
    curveWeight: 0,
    variance: 0,
    shift: 0,
    shiftSquared: 0
  };
  private firstCentre: number | undefined;

  add({score, departure, spread, centre, slopes}: Outcome): void {
    const {sums} = this;
    this.firstCentre ??= centre;
    sums.count++;
    for (const slope of slopes) sums.slope += slope;
    sums.line += score * departure;
    sums.lineWeight += score ** 2 * spread;
    sums.curve += (score ** 2 - 1) * departure;
    sums.curveWeight += (score ** 2 - 1) * score ** 2 * spread;
    sums.variance += spread ** 2;
    sums.shift += centre - this.firstCentre;
    sums.shiftSquared += (centre - this.firstCentre) ** 2;
  }

  /** The gain also carries the spread of the centre over the draws of θ. */
  result(): TotalShape {
    const {count, line, lineWeight, curve, curveWeight, variance, shift, shiftSquared} = this.sums;
    const slope = this.sums.slope / count;
    if (!(lineWeight > 0 && line > 0 && curveWeight > 0)) return {gain: 1, bend: 0, slope};
    const bend = Math.max(0, (2 * curve) / curveWeight / (line / lineWeight));
    const steepness = (line / lineWeight) * Math.exp(-(bend ** 2) / 2);
    return {
      gain: Math.hypot(steepness, Math.sqrt(Math.max(0, shiftSquared - shift ** 2 / count) / variance)),
      bend,
      slope
    };
  }
}
