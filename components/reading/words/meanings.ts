// What a title or heading says of the figures beneath it.
import {least} from "d3";
import {type Money, VIEW_KINDS, type ViewKind} from "../../triangles/triangle.ts";
import {type Cell, textOf, wordsOf} from "../cells/sheet.ts";
import {MEASURES, type Measure} from "../reading.ts";
import {isWord, positionOf, says, without} from "./says.ts";

/** What a text may say that figures are, the more particular first: "paid claim counts" are counts. */
const QUANTITIES = [
  "lossRatio",
  "averages",
  "counts",
  "ratios",
  "projection",
  "ibnr",
  "ultimate",
  "incurred",
  "case",
  "paid",
  "premium",
  "reserves"
] as const;
export type Quantity = (typeof QUANTITIES)[number];

const ASIDE =
  /\b(excl\w*|incl\w*|ex|net of|gross of|before|after|without|less|hors|ohne|sin|zonder) (\w+ )?(ibne?r|bulk|salvage|subrogation|recoveries|commissions?|deductibles?|recours)( (and )?(ibne?r|bulk|subrogation|reserves?))*/g;
/** "# of claims" and "Reported (#)" count. "# Source" is a comment, and "Exhibit #3" a label. */
const NUMBER_SIGN = /# ?(of |(?=\p{L}+( claims)?$))|(?<=\p{L}) ?\(?#(?! ?[\p{L}\p{N}])/giu;
const LIMIT = /\b(limit\w*|capp?(ed)?|excess|xs|retention|deductible) (\w+ ){1,5}per claim/;
const TIMING = /\b(by|per|in which) (\w+ ){0,2}(incurred|reported|paid|payment)( (year|quarter|month|period|date))?\b/g;
const CURRENCY_CODE =
  /(?:\b|(?<=\b[kmKMT]))(USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|SEK|NOK|DKK|ZAR|INR|BRL|MXN)(?=[km]?n?\b)/;
const SYMBOLS: Readonly<Record<string, string>> = {"€": "EUR", "£": "GBP", US$: "USD", A$: "AUD", C$: "CAD", R$: "BRL"};

/** A text's words, less those that only qualify its subject: "excluding IBNR", "by incurred month". */
function subjectWords(text: Cell): string {
  const words = wordsOf(
    textOf(text)
      .replace(/\bPd\b/, "paid")
      .replace(NUMBER_SIGN, " count ")
      .replace(/(?<!\d ?)% ?(?=of |paid|reported|incurred|developed)/gi, " percent ")
  )
    .replace(/\b(settled|notified)\b/, (done) => (isMoney(text) ? (done === "settled" ? "paid" : "incurred") : done))
    .replace(LIMIT, " ")
    .replace(/\b(excl\w*|without|before|less) (case |outstanding )?(reserves?|estimates|outstandings?)\b/, " ")
    .replace(ASIDE, " ")
    .replace(TIMING, " ")
    .replace(/\bpaid premium|\bpremiums? paid/, "premium");
  const bare = without(["origin", "transactionDate", "reportDate"], words.replace(/\b(year) (end|to date)/, "$1$2"));
  return bare.replace(/\b(incurred|reported) (but not)/, "$2");
}

function isMoney(text: Cell): boolean {
  return /amount|cost|value|\p{Sc}/iu.test(textOf(text)) || CURRENCY_CODE.test(textOf(text));
}

/** Everything that a text says the figures are. An explanation in brackets counts only if nothing else does. */
export function quantitiesIn(text: Cell): Quantity[] {
  const among = (words: string): Quantity[] => QUANTITIES.filter((quantity) => positionOf(quantity, words) >= 0);
  const all = among(subjectWords(text));
  const before = among(subjectWords(textOf(text).replace(/[(=].*/, "")));
  const explains = all.includes("paid") && (all.includes("case") || all.includes("reserves"));
  if (
    before.length > 0 &&
    all.length > before.length &&
    (explains || (all.includes("incurred") && all.includes("paid")))
  )
    return before;
  const isSum = all.includes("incurred")
    ? among(subjectWords(textOf(text).replace(/(:| [-–] ).*/, ""))).join() === "incurred"
    : textOf(text).includes("+") || says("plus", text);
  if (explains && isSum) return ["incurred"];
  return all;
}

/** The one measure that a text names, if it names just one. "Incurred (paid plus case)" names incurred. */
export function measureIn(text: Cell): Measure | undefined {
  const quantities = quantitiesIn(text);
  const named = MEASURES.filter((measure) => quantities.includes(measure));
  if (named.length < 2) return named[0];
  // "Paid losses reported at year end" and "Incurred: paid plus case" open with their subject. "Paid and incurred" has none.
  const words = subjectWords(text);
  if (
    /\b(paid|incurred|reported) (\w+ )?(and|or|vs|v|to)? ?(paid|incurred|reported)\b/.test(words) &&
    !quantities.includes("case")
  )
    return undefined;
  return least(named, (measure) => positionOf(measure, words));
}

/** Salvage and subrogation, and not amounts that are net of them. What reinsurers pay is ceded. */
export function saysRecoveries(text: Cell): boolean {
  return says("recoveries", subjectWords(text)) && viewIn(text) !== "ceded";
}

export function amountsIn(text: Cell): "cumulative" | "incremental" | undefined {
  const [incremental, cumulative] = [says("incremental", text), says("cumulative", text)];
  return incremental === cumulative ? undefined : incremental ? "incremental" : "cumulative";
}

export function viewIn(text: Cell): ViewKind | undefined {
  const words = wordsOf(text).replace(ASIDE, " ");
  const kinds = VIEW_KINDS.filter((kind) => positionOf(kind, words) >= 0);
  if (/\bnet of (\w+ )?(reinsurance|ri)\b/.test(words)) return "net";
  if (/\b(gross of|before) (\w+ )?(reinsurance|ri)\b/.test(words)) return "gross";
  return kinds.length === 1 ? kinds[0] : undefined;
}

/** The unit and currency that a text states: `$000`, `EUR m`, `in thousands`. A currency alone is in ones. */
export function moneyIn(cell: Cell): Money {
  const text = textOf(cell).slice(0, 200);
  const symbol = /(?:\b(?:US|[ACR]))?\p{Sc}/u.exec(text)?.[0];
  const currency =
    CURRENCY_CODE.exec(text)?.[1] ??
    (symbol && (SYMBOLS[symbol] ?? symbol)) ??
    (/\beuros?\b/i.test(text) ? "EUR" : undefined);
  // A retention of $250,000 or $1m is no unit.
  const plain = text.replace(/(?<!x ?)(?<![\d.,])[1-9][\d,.' ]*(k|m|mn|million|thousand)?\b/gi, " ");
  const scaled = (letter: string): boolean =>
    new RegExp(`\\p{Sc} ?'?${letter}\\b|\\b${letter}\\p{Sc}`, "iu").test(plain);
  const unit =
    says("millions", plain) || scaled("m") || /000[,.' ]000/.test(plain)
      ? 1e6
      : says("thousands", plain) || scaled("[kt]") || /\b(in|x) ?\p{Sc}? ?1[,.' ]?000\b/u.test(text)
        ? 1e3
        : /\b(in (units|ones|dollars|pounds)|whole)\b/i.test(text)
          ? 1
          : undefined;
  return {...(unit && {unit}), ...(currency && {currency})};
}

export function isOriginHeading(cell: Cell | undefined): boolean {
  return says("origin", cell) || isWord("period", cell);
}

export function isPremiumHeading(cell: Cell | undefined): boolean {
  return says("premium", cell) && !says("notPremium", cell) && !says("lossRatio", cell);
}
