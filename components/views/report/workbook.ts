import {exhibitsOf, type Report} from "../../exhibits/report/report.ts";
import {type Passage, wordsTable} from "../../exhibits/report/section.ts";
import {sheetNames, workbook} from "../files/workbook.ts";

/** A sheet an exhibit, after a first sheet that holds the report's words and lists the others. */
export function reportWorkbook(report: Report): Promise<Uint8Array<ArrayBuffer>> {
  const {record, particulars, sections} = report;
  const passages = sections.flatMap(({parts = [], ...section}): Passage[] => [
    section,
    ...parts.map((part) => ({...part, title: `${section.title}: ${part.title}`}))
  ]);
  const exhibits = exhibitsOf(report);
  const names = sheetNames(exhibits);
  const listing = passages.flatMap(({title, paragraphs = [], markdown, exhibits: own = []}) => {
    const words = [...paragraphs, ...(markdown?.split(/\n{2,}/) ?? [])];
    const sheets = own.map((exhibit) => `Sheet ${names[exhibits.indexOf(exhibit)]}: ${exhibit.title}`);
    return [...words, ...sheets].map((text, index) => [index === 0 ? title : "", text] as const);
  });
  const first = wordsTable({id: "report", title: record.title}, ["Section", "Contents"], [...particulars, ...listing]);
  return workbook([first, ...exhibits]);
}
