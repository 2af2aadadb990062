import type {ChartExhibit, Column, Exhibit, Row, TableExhibit} from "../../exhibits/exhibit.ts";

/** A table as it is, or the points of a chart as a table with a row a point. */
export function asTable(exhibit: Exhibit): TableExhibit {
  return exhibit.kind === "table" ? exhibit : chartData(exhibit);
}

function chartData({x, y, layers, ...titled}: ChartExhibit): TableExhibit {
  const rows: Row[] = layers.flatMap(({name, mark, points}, layer) =>
    points.map((point, index) => ({
      key: `${layer}-${index}`,
      label: name ?? (mark === "rule" ? "Reference line" : y.label),
      cells: {...point}
    }))
  );
  const columns: Column[] = [
    {key: "panel", label: "Panel"},
    {key: "path", label: "Path", format: {unit: "plain"}},
    {key: "x", label: x.label, format: x.format},
    {key: "y0", label: `${y.label}, from`, format: y.format},
    {key: "y", label: y.label, format: y.format},
    {key: "label", label: "Label"}
  ];
  const used = columns.filter(({key}) => rows.some(({cells}) => cells[key] !== undefined));
  return {...titled, kind: "table", rowHeading: "Series", columns: used, rows};
}
