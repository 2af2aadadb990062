import {amountsIn, moneyInWords} from "../triangles/money.ts";
import type {Money} from "../triangles/triangle.ts";
import {cellAt, type Exhibit} from "./exhibit.ts";

/** The exhibit with a caption that says what its amounts are in, unless it has none, says so already, or nobody knows. */
export function inMoney<Shown extends Exhibit>(exhibit: Shown, money: Money): Shown {
  const {caption = ""} = exhibit;
  if (!moneyInWords(money) || /\bAmounts are in\b/.test(caption) || !showsAmounts(exhibit)) return exhibit;
  return {...exhibit, caption: `${caption} ${amountsIn(money)}`.trim()};
}

function showsAmounts(exhibit: Exhibit): boolean {
  if (exhibit.kind === "chart") return [exhibit.x, exhibit.y].some(({format}) => format?.unit === "amount");
  return exhibit.rows.some((row) =>
    exhibit.columns.some((column) => {
      const {value, format} = cellAt(exhibit, row, column);
      return typeof value === "number" && format.unit === "amount";
    })
  );
}
