import {range, sum} from "d3";

export const FIRST_YEAR = 2014;

/** The share paid after a delay in months. Neither is a Weibull, which the interpolation assumes. */
export const DELAYS = {
  short: (months) => 1 - 0.8 * Math.exp(-months / 5) - 0.2 * Math.exp(-months / 14),
  long: (months) => 1 - (1 + months / 13) * Math.exp(-months / 13)
};

/** The share of a whole year's ultimate emerged at `age`, from the claims of its first `exposed` months. */
export function emerged(delay, age, exposed = 12) {
  const days = range(0.05, Math.min(age, exposed), 0.1);
  return sum(days, (occurred) => delay(age - occurred)) / 120;
}

/**
 * Eleven accident years, the last `months` old, whose claims occur evenly and are reported three times as fast as they
 * are paid. Earlier diagonals are at year ends, or with `everyDiagonal` at the same point in each year. `noise(row, age)`
 * multiplies a cell.
 */
export function smoothBook(delay, months, {everyDiagonal = false, noise = (_row, _age) => 1} = {}) {
  const origins = range(11).map((row) => ({label: String(FIRST_YEAR + row), start: 12 * (FIRST_YEAR + row)}));
  const valuation = origins[10].start + months;
  const ages = range(1, 121 + months).filter((age) => age % 12 === months || (!everyDiagonal && age % 12 === 0));
  const whole = origins.map((_, row) => 1000 * 1.05 ** row);
  const triangle = (curve) => ({
    origins,
    originMonths: 12,
    ages,
    valuation,
    values: origins.map(({start}, row) =>
      ages
        .filter((age) => start + age <= valuation)
        .map((age) =>
          everyDiagonal || age % 12 === 0 || start + age === valuation
            ? whole[row] * emerged(curve, age) * noise(row, age)
            : null
        )
    )
  });
  const ultimates = whole.map((amount, row) => (row === 10 ? (amount * months) / 12 : amount));
  const paidBy = (row, date) => whole[row] * emerged(delay, date - origins[row].start, row === 10 ? months : 12);
  return {
    line: {
      name: "Smooth",
      paid: triangle(delay),
      incurred: triangle((age) => delay(3 * age)),
      premium: ultimates.map((amount) => amount / 0.7)
    },
    ultimates,
    unpaid: sum(ultimates, (ultimate, row) => ultimate - paidBy(row, valuation)),
    /** In each year after the valuation date. */
    payments: range(10).map((year) =>
      sum(origins, (_, row) => paidBy(row, valuation + 12 * (year + 1)) - paidBy(row, valuation + 12 * year))
    )
  };
}
