import {type RollForward, total} from "../../accounting/roll-forward.ts";
import type {Assumptions} from "../../valuation/assumptions.ts";
import {entryFor} from "../../valuation/comparison.ts";
import {firstRollForward} from "../../valuation/first-release/roll-forward.ts";
import {valueAsFirstReleased} from "../../valuation/first-release/value.ts";
import {COMBINED} from "../../valuation/portfolio.ts";
import {rollForwardChart, rollForwardTable} from "../roll-forward.ts";
import type {Movements} from "./movements.ts";
import type {ReportRecord} from "./record.ts";
import {findingsOf, type Report, reportOf} from "./report.ts";
import {type Findings, partFor} from "./section.ts";

/** A report of release 0.1 again: that release's figures under their own keys, in today's words. */
export function firstReleaseReport(
  stored: ReportRecord,
  assumptions: Assumptions
): {report: Report; findings: Findings} {
  const {simulation, together} = valueAsFirstReleased(stored.reading.lines, assumptions, stored.scope);
  const apart = findingsOf(stored, assumptions, simulation);
  const all = together && {
    name: COMBINED,
    tag: "all",
    ...together,
    entry: entryFor(together.comparison, apart.method.id)
  };
  const uncombined = {lines: [], correlations: [], methods: {}};
  const combined = together?.combined ?? (stored.reading.lines.length > 1 ? uncombined : undefined);
  const findings = {
    ...apart,
    valuation: {...apart.valuation, combined},
    reported: [...apart.reported, ...(all ? [all] : [])]
  };
  return {report: reportOf(findings, firstMovements(findings)), findings};
}

/** Its last table added the lines with no credit for diversification. */
function firstMovements({record: {prior, selected}, reported}: Findings): Movements {
  const none = {sections: [], steps: new Map(), warnings: []};
  if (!prior) return none;
  const rolled = reported.flatMap((line) => {
    const steps = firstRollForward(prior.snapshot, selected, line.name);
    return steps ? {line, steps} : [];
  });
  const parts = rolled.map(({line, steps}) => partFor(line, [rollForwardTable(steps), rollForwardChart(steps)]));
  if (rolled.length > 1) {
    const keys = Object.keys(rolled[0].steps) as (keyof RollForward)[];
    const sums = Object.fromEntries(keys.map((key) => [key, total(rolled.map(({steps}) => steps[key]))]));
    const table = {
      ...rollForwardTable(sums as Record<keyof RollForward, RollForward["opening"]>),
      id: "sum-roll-forward"
    };
    parts.push({title: "Sum of the lines", exhibits: [table]});
  }
  return {...none, sections: [{id: "roll-forward", title: "Roll-forward", parts}]};
}
