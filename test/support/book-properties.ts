import {max, sum} from "d3";
import {methods} from "../../components/margins/registry.ts";
import {assumptionsOf, withSettings} from "../../components/valuation/assumptions.ts";
import {simulate} from "../../components/valuation/simulate.ts";
import {value, valueSimulation} from "../../components/valuation/value.ts";

/** They judge risk against the best estimate, so a larger book is less averse to it. */
const SIZE_RELATIVE = ["van-slyke", "variance", "utility", "esscher", "policyholder-deficit", "marginal-surplus"];
/** One percentile can fall when a skewed line is added. */
const PERCENTILES = ["ifrs-17", "apra"];
/** Lines that rise and fall together, but not in proportion, have standard deviations that add to a little less. */
const BELOW_THE_SUM = ["standard-deviation", "apra"];

/** How many methods value the lines together, and the properties of a book that they break, as "property: method". */
export function checkProperties(lines, settings, scope = {models: []}) {
  const assumptions = (correlation) => assumptionsOf({...settings, correlation});
  const simulation = simulate(lines, assumptions(settings.correlation), scope);
  const [euler, proportional, marginal] = ["euler", "proportional", "marginal"].map((allocation) =>
    valueSimulation(simulation, withSettings(assumptions(settings.correlation), {allocation}))
  );
  const inStep = value(lines, assumptions(1), scope);
  const rearranged = value(
    lines.map(inThousandths).reverse(),
    assumptionsOf({...settings, allocation: "euler"}),
    scope
  );

  const valued = methods.filter(({id}) => euler.combined.methods[id]?.diversification);
  const broken = valued.flatMap(({id, simulate: slowStep}) => {
    const whole = euler.combined.methods[id];
    const {margin, monteCarloError, diversification, warnings = []} = whole;
    const alone = diversification.lines.map(({standalone}) => standalone);
    const size = sum(alone, Math.abs) + 1e-3 * Math.abs(whole.bestEstimate);
    const near = (a, b, share = 1e-9) => Math.abs(a - b) <= share * size;
    const noise = 3 * (monteCarloError + max(euler.lines, (line) => line.methods[id].monteCarloError ?? 0));
    const full = inStep.combined.methods[id];
    const other = rearranged.combined.methods[id];
    // Where futures all but tie, rounding in another unit ranks them otherwise, which draws another sample.
    const isAlike = (a, b) => near(a, b, 1e-5) || (slowStep && Math.abs(a - b) <= monteCarloError);
    const addsUp = ({combined}) => {
      const shares = combined.methods[id].diversification.lines.map(({allocated}) => allocated);
      return shares.includes(null) || near(sum(shares), margin);
    };
    const holds = {
      "no less than any part":
        Math.min(...alone) < 0 ||
        margin + noise + 1e-9 * size >= max(alone) ||
        ([...SIZE_RELATIVE, ...PERCENTILES].includes(id) && warnings.some((text) => text.includes("need less than"))),
      "the sum at full correlation":
        SIZE_RELATIVE.includes(id) ||
        (BELOW_THE_SUM.includes(id)
          ? full.margin <= sum(alone) + 1e-9 * size
          : near(full.margin, sum(alone), slowStep ? 0.02 : 1e-9)),
      "full correlation stated beside it": near(whole.atFullCorrelation, full.margin, slowStep ? 0.02 : 1e-9),
      "order and unit change nothing":
        isAlike(other.margin / 1000, margin) &&
        other.diversification.lines
          .toReversed()
          .every(({allocated}, k) => isAlike(allocated / 1000, diversification.lines[k].allocated)),
      "allocations add up": [euler, proportional, marginal].every(addsUp),
      "origins add up": euler.lines
        .map((line) => line.methods[id])
        .every(
          ({origins, ...line}) =>
            !origins ||
            ["bestEstimate", "margin"].every((key) =>
              near(
                sum(origins, (each) => each[key]),
                line[key]
              )
            )
        )
    };
    return Object.entries(holds).flatMap(([property, held]) => (held ? [] : `${property}: ${id}`));
  });
  return {checked: valued.length, broken};
}

function inThousandths({paid, incurred, premium, ...line}) {
  const times = (amount) => (amount === null ? null : 1000 * amount);
  const scaled = (triangle) => ({...triangle, values: triangle.values.map((row) => row.map(times))});
  return {
    ...line,
    ...(paid && {paid: scaled(paid)}),
    ...(incurred && {incurred: scaled(incurred)}),
    ...(premium && {premium: premium.map(times)})
  };
}
