import {type Cell, textOf, wordsOf} from "../cells/sheet.ts";
import {MEASURES, type Measure} from "../reading.ts";

// Each pattern is matched against a heading's lower-case words. A list runs from the surest sign to the weakest.

const PERIOD = "(year|yr|quarter|qtr|half|month|period|date)";

export const ORIGIN = [
  new RegExp(
    `\\b(origin(?!al)|accident|acc ?${PERIOD}|underwriting|uw|occurrence|cohort|(loss|policy|report|exposure|injury|notification) ?${PERIOD}|${PERIOD} of (loss|account)|(ay|aq|uy|py|yoa)\\b|anfall|schadenjahr|survenance)`
  ),
  new RegExp(`^((fiscal )?${PERIOD}|fy|jahr|annee)$`)
];

export const DEVELOPMENT = [
  new RegExp(
    `\\b(valuation|eval|as ?(at|of)\\b|calendar|cy\\b|(cal|val|statement|transaction|payment|paid) ?${PERIOD})`
  ),
  /\b(age|maturity|months)\b/,
  /\b(dev|(lag|delay|dy|duration)\b|abwicklung|entwicklung)/
];

export const LINE =
  /^(lines?|lob|class|segment|portfolio|product|coverage|business|branch|company|entity|triangle|sparte)\b|\b(line|lob|class|segment)$|^lineofbusiness$/;
export const PREMIUM = [
  /\bnet\b.*\bearned|\bearned\b.*\bnet\b|^nep$/,
  /\bearned|^[g]?ep$/,
  /\bprem|\bpramie|^primes?$/
];
export const NOT_PREMIUM = /unearned|ceded|ratio|\brate\b/;
export const AMOUNT = /\b(values?|amounts?|loss(es)?|claims?|cum|cumulative|incr|incremental)\b/;
const NOT_AN_AMOUNT =
  /\b(counts?|numbers? of|ratios?|factors?|ldfs?|age to age|frequency|severity|averages?|ultimates?|ibnr|bulk)\b/;
const RESERVE = /\b(outstanding|case (reserves?|estimates?)|os)\b/;
export const PRIOR = /\b(prior|earlier|before|pre)\b/;

const MEASURE_WORDS: Readonly<Record<Measure, RegExp>> = {
  paid: /\b(cum)?paid|\bpayments?\b|\bzahlung/,
  incurred: /\b(cum)?incur|(?<!\bas )\breported\b(?! (at|on|to|by)\b)/
};

export function measuresIn(text: Cell): Measure[] {
  return MEASURES.filter((measure) => MEASURE_WORDS[measure].test(wordsOf(text)));
}

/** The one measure that a text names, if it names just one. "Incurred (paid plus case)" names incurred. */
export function measureIn(text: Cell): Measure | undefined {
  const all = measuresIn(text);
  const named = all.length > 1 ? measuresIn(textOf(text).replace(/[(=].*/, "")) : all;
  return named.length === 1 ? named[0] : undefined;
}

export function amountsIn(text: Cell): "cumulative" | "incremental" | undefined {
  const words = wordsOf(text);
  const incremental = /\b(incr\b|increment|non ?cum|not cum)/.test(words);
  const cumulative = /(?<!non |not )\bcum(\b|ul|paid|incur)|\bto date\b/.test(words);
  return incremental === cumulative ? undefined : incremental ? "incremental" : "cumulative";
}

/** Whether a title or heading speaks of counts, ratios or reserves, and so not of paid or incurred amounts. */
export function namesOtherFigures(text: Cell): boolean {
  const words = wordsOf(text);
  return NOT_AN_AMOUNT.test(words) || (RESERVE.test(words) && !MEASURE_WORDS.incurred.test(words));
}

export function isOriginHeading(cell: Cell): boolean {
  return ORIGIN.some((pattern) => pattern.test(wordsOf(cell)));
}
