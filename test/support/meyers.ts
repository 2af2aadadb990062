import {flatCurve} from "../../components/finance/yield-curve.ts";
import {discountLiability} from "../../components/margins/discounted-liability.ts";
import {readSettings} from "../../components/settings.ts";
import {exampleLines} from "../../data/examples.ts";

export const [commercialAuto, personalAuto] = exampleLines;

const fits = new Map();

/** One of Insurer 353's lines with 10,000 draws. Many tests need the same few fits, so each is made once. */
export function exampleFit(model, line, seed = 1) {
  const key = `${model.id} ${line.name} ${seed}`;
  if (!fits.has(key)) fits.set(key, model.fit(line, {seed, simulations: 10_000}));
  return fits.get(key);
}

/** Each portfolio's simulated `paths` and its margin at 4%. By default the lines form one portfolio. */
export function marginsBy(method, liabilities, given = {}, portfolios = [liabilities.map((_, k) => k)]) {
  const settings = readSettings(method.parameters, given);
  const discounted = discountLiability(liabilities[0], flatCurve(0.04));
  return method
    .simulate({liabilities, portfolios}, settings)
    .map((paths) => ({...method.value(discounted, settings, paths), paths}));
}

export function timesAThousand({name, premium, paid}) {
  const values = paid.values.map((row) => row.map((amount) => amount && 1000 * amount));
  return {name, premium: premium?.map((amount) => amount && 1000 * amount), paid: {...paid, values}};
}

/** How far `value` is from `reference`, as a share of the reference. */
export function gap(value, reference) {
  return Math.abs(value / reference - 1);
}
