import {type Difference, mismatch, placeOf, textOf} from "../differences.ts";

const NUMBER = /\(?\d(?:[\d,.]*\d)?%?\)?/g;
const SENTENCES = "main section > p, figcaption > span, figure p:not(.exhibit-key), #exhibit-warnings td";
const RANGE_OF_METHODS =
  /^On the same liability, \d+ other methods give margins from (\S+) to (\S+)[,.](?: leaving\D*)?$/;
const COUNT_OF_WARNINGS = /^The section Warnings lists (one|\d+) [^\d]*(\d+)?/;

export function numbersIn(text: string): string[] {
  return text.match(NUMBER) ?? [];
}

/**
 * Checks the figures in sentences. One that is worded as it is today must have today's figures. One that has been
 * reworded cannot be paired, and is only counted; in the summary, its figures must still be among the summary's.
 */
export function checkSentences(shown: Document, fresh: Document): {unchecked: number; found: Difference[]} {
  const ours = sentencesOf(fresh);
  const inSummary = new Set(ours.filter(({section}) => section === "summary").flatMap(({text}) => numbersIn(text)));
  const found: Difference[] = [];
  let unchecked = 0;
  for (const {at, text, home, section} of sentencesOf(shown)) {
    const note = (finding: string): number => found.push({...placeOf(at), finding});
    const counted = COUNT_OF_WARNINGS.exec(text);
    const twins = ours.filter((own) => own.home === home && formOf(own.text) === formOf(text));
    if (!counted && twins.some((own) => own.text === text)) continue;
    if (counted) {
      const listed = shown.querySelectorAll("#exhibit-warnings tbody tr").length;
      const said = (Number(counted[1]) || 1) + Number(counted[2] ?? 0);
      if (said !== listed) note(`it counts ${said} warnings, but the report lists ${listed}`);
    } else if (isAmongMargins(text, shown)) {
      unchecked++;
    } else if (twins.length > 0 && (section !== "warnings" || twins.length === 1)) {
      note(mismatch(text, twins[0].text));
    } else if (section === "summary") {
      const stray = numbersIn(text).find((number) => !inSummary.has(number));
      if (stray) note(`it shows "${stray}", which the recomputation does not give`);
    } else {
      unchecked++;
    }
  }
  return {unchecked, found};
}

/** The range of the other methods leaves out those with a warning, which are not the same now. Its ends are margins shown. */
function isAmongMargins(text: string, shown: Document): boolean {
  const ends = RANGE_OF_METHODS.exec(text)?.slice(1);
  const table = [...shown.querySelectorAll('figure[data-exhibit$="-margins"]')].at(-1);
  const margins = [...(table?.querySelectorAll('[data-column="margin"]') ?? [])].map(textOf);
  return ends?.every((end) => margins.includes(end)) ?? false;
}

function formOf(text: string): string {
  return text.replace(NUMBER, "#");
}

/** Those that hold a figure. `home` is the exhibit, or else the section. A warning keeps the line that it opens with. */
function sentencesOf(page: Document): {at: Element; text: string; home?: string; section?: string}[] {
  return [...page.querySelectorAll(SENTENCES)].flatMap((at) => {
    const section = at.closest("section")?.querySelector("h2")?.id;
    const home =
      at
        .closest("figure")
        ?.getAttribute("data-exhibit")
        ?.replace(/-part-\d+$/, "") ?? section;
    const whole = textOf(at).slice(at.querySelector("sup") ? textOf(at).indexOf(" ") + 1 : 0);
    const texts = section === "warnings" ? [whole] : whole.split(/(?<=\.) (?=[A-Z])/);
    return texts.filter((text) => /\d/.test(text)).map((text) => ({at, text, home, section}));
  });
}
