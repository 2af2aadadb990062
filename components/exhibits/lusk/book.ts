import {sum} from "d3";
import {blockName} from "../../accounting/unearned-premium/book.ts";
import type {UnearnedPremiumReserve} from "../../accounting/unearned-premium/rule.ts";
import type {TestedBlock, TestedGroup} from "../../accounting/unearned-premium/test-book.ts";
import {type GoverningTest, governingTest} from "../../accounting/unearned-premium/three-tests.ts";
import {amountFormat, type Format, formatNumber} from "../../format.ts";
import {luskReduction} from "../../margins/lusk.ts";
import {someOf} from "../../reading/cells/sheet.ts";
import type {Cell, Column, Row, TableExhibit} from "../exhibit.ts";

const RATE = {unit: "rate", decimals: 2} as const;
const TEST_COLUMNS: readonly Column[] = [1, 2, 3].map((test) => ({key: `test${test}`, label: `Test ${test}`}));
const RESERVE_COLUMNS: readonly Column[] = [
  {key: "gross", label: "Gross"},
  {key: "ceded", label: "Ceded"},
  {key: "net", label: "Net"}
];

/** The reserve for a book of long-term contracts, then its workings and its disclosures. */
export function bookExhibits(result: UnearnedPremiumReserve): TableExhibit[] {
  const format = amountFormat(result.gross);
  const tables = [reserveTable, contractsTable, workingsTable, excludedTable, basisTable, disclosureTable];
  return tables.map((table) => ({...table(result), kind: "table", format}));
}

type Table = Omit<TableExhibit, "kind">;

function groupLabel({aggregate, blocks}: TestedGroup): string {
  const [first, last] = [blocks[0], blocks[blocks.length - 1]].map(({block}) => block.policyYear);
  return aggregate && first < last ? `${first} to ${last}, together` : String(last);
}

function testCells({tests, governing}: GoverningTest): Record<string, Cell> {
  return Object.fromEntries(
    tests.map((value, index) => [`test${index + 1}`, {value, mark: governing === index + 1 ? "selected" : undefined}])
  );
}

function reserveTable({groups, gross, ceded, net, rate, reportingYear, warnings}: UnearnedPremiumReserve): Table {
  const premiumOf = ({blocks}: TestedGroup): number => sum(blocks, ({contracts}) => contracts.premium);
  const rows = groups.map((group, index): Row => {
    const {governing, reserve} = group;
    const ceded = sum(group.blocks, (block) => block.ceded);
    return {
      key: `group${index + 1}`,
      label: groupLabel(group),
      cells: {
        premium: premiumOf(group),
        ...testCells(group),
        governing: reserve > 0 ? governing : null,
        gross: reserve,
        ceded,
        net: reserve - ceded
      }
    };
  });
  return {
    id: "unearned-premium-reserve",
    title: "Unearned premium reserve for long-term contracts",
    caption: `Reporting year ${reportingYear}. Policy years from ${reportingYear - 2} are tested singly, and earlier ones together. Test 3 discounts at ${formatNumber(rate, RATE)}.`,
    rowHeading: "Policy year",
    columns: [
      {key: "premium", label: "Written premium"},
      ...TEST_COLUMNS,
      {key: "governing", label: "Governing test", format: {unit: "plain"}},
      ...RESERVE_COLUMNS
    ],
    rows: [
      ...rows,
      {key: "total", label: "Total", style: "total", cells: {premium: sum(groups, premiumOf), gross, ceded, net}}
    ],
    warnings
  };
}

function contractsTable({groups}: UnearnedPremiumReserve): Table {
  return {
    id: "unearned-premium-contracts",
    title: "The reserve, contract by contract",
    rowHeading: "Contract",
    columns: [...TEST_COLUMNS, ...RESERVE_COLUMNS],
    rows: contractRows(groups, ({tests, gross, ceded}) => ({
      ...testCells(governingTest(tests)),
      gross,
      ceded,
      net: gross - ceded
    })),
    notes: [
      "Contracts that are tested together share their reserve in proportion to each one's own largest test, which is marked."
    ]
  };
}

function workingsTable({groups}: UnearnedPremiumReserve): Table {
  const ranged = groups
    .flatMap(({blocks}) => blocks.map(({block}) => block))
    .filter(({years}) => years.some(({fromRange}) => fromRange));
  return {
    id: "unearned-premium-workings",
    title: "What the tests are made from",
    caption: "Losses and expenses are net of salvage, subrogation and secured deductibles.",
    rowHeading: "Contract",
    columns: [
      {key: "premium", label: "Written premium"},
      {key: "incurred", label: "Incurred to date"},
      {key: "future", label: "Still to be incurred"},
      {key: "investmentIncome", label: "Investment income"},
      {key: "discountedPremiums", label: "Future premium, discounted"}
    ],
    rows: contractRows(groups, ({contracts: {premium, incurred, future}, investmentIncome, discountedPremiums}) => ({
      premium,
      incurred,
      future: sum(future),
      investmentIncome,
      discountedPremiums
    })),
    notes: ranged.length > 0 ? [`The midpoint of a range is used in ${someOf(ranged.map(blockName))}.`] : []
  };
}

function contractRows(groups: readonly TestedGroup[], cells: (tested: TestedBlock) => Row["cells"]): Row[] {
  return groups
    .flatMap(({blocks}) => blocks)
    .map((tested, index) => ({key: `contract${index + 1}`, label: blockName(tested.block), cells: cells(tested)}));
}

function excludedTable({excluded}: UnearnedPremiumReserve): Table {
  const rows = excluded.map((block, index) => ({
    key: `contract${index + 1}`,
    label: blockName(block),
    cells: {premium: block.years[0].premium, reason: block.exclusion}
  }));
  return {
    id: "unearned-premium-excluded",
    title: "Contracts outside the rule",
    caption: "Their unearned premium is set by other rules, and is in none of these figures.",
    rowHeading: "Contract",
    columns: [
      {key: "premium", label: "Written premium"},
      {key: "reason", label: "Reason"}
    ],
    rows: rows.length > 0 ? rows : [{key: "none", label: "None", cells: {}}]
  };
}

function basisTable(result: UnearnedPremiumReserve): Table {
  const {settings} = result;
  const row = (
    key: string,
    label: string,
    value: number | string | null,
    format?: Format,
    style?: Row["style"]
  ): Row => ({
    key,
    label,
    format,
    style,
    cells: {value: value ?? "not given"}
  });
  return {
    id: "unearned-premium-basis",
    title: "The investment income allowed in Test 3",
    columns: [{key: "value", label: "Value"}],
    rows: [
      row("reducedYield", "Net yield, less 1.5 points", settings.netYield - luskReduction.default, RATE),
      row("treasuryRate", "Five-year Treasury yield", settings.treasuryRate, RATE),
      row("rate", "Discount rate used", result.rate, RATE, "subtotal"),
      row("availableAssets", "Invested assets, less loss reserves", result.availableAssets),
      row("assetsNeeded", "Test 3, with full investment income", result.assetsNeeded),
      row("shortfall", "Invested-assets shortfall", result.shortfall ?? "not tested", undefined, "subtotal"),
      row("funded", "Share of the investment income allowed", result.funded, RATE)
    ]
  };
}

function disclosureTable(result: UnearnedPremiumReserve): Table {
  const {settings, reductions} = result;
  const line = (key: string, label: string, premium: number, style?: Row["style"]): Row => ({
    key,
    label,
    style,
    cells: {premium}
  });
  const credit = (key: string, label: string, premium: number | null, loss: number | null): Row => ({
    key,
    label,
    style: "detail",
    cells: {premium: premium ?? "not given", loss: loss ?? "not given"}
  });
  const unsecured = formatNumber(result.unsecuredDeductibles, amountFormat(result.gross));
  return {
    id: "unearned-premium-disclosures",
    title: "Disclosures for the actuarial opinion (paragraph 32)",
    caption: "For the contracts that the rule covers.",
    columns: [
      {key: "premium", label: "Unearned premium"},
      {key: "loss", label: "Loss reserve"}
    ],
    rows: [
      line("direct", "Direct", result.direct),
      line("assumed", "Assumed", result.assumed),
      line("gross", "Gross", result.gross, "subtotal"),
      line("ceded", "Ceded", result.ceded),
      line("net", "Net", result.net, "total"),
      line(
        "investmentIncome",
        "Provision for investment income in future losses and expenses",
        result.investmentIncome
      ),
      {key: "reductions", label: "Reductions for", style: "heading", cells: {}},
      credit("salvage", "Salvage and subrogation", reductions.salvage, settings.lossReserveSalvage),
      credit("reinsurance", "Reinsurance", reductions.reinsurance, settings.lossReserveReinsurance),
      credit(
        "deductibles",
        "Deductibles and self-insured retentions",
        reductions.deductibles,
        settings.lossReserveDeductibles
      ),
      credit("other", "Other approved credits", settings.premiumReserveOtherCredits, settings.lossReserveOtherCredits)
    ],
    notes: [
      "The reductions for salvage and for deductibles are how much higher the gross reserve would be without those future recoveries, each taken alone. The loss reserve's reductions and the other credits are shown as given, and enter no test.",
      ...(result.unsecuredDeductibles > 0
        ? [`Future deductibles of ${unsecured} are not secured, and earn no credit.`]
        : []),
      ...(reductions.deductibles !== 0
        ? ["Paragraph 33 asks the actuarial report to say how the security for deductibles was judged adequate."]
        : [])
    ]
  };
}
