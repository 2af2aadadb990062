import {isUnavailable, orUnavailable} from "../../errors.ts";
import {discountCurve} from "../../finance/rates.ts";
import {models} from "../../reserving/registry.ts";
import {byId} from "../../settings.ts";
import {judgmentFor, settingsFor} from "../../valuation/assumptions.ts";
import {bookOf} from "../../valuation/book-lines.ts";
import {historyTables} from "../reserving/history.ts";
import {type Findings, partFor, type Section} from "./section.ts";

/** Historical loss development, in the two forms that the fair value white paper offers. None without a triangle. */
export function historySections({record, assumptions, valuation, reported}: Findings): Section[] {
  const book = bookOf(record.reading.lines, assumptions);
  const parts = valuation.lines.flatMap(({name, model, models: fits, grossLessNet}, k) => {
    const {line} = book.lines[k];
    if (grossLessNet || (!line.paid && !line.incurred)) return [];
    const fit = fits[model];
    const valued = isUnavailable(fit) ? undefined : {...fit, modelTitle: byId(models, "model", model).title};
    const curve = discountCurve(settingsFor(assumptions, name));
    const tables = orUnavailable(() => historyTables(line, judgmentFor(book.assumptions, name) ?? {}, curve, valued));
    if (isUnavailable(tables))
      return partFor(reported[k], [], [`The history needs the chain ladder. ${tables.unavailable}`]);
    return partFor(reported[k], tables, tables.length === 0 ? ["The data hold only one year end."] : []);
  });
  const paragraphs = [
    "How each origin's estimated ultimate would have moved from one year end to the next. Margins are left out, and the discounted figures go back to the start of each origin at one set of rates, so that only changes in the estimate show."
  ];
  return parts.length === 0 ? [] : [{id: "history", title: "The reserve's history", paragraphs, parts}];
}
