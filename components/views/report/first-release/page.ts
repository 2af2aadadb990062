import {fingerprint, RECORD_ID} from "../../../exhibits/report/record.ts";
import {type Difference, mismatch, placeOf, textOf} from "../differences.ts";

/** Hashes of the style sheets that release 0.1 wrote: the page's, and a chart's. */
const STYLES = [
  "f0bda3ee150622c509628b13a922a89df6b7e966e71b552d641a26b69bab7f2b",
  "bb60446da2cb1931e59eea8a841b228bd481cec5c3d516ef49d02077c5c3b4ce"
];

/** Everything that it put where. Anything else could hide a figure, or stand in for one. */
const MARKUP = [
  "html, head, body, head > meta, head > title, head > style",
  `body > header, body > nav, body > main, body > pre#${RECORD_ID}`,
  "header > :is(h1, dl), header > p.signature, header dt, header dd, .signature > span",
  "nav > h2, nav ol, nav li, nav a, span.number",
  "main > section, section > :is(h2, h3, p, figure.exhibit, div.formula, div.commentary), .formula > span",
  "figure > :is(figcaption, p, div), figcaption > span, figure p > :is(strong, sup, span)",
  ".exhibit-table > :is(div, p), .exhibit-scroll > table, table > :is(thead, tbody), :is(thead, tbody) > tr",
  "tr > :is(th, td), th > span, td > span.value:only-child"
].join(", ");
const ATTRIBUTES: Readonly<Record<string, RegExp>> = {
  style: /^--label-width: ?\d+em;?$/,
  class: /^(?!.*signature)/,
  "data-note": /^[a-z,]+$/,
  hidden: /(?!)/
};

/** The page around the figures: its markup and styles, its title page, its headings for lines, and the commentary. */
export function checkPage(shown: Document, fresh: Document): Difference[] {
  const found: Difference[] = [];
  const note = (at: Element, finding: string): number => found.push({...placeOf(at), finding});
  for (const style of shown.querySelectorAll("style")) {
    if (!STYLES.includes(fingerprint(textOf(style)))) note(style, "it is not one that release 0.1 wrote");
  }
  const known = new Set(shown.querySelectorAll(MARKUP));
  for (const element of shown.querySelectorAll("*")) {
    if (element.closest("svg, math") || element.parentElement?.closest(".commentary")) continue;
    if (element.id === RECORD_ID || element.matches("header > p.signature")) continue;
    const changed = Object.keys(ATTRIBUTES).find(
      (name) => element.hasAttribute(name) && !ATTRIBUTES[name].test(element.getAttribute(name) ?? "")
    );
    if (!known.has(element)) note(element, `an element <${element.localName}> has been added`);
    else if (changed) note(element, `its "${changed}" attribute has been changed`);
  }

  for (const selector of ["h1", "header dd", ".commentary"]) {
    const [theirs, ours] = [shown, fresh].map((page) => [...page.querySelectorAll(selector)].map(textOf).join(" | "));
    const at = shown.querySelector(selector) ?? shown.documentElement;
    if (theirs !== ours) note(at, mismatch(theirs, ours));
  }
  for (const heading of shown.querySelectorAll("section > h3")) {
    const [twin, title] = [fresh.getElementById(heading.id), (each: Element) => textOf(each).replace(/^\S+ /, "")];
    const isOwn = twin && twin.nextElementSibling?.id === heading.nextElementSibling?.id;
    if (isOwn && heading.nextElementSibling?.id && title(heading) !== title(twin)) {
      note(heading, mismatch(title(heading), title(twin)));
    }
  }
  return found;
}
