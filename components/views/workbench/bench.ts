import type {Judgment} from "../../reserving/judgment.ts";
import {isSame} from "../../settings.ts";
import type {Line} from "../../triangles/triangle.ts";
import {missingViews} from "../../triangles/views.ts";
import {type Assumptions, judgmentFor, type LineSettings} from "../../valuation/assumptions.ts";
import {withStatedMoney} from "../../valuation/book-lines.ts";
import {moneyParameters} from "../../valuation/money-parameters.ts";
import {COMBINED, linesOfBook} from "../../valuation/sets-of-lines.ts";
import {acrossViews} from "../../valuation/views.ts";
import {lineParameter} from "../comparison/choices.ts";
import {setInputs, storedEntry, subscribe} from "../inputs/input-store.ts";
import {pageSettings} from "../work/page-work.ts";
import {toValue, type Work} from "../work/work.ts";
import {type WorkState, workState} from "../your-data/work-state.ts";
import {type FigureSource, figureSource} from "./figures.ts";
import {type Sections, sections} from "./sections.ts";

/** What the workbench shows. A part that has not changed keeps its identity, so that nothing is redrawn for it. */
export interface Shown {
  /** As they were read, for a simulation or a file. */
  readonly given: readonly Line[];
  /** Each marked with its money, and after them any view that follows from two others. */
  readonly lines: readonly Line[];
  readonly assumptions: Required<Assumptions>;
  readonly method: string;
  /** A typed pattern stands in for the lines. */
  readonly typed: boolean;
  /** The lines, and then their total if they have one. */
  readonly names: readonly string[];
  /** The one of `names` that the reader has chosen. */
  readonly name: string;
  /** That line, or the first while the total is chosen. */
  readonly line: Line | undefined;
  /** Its judgment, with what it takes from its other views. */
  readonly judgment: Judgment;
}

/** What the parts of the workbench share. Any change raises `change`, once for all that happened at one time. */
export interface Bench extends EventTarget, Omit<FigureSource, "request"> {
  readonly state: WorkState;
  readonly shown: Shown;
  readonly sections: Sections;
  work(): Work;
  choose(name: string): void;
  /** Brings everything up to date now. */
  refresh(): void;
}

export async function openBench(): Promise<Bench> {
  const state = await workState();
  const {store} = state.page;
  const settings = pageSettings();
  let isDue = false;
  const {request, ...source} = figureSource(soon);
  const bench = Object.assign(new EventTarget(), source, {
    state,
    shown: look(),
    sections: sections(),
    work: () => store.timeline.present,
    choose: (name: string) => setInputs({line: keyOf(bench.shown.names, name)}),
    refresh,
    // As a subscriber, it lets the choice of line into the address.
    parameters: [lineParameter([])],
    changed: (keys: readonly string[]) => keys.includes("line") && soon()
  });

  function look(before?: Shown): Shown {
    const {data, ...work} = store.timeline.present;
    const asked = toValue({...work, lines: data?.reading.lines ?? []}, settings.value);
    const unlessSame = <Part>(part: Part, earlier: Part | undefined): Part =>
      isSame(part, earlier) ? (earlier as Part) : part;
    const assumptions = unlessSame(asked.assumptions, before?.assumptions);
    const keepsLines = asked.lines === before?.given && isSame(moneyIn(assumptions), moneyIn(before.assumptions));
    const lines = keepsLines ? before.lines : withViews(withStatedMoney(asked.lines, assumptions));
    const all = [...lines.map(({name}) => name), ...(linesOfBook(lines).length > 1 ? [COMBINED] : [])];
    const name = all.find((each) => keyOf(all, each) === storedEntry({key: "line"})) ?? all[0];
    const line = lines.find((each) => each.name === name) ?? lines.at(0);
    const judgment = line && judgmentFor(acrossViews({...assumptions, correlations: []}, lines), line.name);
    return {
      given: asked.lines,
      lines,
      assumptions,
      method: settings.value.method as string,
      typed: asked.typed,
      names: unlessSame(all, before?.names),
      name,
      line,
      judgment: unlessSame(judgment ?? {}, before?.judgment)
    };
  }

  function ask({given: lines, assumptions, method}: Shown): void {
    request({lines, assumptions, method});
  }

  function refresh(): void {
    const before = bench.shown;
    const now = look(before);
    bench.shown = now;
    // An answer that is known at once is drawn by this very pass.
    isDue = true;
    if (now.lines !== before.lines || now.assumptions !== before.assumptions || now.method !== before.method) ask(now);
    isDue = false;
    bench.dispatchEvent(new Event("change"));
    bench.sections.redraw();
  }

  function soon(): void {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => isDue && refresh());
  }

  subscribe(bench);
  store.addEventListener("change", soon);
  settings.addEventListener("input", soon);
  ask(bench.shown);
  return bench;
}

function keyOf(names: readonly string[], name: string): string {
  return name === COMBINED ? "all" : String(names.indexOf(name) + 1);
}

function withViews(lines: readonly Line[]): Line[] {
  return [...lines, ...missingViews(lines)];
}

function moneyIn({settings, lineSettings}: Required<Assumptions>): unknown {
  const stated = (own: LineSettings): unknown[] =>
    moneyParameters.flatMap(({key}) => (key in own ? [key, own[key]] : []));
  return [
    stated(settings),
    Object.entries(lineSettings).flatMap(([line, own]) => stated(own).map((each) => [line, each]))
  ];
}
