import {max, sum} from "d3";
import {InputError} from "../../errors.ts";
import {amountFormat, formatNumber} from "../../format.ts";
import {luskReduction} from "../../margins/lusk.ts";
import {someOf} from "../../reading/cells/sheet.ts";
import {type Block, blockName} from "./book.ts";
import {rateCap} from "./rate-cap.ts";
import type {RuleSettings} from "./rule-parameters.ts";
import {type TestBasis, type TestedBlock, type TestedBook, testBook} from "./test-book.ts";

export interface UnearnedPremiumReserve extends TestedBook, TestBasis {
  readonly settings: RuleSettings;
  readonly rateCap: number;
  /** Null where the assets were not given. */
  readonly shortfall: number | null;
  readonly direct: number;
  readonly assumed: number;
  readonly ceded: number;
  readonly net: number;
  /** Paragraph 32a: the provision within the projected losses and expenses, whichever test governs. */
  readonly investmentIncome: number;
  /** Paragraph 32b: how much higher the reserve would be without each, taken one at a time. */
  readonly reductions: Readonly<Record<"salvage" | "reinsurance" | "deductibles", number>>;
  /** Future deductible recoveries that earn no credit. */
  readonly unsecuredDeductibles: number;
  readonly excluded: readonly Block[];
  readonly warnings: readonly string[];
}

/** The least unearned premium reserve that SSAP 65, paragraphs 21 to 33, allows (as printed in Lusk's Appendix 2). */
export function unearnedPremiumReserve(book: readonly Block[], settings: RuleSettings): UnearnedPremiumReserve {
  const cap = rateCap(settings.netYield, settings.treasuryRate, luskReduction.default).rate;
  const basis: TestBasis = {
    reportingYear: reportingYearOf(book, settings),
    rate: Math.min(settings.selectedRate ?? cap, cap),
    availableAssets: availableAssetsOf(settings)
  };
  const covered = book.filter(({exclusion}) => !exclusion);
  const tested = testBook(covered, basis);
  const blocks = tested.groups.flatMap((group) => group.blocks);
  const reduction = (without: TestBasis["without"]): number =>
    testBook(covered, {...basis, without}).gross - tested.gross;
  const ceded = sum(blocks, (block) => block.ceded);
  const result = {
    ...tested,
    ...basis,
    settings,
    rateCap: cap,
    shortfall: basis.availableAssets === null ? null : Math.max(0, tested.assetsNeeded - basis.availableAssets),
    direct: sum(blocks, ({block, gross}) => (block.assumed ? 0 : gross)),
    assumed: sum(blocks, ({block, gross}) => (block.assumed ? gross : 0)),
    ceded,
    net: tested.gross - ceded,
    investmentIncome: sum(blocks, (block) => block.investmentIncome),
    reductions: {salvage: reduction("salvage"), reinsurance: ceded, deductibles: reduction("securedDeductibles")},
    unsecuredDeductibles: sum(covered, ({years}) => sum(years.slice(1), (year) => year.unsecuredDeductibles)),
    excluded: book.filter(({exclusion}) => exclusion)
  };
  return {...result, warnings: [...basisWarnings(result), ...blockWarnings(blocks, basis.reportingYear)]};
}

function reportingYearOf(book: readonly Block[], {reportingYear}: RuleSettings): number {
  const latest = max(book, ({policyYear}) => policyYear) ?? 0;
  if (reportingYear === null || reportingYear >= latest) return reportingYear ?? latest;
  throw new InputError(
    `Reporting year (reportingYear): is ${reportingYear}, but the book has policy year ${latest}.`,
    "reportingYear"
  );
}

export function availableAssetsOf({
  investedAssets,
  lossReserves
}: Pick<RuleSettings, "investedAssets" | "lossReserves">): number | null {
  if (investedAssets === null && lossReserves === null) return null;
  if (investedAssets !== null && lossReserves !== null) return investedAssets - lossReserves;
  const missing = investedAssets === null ? "investedAssets" : "lossReserves";
  throw new InputError(
    `The shortfall test needs both the invested assets and the loss reserves. Give ${missing} too.`,
    missing
  );
}

function basisWarnings({
  settings,
  rateCap,
  shortfall,
  funded,
  groups
}: Omit<UnearnedPremiumReserve, "warnings">): string[] {
  const percent = (rate: number): string => formatNumber(rate, {unit: "rate", decimals: 2});
  const {selectedRate} = settings;
  const warnings = [];
  if (groups.length === 0)
    warnings.push("The rule applies to none of these contracts, so it sets no reserve for them.");
  if (selectedRate !== null && selectedRate > rateCap + 1e-12) {
    warnings.push(
      `The selected rate of ${percent(selectedRate)} is above the rule's cap, so ${percent(rateCap)} is used.`
    );
  }
  if (shortfall === null) {
    warnings.push(
      "The invested-assets shortfall is untested, so Test 3 takes full investment income. Give the invested assets and the loss reserves (investedAssets, lossReserves)."
    );
  } else if (funded < 1) {
    warnings.push(
      `Available invested assets fall short of Test 3 by ${formatNumber(shortfall, amountFormat(shortfall))}, so only ${percent(funded)} of the investment income is allowed.`
    );
  }
  return warnings;
}

function blockWarnings(blocks: readonly TestedBlock[], reportingYear: number): string[] {
  const about = (applies: (block: TestedBlock) => boolean, message: string): string[] => {
    const names = blocks.filter(applies).map(({block}) => blockName(block));
    return names.length === 0 ? [] : [`${someOf(names)}: ${message}`];
  };
  // The last policy of a year is written at its end, so cover can last for a full term after that.
  const yearsLeft = ({policyYear, termMonths}: Block): number => policyYear + (termMonths ?? 0) / 12 - reportingYear;
  return [
    ...about(
      ({block}) => block.presumedEligible,
      "the rule is presumed to apply. To confirm it, fill in Term months, Kind, Can cancel and Can reprice."
    ),
    ...about(
      ({block, contracts}) => yearsLeft(block) > 0 && contracts.premium > 0 && sum(contracts.future) === 0,
      "the term has not run out, but no future losses or expenses are given, so all the premium is earned. Add the years ahead, or set reportingYear."
    )
  ];
}
