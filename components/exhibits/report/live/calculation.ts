import {isUnavailable} from "../../../errors.ts";
import type {DiscountedLiability} from "../../../margins/discounted-liability.ts";
import type {Comparison, Entry} from "../../../valuation/comparison.ts";
import {discountedAt, withRatesShifted} from "../../../valuation/portfolio.ts";
import {marginOf} from "../../../valuation/portfolio-margin.ts";
import {type Cell, cellAt, type Row, type TableExhibit} from "../../exhibit.ts";
import {capitalCostTable} from "../capital-cost.ts";
import {discountingTable} from "../discounting.ts";
import type {Rates} from "./rates.ts";

/** What a year's capital is a fixed multiple of, whatever the rates. */
const DRIVERS = {
  nothing: () => 1,
  reserve: ({reserves}: DiscountedLiability, year: number) => reserves[year] ?? 0,
  bestEstimate: ({bestEstimate}: DiscountedLiability) => bestEstimate
} as const;

const TRIAL_SHIFT = 0.01;

/** The discounting, with every rate read from the sheet of rates. */
export function liveDiscounting({basis}: Comparison, tag: string, rates: Rates): TableExhibit {
  const {curve, liability} = basis;
  const table = withFormulas(discountingTable(basis), (index) => ({
    // The rest of a flat rate follow the first row, so that a change made there still reaches them.
    rate: index > 0 && curve.length === 1 ? undefined : rates.spot(curve, liability.payments[index].time)
  }));
  return {...table, id: `${tag}-discounting`};
}

/**
 * The charges on capital, as formulas that give the method's own margin at any rates. Undefined where the margin is no
 * such sum, or where its capital moves with the rates in a way that a sheet cannot follow.
 */
export function liveCapitalCost(
  comparison: Comparison,
  entry: Entry,
  tag: string,
  rates: Rates
): TableExhibit | undefined {
  const {basis} = comparison;
  const {curve} = basis;
  const {charges, capital = []} = entry.result;
  const plain = capitalCostTable(entry.method, entry.result, curve);
  const charge = charges && rates.charge(charges);
  const driver = plain && charge && rates.spot(curve, 1) && driverOf(comparison, entry);
  if (!plain || !driver) return undefined;

  const growth = (year: number): string => `(1+${rates.spot(curve, year)})^${year}`;
  const flat = curve.length === 1;
  const table = withFormulas({...plain, id: `${tag}-capital-cost`}, (year) => ({
    ...(year === 0 && {rate: charge, required: charge}),
    ...((year === 0 || !flat) && {
      spot: rates.spot(curve, year + 1),
      riskFree: year === 0 ? rates.spot(curve, 1) : `${growth(year + 1)}/${growth(year)}-1`
    })
  }));
  if (driver === "nothing") return table;

  const column = (key: string): string =>
    `[${tag}-discounting|1|${key}]:[${tag}-discounting|${basis.liability.payments.length}|${key}]`;
  const rows = table.rows.map((row, year): Row => {
    if (year >= capital.length) return row;
    const size = DRIVERS[driver](basis, year);
    const formula =
      year === 0 || driver === "bestEstimate"
        ? `[${tag}-discounting|total|value]`
        : `SUMIF(${column("time")},">${year}",${column("value")})*${growth(year)}`;
    const held = {value: capital[year], formula: `[${row.key}|ratio]*[${row.key}|reserve]`};
    const ratio = size === 0 ? 0 : capital[year] / size;
    return {...row, cells: {...row.cells, reserve: {value: size, formula}, ratio, capital: held}};
  });
  const columns = [
    {key: "reserve", label: driver === "reserve" ? "Best estimate at its start" : "Best estimate today"},
    {key: "ratio", label: "Capital as a share", format: {unit: "rate", decimals: 3} as const},
    ...table.columns
  ];
  return {...table, columns, rows};
}

/** Found by valuing again at other rates, so that no method, a plug-in's included, is ever followed wrongly. */
function driverOf({portfolio, settings, basis}: Comparison, {method, result}: Entry): keyof typeof DRIVERS | undefined {
  const moved = withRatesShifted(portfolio, settings, TRIAL_SHIFT);
  const trial = marginOf(moved.portfolio, method, moved.settings);
  if (isUnavailable(trial)) return undefined;
  const after = discountedAt(moved.portfolio, moved.settings);
  const {capital = []} = result;
  const slack = 1e-9 * Math.max(...capital.map(Math.abs));
  return (Object.keys(DRIVERS) as (keyof typeof DRIVERS)[]).find((name) =>
    capital.every((held, year) => {
      const expected = held === 0 ? 0 : (held * DRIVERS[name](after, year)) / DRIVERS[name](basis, year);
      return Math.abs(expected - (trial.capital?.[year] ?? 0)) <= slack;
    })
  );
}

/** The table with formulas for some cells of each row above its total, by column key. */
export function withFormulas(
  table: TableExhibit,
  formulasOf: (index: number, row: Row) => Readonly<Record<string, string | undefined>>,
  applies: (row: Row) => boolean = ({style}) => style !== "total"
): TableExhibit {
  const rows = table.rows.map((row, index): Row => {
    const formulas = applies(row) ? formulasOf(index, row) : {};
    const cells = table.columns.flatMap((column): [string, Cell][] => {
      const formula = formulas[column.key];
      return formula === undefined ? [] : [[column.key, {...cellAt(table, row, column), formula}]];
    });
    return {...row, cells: {...row.cells, ...Object.fromEntries(cells)}};
  });
  return {...table, rows};
}
