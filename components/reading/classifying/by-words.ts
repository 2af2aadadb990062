// What a table is, going by its words. A word counts only where the figures could bear it out.
import {type Cell, quoted, textOf, wordsOf} from "../cells/sheet.ts";
import {parseCount} from "../periods/development.ts";
import {measureIn, moneyIn, type Quantity, quantitiesIn, saysRecoveries} from "../words/meanings.ts";
import {says} from "../words/says.ts";
import {type Candidate, isOwnOutput} from "./candidates.ts";
import type {Verdict} from "./roles.ts";
import type {Shape} from "./shape.ts";

const AMOUNT_QUANTITIES: readonly Quantity[] = ["paid", "incurred", "case"];

export function verdictByWords(candidate: Candidate, shape: Shape): Verdict {
  const {table, amounts, labels, kind} = candidate;
  if (!amounts) {
    const isPremiums =
      table.premium !== undefined &&
      table.headings.filter(Boolean).length <= 4 + table.premiums.length - 1 &&
      !table.headings.some(measureIn);
    if (isPremiums)
      return {role: "premium", evidence: [`a column is headed ${quoted(table.headings[table.premium ?? -1])}`]};
    return {role: "summary", evidence: ["it has one row an origin, and no ages"]};
  }
  if (amounts.chosenAs) return {role: amounts.chosenAs, evidence: ["you chose the column"]};
  if (hasIntervals(candidate) && (shape.typical < 20 || !labels.some(measureIn)))
    return {role: "ratios", evidence: ["its columns are headed from one age to the next"]};
  if (shape.oneDiagonal && !isOwnOutput(table))
    return {role: "summary", evidence: ["it has only one figure an origin"]};

  const isColumn = table.layout === "long" || table.amounts.length > 1;
  const said = labels.flatMap((label, i) => {
    const isStem = i === labels.length - 1;
    const quantity = quantityOf(
      label,
      (word) =>
        isPlausible(word, shape, i < 2 && isColumn) &&
        !(isStem && (NOT_FROM_A_FILE_NAME.includes(word) || (word === "case" && shape.falling < 0.3)))
    );
    return quantity ? [{label, quantity, i}] : [];
  });
  const [nearest] = said;
  const summed = labels.slice(0, -1).findIndex(namesPaidAndReserves);
  if (summed >= 0 && summed <= (nearest?.i ?? summed) && shape.falling < 0.5)
    return {role: "incurred", evidence: [`${quoted(labels[summed])} seems to be their sum`], assumed: true};
  const saidBy = ({label, i}: (typeof said)[number]): string =>
    `${i === labels.length - 1 ? "the file is named" : i === labels.length - 2 ? "the sheet is named" : i < 2 ? "it is headed" : "its title is"} ${quoted(label.split(" | ").find((part) => quantitiesIn(part).length > 0) ?? label)}`;
  if (kind !== "" && nearest?.i !== 0 && table.amounts.length === 1)
    return {role: "unknown", evidence: [`its rows are marked ${quoted(kind)}`]};

  // "Reported" on a sheet of counts is a count. A title that lists several things says nothing of one of them.
  const isMoney = nearest && (/loss|amount|cost/i.test(nearest.label) || moneyIn(nearest.label).currency !== undefined);
  const wider = said.find(
    ({quantity, label, i}) =>
      AMOUNT_QUANTITIES.includes(nearest.quantity) &&
      !isMoney &&
      !(isColumn && nearest.i < 2 && i === labels.length - 1) &&
      !/ and | ?[&,+] /i.test(label) &&
      ((quantity === "counts" && shape.whole) ||
        quantity === "averages" ||
        (quantity === "lossRatio" && shape.largest < 300))
  );
  const {quantity} = wider ?? nearest ?? {};
  const evidence = [nearest, wider].flatMap((entry) => (entry ? [saidBy(entry)] : []));
  const measure = labels.map(measureIn).find(Boolean);

  const isShare =
    shape.percent || (shape.largest < 5 && (shape.premium ?? 0) > 200 * shape.largest && !shape.likeLinkRatios);
  const isOfPremium =
    quantity === "ratios" &&
    shape.premium !== undefined &&
    !/factor|ldf|ultimate|pattern|link| to /i.test((wider ?? nearest).label) &&
    shape.growth > 1.05;
  if (
    quantity === "lossRatio" ||
    isOfPremium ||
    (isShare && (!quantity || quantity === "paid" || quantity === "incurred"))
  ) {
    if (quantitiesIn(nearest?.label ?? null).includes("ultimate") && !measure) return {role: "ratios", evidence};
    const look = shape.percent
      ? ["its cells are percentages"]
      : isShare
        ? ["its figures are tiny beside its premiums"]
        : [];
    return {
      role: measure === "incurred" ? "incurredRatio" : "paidRatio",
      evidence: [...evidence, ...look],
      assumed: !measure
    };
  }
  if (quantity === "ultimate" && shape.percent) return {role: "ratios", evidence};
  if (quantity)
    return {
      role: quantity === "ibnr" ? "reserves" : quantity === "reserves" && isColumn && nearest.i < 2 ? "case" : quantity,
      evidence
    };
  if (shape.likeLinkRatios) return {role: "ratios", evidence: ["its figures fall towards 1, as link ratios do"]};
  const recovered = labels.slice(0, -1).find(saysRecoveries);
  if (recovered) return {role: "recoveries", evidence: [`it is labelled ${quoted(recovered)}`]};
  return {role: "paid", evidence: ["nothing says what it is"], assumed: true};
}

function namesPaidAndReserves(label: string): boolean {
  const quantities = quantitiesIn(label)
    .join()
    .replace(/case,paid(,reserves)?|paid,reserves/, "both");
  return quantities === "both" && (label.includes("&") || says("and", label));
}

/** A file is often named for the study that it belongs to. */
const NOT_FROM_A_FILE_NAME: readonly Quantity[] = ["projection", "ibnr", "ultimate", "reserves", "averages"];

/** "Incurred claims and IBNR" is about the first. "Paid and incurred" could be either. */
function quantityOf(label: string, isPlausible: (quantity: Quantity) => boolean): Quantity | undefined {
  const whole = quantitiesIn(label);
  // The triangle in "Premiums and claims" is of the claims.
  if (
    whole.includes("premium") &&
    /\band\b/.test(wordsOf(label)) &&
    /claim|loss|paid|incur/i.test(label) &&
    !whole.includes("lossRatio")
  )
    return measureIn(label);
  const parts = whole.length > 1 ? label.split(/ and | & /i) : [label];
  const [first, ...others] = parts
    .map((part) => quantitiesIn(part).filter(isPlausible))
    .filter((quantities) => quantities.length > 0);
  if (!first) return undefined;
  if (!AMOUNT_QUANTITIES.includes(first[0])) return first[0];
  if (others.some(([other]) => AMOUNT_QUANTITIES.includes(other) && other !== first[0]) && whole.length > 1)
    return undefined;
  if (others.some(([other]) => other === "counts") && !/\w \w/.test(parts[0])) return "counts";
  return first.includes("paid") && first.includes("incurred") ? measureIn(label) : first[0];
}

function isPlausible(quantity: Quantity, shape: Shape, headsColumn: boolean): boolean {
  if (headsColumn) return true;
  if (quantity === "ratios") return shape.typical < 20 || (shape.largest < 200 && !shape.whole);
  if (quantity === "lossRatio") return shape.typical < 200;
  if (quantity === "reserves") return shape.falling > 0.4;
  return true;
}

/** Headed 12-24, 24-36. A table of increments starts at 0-12. */
function hasIntervals({table, amounts}: Candidate): boolean {
  const labels: Cell[] =
    table.layout === "wide" ? (amounts?.columns ?? []).map((column) => textOf(table.headings[column])) : [];
  const starts = labels.flatMap((label) => parseCount(label)?.from ?? []);
  return starts.length > 0 && !starts.includes(0);
}
