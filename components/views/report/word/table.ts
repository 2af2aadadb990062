import {max, sum} from "d3";
import {type IBorderOptions, type IRunOptions, Paragraph, Table, TableCell, TableRow, TextRun} from "docx";
import {type Cell, type Column, cellAt, type Row, type TableExhibit} from "../../../exhibits/exhibit.ts";
import {SIGNATURES} from "../../../exhibits/report/provenance.ts";
import {formatNumber} from "../../../format.ts";
import {cite, holdsOnlyText, letter, marksOf} from "../../tables/table.ts";
import {INK, legal, MUTED, RULE, type StyleName, TEXT_WIDTH} from "./styles.ts";

interface Look {
  readonly left?: boolean;
  readonly centred?: boolean;
  readonly indent?: boolean;
  readonly span?: number;
  readonly run?: IRunOptions;
  readonly fill?: string;
  readonly top?: IBorderOptions;
  readonly bottom?: IBorderOptions;
  readonly note?: string;
  readonly keepNext?: boolean;
}

/** Lengths are in twips. */
interface Size {
  readonly style: StyleName;
  readonly em: number;
  readonly padding: number;
}

const NO_LINE: IBorderOptions = {style: "none", size: 0, color: "auto"};
const THIN: IBorderOptions = {style: "single", size: 4, color: INK};
const THICK: IBorderOptions = {...THIN, size: 10};
const ROW_LOOKS: Record<NonNullable<Row["style"]>, Look> = {
  heading: {run: {bold: true}, keepNext: true},
  detail: {},
  subtotal: {run: {bold: true}, top: {...THIN, color: RULE}},
  total: {run: {bold: true}, top: THIN}
};
const MARK_LOOKS: Record<NonNullable<Cell["mark"]>, Look> = {
  changed: {fill: "FFF3CD"},
  selected: {fill: "DCE9F9"},
  doubtful: {fill: "FBE0DD"},
  excluded: {run: {strike: true, color: MUTED}}
};
/** A table of no more rows than this stays on one page. */
const MOST_KEPT_TOGETHER = 18;
const NARROWEST_TABLE = 0.6 * TEXT_WIDTH;
/** In ems, before a label, a column of words or a heading starts to wrap. */
const WIDEST = {label: 22, words: 60, heading: 8};
const ROOMY: Size = {style: "TableText", em: 170, padding: 80};
const TIGHT: Size = {style: "TableTextSmall", em: 140, padding: 40};
const ROOM_TO_SIGN = {value: 700, rule: "atLeast"} as const;

/** A table that can be edited in Word, followed by the key to its marks and its footnotes. */
export function wordTable(table: TableExhibit): (Table | Paragraph)[] {
  const wordy = new Set(table.columns.filter((column) => holdsOnlyText(table, column)));
  const {size, columnWidths} = layOut(table, wordy);
  const {style, padding} = size;
  const cell = (text: string, look: Look): TableCell => cellOf(text, look, style);
  const footnotes: string[] = [];
  const key = keyToMarks(table);

  const body = table.rows.map((row, index, {length}) => {
    const keepNext =
      (index < length - 1 || key.length > 0) && (length <= MOST_KEPT_TOGETHER || index < 3 || index >= length - 3);
    const look = {keepNext, ...(row.style && ROW_LOOKS[row.style])};
    const filled = table.columns.findLastIndex((column) => cellAt(table, row, column).value !== null) + 1;
    if (row.style === "heading" && filled === 0 && !row.remark) {
      return [cell(row.label, {...look, left: true, span: table.columns.length + 1})];
    }
    const beside = row.remark !== undefined && filled < table.columns.length;
    const note = beside ? undefined : cite([row.remark], footnotes);
    const figures = (beside ? table.columns.slice(0, filled) : table.columns).map((column) => {
      const {mark, note: own} = cellAt(table, row, column);
      const marked = {...look, ...(mark && MARK_LOOKS[mark])};
      return cell(textAt(table, row, column), {...marked, left: wordy.has(column), note: cite([own], footnotes)});
    });
    const remark = {...look, left: true, span: table.columns.length - filled, run: {italics: true, color: MUTED}};
    return [
      cell(row.label, {...look, left: true, indent: row.style === "detail", note}),
      ...figures,
      ...(beside ? [cell(row.remark ?? "", remark)] : [])
    ];
  });

  const heading = {run: {bold: true}, keepNext: true};
  const head = [
    ...groupRows(table.columns).map((groups) => [
      cell("", heading),
      ...groups.map(({group = "", span}) =>
        cell(group, {...heading, span, centred: true, bottom: group ? THIN : undefined})
      )
    ]),
    [
      cell(table.rowHeading ?? "", {...heading, left: true, bottom: THIN}),
      ...table.columns.map((column) => cell(column.label, {...heading, left: wordy.has(column), bottom: THIN}))
    ]
  ];
  const height = table.id === SIGNATURES ? ROOM_TO_SIGN : undefined;
  return [
    new Table({
      layout: "fixed",
      width: {type: "dxa", size: sum(columnWidths)},
      columnWidths,
      margins: {left: padding, right: padding},
      borders: {
        top: THICK,
        bottom: THICK,
        left: NO_LINE,
        right: NO_LINE,
        insideHorizontal: NO_LINE,
        insideVertical: NO_LINE
      },
      rows: [
        ...head.map((children) => new TableRow({children, tableHeader: true, cantSplit: true})),
        ...body.map((children) => new TableRow({children, height, cantSplit: true}))
      ]
    }),
    ...key,
    ...footnotes.map(
      (note, index) =>
        new Paragraph({
          style: "ExhibitNote",
          children: [new TextRun({text: letter(index), superScript: true}), new TextRun(` ${legal(note)}`)]
        })
    )
  ];
}

function cellOf(text: string, look: Look, style: StyleName): TableCell {
  const {left, centred, indent, span, run, fill, top, bottom, note, keepNext} = look;
  const children = [
    new TextRun({...run, text: legal(text)}),
    ...(note ? [new TextRun({text: note, superScript: true})] : [])
  ];
  const alignment = centred ? "center" : left ? "left" : "right";
  return new TableCell({
    columnSpan: span,
    verticalAlign: bottom ? "bottom" : "top",
    shading: fill ? {type: "clear", color: "auto", fill} : undefined,
    borders: top || bottom ? {top, bottom} : undefined,
    children: [new Paragraph({style, alignment, keepNext, indent: indent ? {left: 160} : undefined, children})]
  });
}

function textAt(table: TableExhibit, row: Row, column: Column): string {
  const {value, format} = cellAt(table, row, column);
  return typeof value === "number" ? formatNumber(value, format) : (value ?? "");
}

/** One row of headings over groups of columns, or none. */
function groupRows(columns: readonly Column[]): {group?: string; span: number}[][] {
  if (!columns.some(({group}) => group)) return [];
  const starts = columns.flatMap(({group}, i) => (i === 0 || group !== columns[i - 1].group ? [i] : []));
  return [starts.map((start, k) => ({group: columns[start].group, span: (starts[k + 1] ?? columns.length) - start}))];
}

/** A figure never wraps, and the type is made smaller if one would. Labels and words share what room is left. */
function layOut(table: TableExhibit, wordy: ReadonlySet<Column>): {size: Size; columnWidths: number[]} {
  const labels = table.rows.filter(({style}) => style !== "heading").map(({label}) => label);
  const columns = [
    {texts: labels, heading: table.rowHeading ?? "", most: WIDEST.label},
    ...table.columns.map((column) => ({
      texts: table.rows.map((row) => textAt(table, row, column)),
      heading: column.label,
      most: wordy.has(column) ? WIDEST.words : WIDEST.label
    }))
  ];
  const widest = (texts: readonly string[]): number => max(texts, ems) ?? 0;
  const least = columns.map(({texts, heading}) => widest([...texts, heading].flatMap((text) => text.split(" "))));
  const wanted = columns.map(({texts, heading, most}, k) =>
    Math.max(least[k], Math.min(most, widest(texts)), Math.min(WIDEST.heading, ems(heading)))
  );
  const twips = (widths: readonly number[], {em, padding}: Size): number[] =>
    widths.map((width) => width * em + 2 * padding);
  const comfortable = least.with(0, Math.max(least[0], Math.min(wanted[0], WIDEST.heading)));
  const size = sum(twips(comfortable, ROOMY)) <= TEXT_WIDTH ? ROOMY : TIGHT;
  const [tight, loose] = [twips(least, size), twips(wanted, size)];
  const give = Math.max(0, Math.min(1, (TEXT_WIDTH - sum(tight)) / (sum(loose) - sum(tight) || 1)));
  const widths = tight.map((width, k) => width + give * (loose[k] - width));
  const fills = table.id === SIGNATURES || table.rows.some(({remark}) => remark);
  const total = Math.min(TEXT_WIDTH, Math.max(fills ? TEXT_WIDTH : NARROWEST_TABLE, 1.1 * sum(widths)));
  return {size, columnWidths: widths.map((width) => Math.floor((width * total) / sum(widths)))};
}

/** About the width of a text in bold Arial, with room for a footnote's letter. */
function ems(text: string): number {
  return (
    0.4 +
    sum([...text], (character) => (/[,.()' ilft]/.test(character) ? 0.33 : /[A-Zmw%]/.test(character) ? 0.85 : 0.59))
  );
}

function keyToMarks(table: TableExhibit): Paragraph[] {
  const used = new Set(
    table.rows.flatMap((row) => table.columns.flatMap((column) => cellAt(table, row, column).mark ?? []))
  );
  const children = [...used].flatMap((mark) => {
    const {fill, run} = MARK_LOOKS[mark];
    const shading = fill ? ({type: "clear", color: "auto", fill} as const) : undefined;
    return [new TextRun({...run, shading, text: marksOf(table)[mark]}), new TextRun("  ")];
  });
  return children.length > 0 ? [new Paragraph({style: "ExhibitNote", children})] : [];
}
