import {groups} from "d3";
import {listOf} from "../../../reserving/describe.ts";
import {amountsOfEach} from "../../../triangles/money.ts";
import {cellAt, type Row, type TableExhibit} from "../../exhibit.ts";
import {RESERVE, rollForwardTable, STEPS} from "../../roll-forward.ts";
import type {Movements} from "../movements.ts";
import {bookFormat, type Findings, type Section} from "../section.ts";
import {columnsOf} from "./by-line.ts";

/** The whole's roll-forward, then the lines' side by side. None without a prior valuation. */
export function briefRollForward(findings: Findings, {sections, steps}: Movements): Section[] {
  return sections.map(({id, title, paragraphs = [], parts = []}) => {
    const remarks = parts.flatMap((part) =>
      part.paragraphs?.length ? {...part, text: part.paragraphs.join(" ")} : []
    );
    const said = groups(remarks, ({text}) => text).map(
      ([text, same]) => `${listOf(same.map((part) => part.title))}. ${text}`
    );
    const own = parts.length === 1 || steps.has("all") ? parts[parts.length - 1].exhibits?.[0] : undefined;
    const whole = own ? [{...own, warnings: undefined}] : [];
    return {
      id,
      title,
      paragraphs: [...paragraphs, ...said],
      exhibits: [...whole, ...(parts.length > 1 ? [byLine(findings, steps)] : [])]
    };
  });
}

function byLine(findings: Findings, steps: Movements["steps"]): TableExhibit {
  const lines = findings.reported.flatMap((item) => {
    const own = steps.get(item.tag);
    return own ? {item, table: rollForwardTable(own, RESERVE)} : [];
  });
  const rows = STEPS.flatMap((step): Row[] => {
    const found = lines.map(({table}) => table.rows.find(({key}) => key === step));
    const first = found.find(Boolean);
    const cells = lines.map(({item, table}, k) => {
      const row = found[k];
      return [item.tag, row && cellAt(table, row, table.columns[table.columns.length - 1]).value];
    });
    return first ? [{...first, cells: Object.fromEntries(cells)}] : [];
  });
  return {
    kind: "table",
    id: "roll-forward-by-line",
    title: "Roll-forward by line",
    caption: `Best estimate and margin together. Each line stands alone${steps.has("all") ? ", so the balances together are less by the credit for diversification" : ""}. ${amountsOfEach(findings.valuation.lines)}`,
    format: bookFormat(findings),
    columns: columnsOf(lines.map(({item}) => item)),
    rows
  };
}
