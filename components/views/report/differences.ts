import {cellAt} from "../../exhibits/exhibit.ts";
import {RECORD_ID} from "../../exhibits/report/record.ts";
import {exhibitsOf, type Report} from "../../exhibits/report/report.ts";
import {decimalsOf, type Format, formatNumber} from "../../format.ts";
import {fitPage} from "./fit-page.ts";

export interface Difference {
  /** The id of the section, where it lies in one. */
  readonly section?: string;
  readonly place: string;
  readonly finding: string;
}

/** A figure in a table: its column's heading, and each way in which a correct report may show it. */
type Figures = ReadonlyMap<string, {readonly heading: string; readonly texts: readonly string[]}>;

/** JavaScript engines differ in the last digits of powers and logarithms. */
export const ENGINE_TOLERANCE = 1e-9;
const PIXEL_TOLERANCE = 0.01;
const NUMBER = /-?\d*\.?\d+(?:e[-+]?\d+)?/g;
const QUOTED_LENGTH = 70;

/**
 * Where a report's page departs from the page computed afresh. Every element counts, styles included, since a figure
 * can be changed by hiding it as well as by retyping it.
 */
export function differences(shown: Document, fresh: Document, report: Report): {figures: number; found: Difference[]} {
  const figures = figuresOf(report);
  const found = new Map<string, Difference>();
  const note = (at: Element | null, finding: string): void => {
    const difference = {
      ...placeOf(at, figures.get(cellKey(at))?.heading),
      finding: at?.closest("svg") ? "the chart is drawn differently" : finding
    };
    if (!found.has(difference.place)) found.set(difference.place, difference);
  };

  function compareChildren(theirs: Node, ours: Node, at: Element | null): void {
    const [given, expected] = [keyedChildren(theirs), keyedChildren(ours)];
    for (const [key, node] of given) if (!expected.has(key)) note(at, `${describe(node)} has been added`);
    for (const [key, node] of expected) {
      const twin = given.get(key);
      if (!twin) note(isElement(node) ? node : at, `${describe(node)} is missing`);
      else if (isElement(twin) && isElement(node)) compareElements(twin, node);
      else compareText(textOf(twin), textOf(node), at);
    }
    const order = (of: typeof given, within: typeof given): string =>
      [...of.keys()].filter((key) => within.has(key)).join();
    if (order(given, expected) !== order(expected, given)) note(at, "its parts are in another order");
  }

  function compareElements(theirs: Element, ours: Element): void {
    if (ours.id !== RECORD_ID) compareChildren(theirs, ours, ours);
    const names = new Set([...theirs.getAttributeNames(), ...ours.getAttributeNames()]);
    const changed = [...names].find((name) => !sameAttribute(theirs, ours, name));
    if (changed) note(ours, `its "${changed}" attribute has been changed`);
  }

  function compareText(theirs: string, ours: string, at: Element | null): void {
    if (theirs === ours || figures.get(cellKey(at))?.texts.includes(theirs)) return;
    note(at, mismatch(theirs, ours));
  }

  compareChildren(shown, fresh, null);
  return {figures: figures.size, found: [...found.values()]};
}

function figuresOf(report: Report): Figures {
  const tables = exhibitsOf(report)
    .flatMap(fitPage)
    .filter((exhibit) => exhibit.kind === "table");
  return new Map(
    tables.flatMap((table) =>
      table.rows.flatMap((row) =>
        table.columns.flatMap((column) => {
          const {value, format} = cellAt(table, row, column);
          if (typeof value !== "number") return [];
          const texts = roundings(value, format);
          const heading = column.group ? `${column.group}: ${column.label}` : column.label;
          return [[JSON.stringify([table.id, row.key, column.key]), {heading, texts}] as const];
        })
      )
    )
  );
}

/** Only a figure on the very edge of rounding may go either way, so an edit to its last digit is caught. */
export function roundings(value: number, format: Format): string[] {
  const lastPlace = 10 ** -decimalsOf(format) / (format.unit === "rate" ? 100 : 1);
  const slack = Math.min(ENGINE_TOLERANCE * Math.abs(value), lastPlace / 100);
  return [value - slack, value + slack].map((near) => formatNumber(near, format));
}

export function mismatch(theirs: string, ours: string): string {
  const from = Math.max(0, [...ours].findIndex((character, i) => character !== theirs[i]) - QUOTED_LENGTH / 2);
  return `it shows ${quote(theirs, from)}, but the recomputation gives ${quote(ours, from)}`;
}

function cellKey(at: Element | null): string {
  return JSON.stringify(
    ["exhibit", "row", "column"].map((name) => at?.closest(`[data-${name}]`)?.getAttribute(`data-${name}`))
  );
}

export function placeOf(at: Element | null, column?: string): Omit<Difference, "finding"> {
  if (at?.closest("head")) return {place: at.closest("style") ? "The style sheet" : "The head of the file"};
  const heading = at?.closest("section")?.querySelector("h2");
  if (!at || !heading)
    return {place: at?.closest("header") ? "The title page" : at?.closest("nav") ? "The contents" : "The page"};
  let part = at.closest("section > *");
  while (part && part.localName !== "h3") part = part.previousElementSibling;
  const row = at.closest("tbody tr")?.querySelector("th");
  const steps = [part ?? heading, at.closest("figure")?.querySelector(".exhibit-title"), row];
  const names = [...steps.map((step) => step && textOf(step)), column];
  return {section: heading.id, place: names.filter(Boolean).join(" > ")};
}

/** Children are paired by what they are, so that one removed row does not put all that follow out of step. */
function keyedChildren(parent: Node): Map<string, Node> {
  const counts = new Map<string, number>();
  const children = [...parent.childNodes].filter((node) => isElement(node) || textOf(node) !== "");
  return new Map(
    children.map((node) => {
      const names = isElement(node) ? ["id", "data-row", "data-column"].map((name) => node.getAttribute(name)) : [];
      const kind = JSON.stringify([node.nodeName, ...names]);
      const count = (counts.get(kind) ?? 0) + 1;
      counts.set(kind, count);
      return [`${kind} ${count}`, node];
    })
  );
}

function sameAttribute(theirs: Element, ours: Element, name: string): boolean {
  const unset = name === "transform" ? "translate(0,0)" : undefined;
  const [given, expected] = [theirs, ours].map((element) => element.getAttribute(name) ?? unset);
  if (given === undefined || expected === undefined || given === expected || !ours.closest("svg"))
    return given === expected;
  // On a screen of ordinary density, Plot shifts its marks by half a pixel to sharpen them.
  const allowed = PIXEL_TOLERANCE + (name === "transform" ? 0.5 : 0);
  const [a, b] = [given, expected].map((text) => text.match(NUMBER)?.map(Number) ?? []);
  const sameShape = given.replace(NUMBER, "0") === expected.replace(NUMBER, "0");
  return sameShape && a.every((value, i) => Math.abs(value - b[i]) <= allowed);
}

function isElement(node: Node): node is Element {
  return node.nodeType === node.ELEMENT_NODE;
}

/** Mail and version control may change line endings. */
export function textOf(node: Node): string {
  return (node.textContent ?? "").replace(/\s+/g, " ").trim();
}

function describe(node: Node): string {
  return textOf(node) ? quote(textOf(node), 0) : `an element <${node.nodeName.toLowerCase()}>`;
}

function quote(text: string, from: number): string {
  const to = from + QUOTED_LENGTH;
  return `"${from > 0 ? "…" : ""}${text.slice(from, to)}${to < text.length ? "…" : ""}"`;
}
