import {isUnavailable, type Unavailable} from "../errors.ts";
import type {Method} from "../margins/method.ts";
import {methods} from "../margins/registry.ts";
import {byId} from "../settings.ts";
import {moneyOf} from "../triangles/money.ts";
import type {Money, ViewKind} from "../triangles/triangle.ts";
import {wholeViewsOf} from "../triangles/views.ts";
import type {Assumptions} from "./assumptions.ts";
import {discountedAt, type Portfolio, portfoliosOf, settingsOf} from "./portfolio.ts";
import {marginOf} from "./portfolio-margin.ts";
import {COMBINED, COMBINED_GROSS} from "./sets-of-lines.ts";
import type {Simulation} from "./simulation.ts";
import type {ById} from "./valuation.ts";

/** One line of business, or all of them together, from the three sides of its reinsurance. */
export interface Reinsured extends Money {
  readonly name: string;
  readonly methods: ById<ThreeViews>;
}

export type ThreeViews = Readonly<Record<ViewKind, Figures>>;

interface Figures {
  readonly bestEstimate: number;
  readonly margin: number;
}

/** Each line that has its three views, and then the whole book where it combines both gross and net. */
export function valueReinsurance(simulation: Simulation, assumptions: Assumptions): Reinsured[] {
  const portfolios = portfoliosOf(simulation, assumptions);
  const lines = wholeViewsOf(simulation.lines).map(({of, gross, net, ceded}) => [of, gross.name, net.name, ceded.name]);
  return [...lines, [COMBINED, COMBINED_GROSS, COMBINED]].flatMap(([name, ...views]) => {
    const sides = views.flatMap((view) => portfolios.filter((portfolio) => portfolio.name === view));
    if (sides.length < views.length) return [];
    const valued = simulation.methods.map((id) => [id, threeViews(sides, byId(methods, "method", id), assumptions)]);
    return {name, ...moneyOf(sides[0]), methods: Object.fromEntries(valued)};
  });
}

/** `sides` are gross and net, and for one line its ceded view, which knows when the two cannot be compared. */
function threeViews(sides: readonly Portfolio[], method: Method, assumptions: Assumptions): ThreeViews | Unavailable {
  const figures: Figures[] = [];
  for (const side of sides) {
    const settings = settingsOf(side, assumptions);
    const result = marginOf(side, method, settings);
    if (isUnavailable(result)) return result;
    figures.push({bestEstimate: discountedAt(side, settings).bestEstimate, margin: result.margin});
  }
  const [gross, net] = figures;
  return {gross, ceded: {bestEstimate: gross.bestEstimate - net.bestEstimate, margin: gross.margin - net.margin}, net};
}
