import type {TableExhibit} from "../../exhibits/exhibit.ts";
import type {LiveTables} from "../../exhibits/report/live/live.ts";
import {exhibitsOf, type Report} from "../../exhibits/report/report.ts";
import {type Passage, wordsTable} from "../../exhibits/report/section.ts";
import {asTable} from "../charts/data.ts";
import {type Sheet, sheetFor, sheetNames, workbookOf} from "../files/workbook.ts";

/** The report as a workbook whose summary follows its sheet of rates. */
export function reportWorkbook(report: Report): Promise<Uint8Array<ArrayBuffer>> {
  return workbookOf((report.record.short ? sheetsBySection : sheetsByExhibit)(report, report.live()));
}

function sheetsBySection({record, particulars, sections}: Report, live: LiveTables): Sheet[] {
  const [summary, ...others] = sections.map(
    (section): Sheet => ({
      id: section.id === "record" ? "sign-off" : section.id,
      title: section.title,
      paragraphs: wordsOf(section),
      tables: (section.exhibits ?? []).map((exhibit) =>
        exhibit.id === "summary" ? {...live.summary, warnings: exhibit.warnings} : asTable(exhibit)
      )
    })
  );
  const paragraphs = [...particulars.map(([label, text]) => `${label}: ${text}`), ...(summary.paragraphs ?? [])];
  const calculations = [
    {id: "discounting", title: "Discounting", tables: live.discounting},
    {id: "capital-cost", title: "Charges on capital", tables: live.charges}
  ];
  return [
    {...summary, title: record.title, paragraphs},
    ...others,
    ratesSheet(live),
    ...calculations.filter(({tables}) => tables.length > 0)
  ];
}

/** A sheet an exhibit, after a first sheet that holds the report's words and lists the others. */
function sheetsByExhibit(report: Report, live: LiveTables): Sheet[] {
  const {record, particulars, sections} = report;
  const tables = [live.summary, ...live.discounting, ...live.charges];
  const exhibits = exhibitsOf(report);
  const isNew = ({id}: TableExhibit): boolean => !exhibits.some((exhibit) => exhibit.id === id);
  const sheets = [
    ...exhibits.map((exhibit) => sheetFor(tables.find(({id}) => id === exhibit.id) ?? exhibit)),
    ratesSheet(live),
    ...tables.filter(isNew).map(sheetFor)
  ];
  const names = sheetNames(sheets);
  const listed = (index: number): string =>
    `Sheet ${names[index]}: ${sheets[index].title ?? sheets[index].tables[0].title}`;
  const passages = sections.flatMap(({parts = [], ...section}): Passage[] => [
    section,
    ...parts.map((part) => ({...part, title: `${section.title}: ${part.title}`}))
  ]);
  const entries = [
    ...passages.map((passage) => ({
      title: passage.title,
      texts: [...wordsOf(passage), ...(passage.exhibits ?? []).map((exhibit) => listed(exhibits.indexOf(exhibit)))]
    })),
    {title: "In the workbook only", texts: [...sheets.keys()].slice(exhibits.length).map(listed)}
  ];
  const listing = entries.flatMap(({title, texts}) => texts.map((text, k) => [k === 0 ? title : "", text] as const));
  const first = wordsTable({id: "report", title: record.title}, ["Section", "Contents"], [...particulars, ...listing]);
  return [sheetFor(first), ...sheets];
}

function ratesSheet({rates}: LiveTables): Sheet {
  return {id: "rates", title: "Rates", tables: rates};
}

function wordsOf({paragraphs = [], markdown}: Passage): string[] {
  return [...paragraphs, ...(markdown?.split(/\n{2,}/) ?? [])];
}
