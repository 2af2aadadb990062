import {
  Document,
  Math as Equation,
  Footer,
  Packer,
  PageNumber,
  Paragraph,
  type Table,
  TableOfContents,
  TextRun
} from "docx";
import {htmlToContent} from "docx/html";
import {latexToMath} from "docx/math";
import {strFromU8, strToU8, unzipSync, zipSync} from "fflate";
import type {Exhibit} from "../../../exhibits/exhibit.ts";
import type {Report} from "../../../exhibits/report/report.ts";
import type {Passage} from "../../../exhibits/report/section.ts";
import {commentaryHtml} from "../commentary.ts";
import {fitPage} from "../fit-page.ts";
import {type Numbered, outlineOf} from "../outline.ts";
import {finishChart, wordCharts} from "./chart.ts";
import {legal, MARGIN, MUTED, PAGES, type Paper, paragraph, STYLES} from "./styles.ts";
import {wordTable} from "./table.ts";

export const DOCX_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

type Block = Paragraph | Table | TableOfContents;

/** The report as a Word document, whose tables, charts and equations can all be edited. Import it only when it is wanted. */
export async function reportDocx(report: Report, paper: Paper = "a4"): Promise<Uint8Array<ArrayBuffer>> {
  const {record, particulars, sections} = report;
  const short = record.short === true;
  const opening: Block[] = [
    new Paragraph({heading: "Title", text: legal(record.title), spacing: short ? undefined : {before: 3000}}),
    ...particulars.map(
      ([label, text]) =>
        new Paragraph({
          style: "Particulars",
          children: [new TextRun({text: `${label}\t`, color: MUTED}), new TextRun(legal(text))]
        })
    )
  ];
  const contents: Block[] = [
    new Paragraph({pageBreakBefore: true, children: [new TextRun({text: "Contents", bold: true, size: 28})]}),
    new TableOfContents("Contents", {hyperlink: true, headingStyleRange: "1-2"})
  ];
  const body = outlineOf(sections).flatMap((section, index) => [
    heading(section, "Heading1", index === 1 || (index === 0 && !short)),
    ...[section, ...section.only].flatMap(passage),
    ...section.parts.flatMap((part) => [heading(part, "Heading2", false), ...passage(part)])
  ]);
  const pageNumber = new TextRun({
    children: ["Page ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES],
    size: 16,
    color: MUTED
  });
  const document = new Document({
    title: legal(record.title),
    creator: legal(record.author) || "Reserve Margins",
    lastModifiedBy: "Reserve Margins",
    styles: STYLES,
    sections: [
      {
        properties: {
          page: {size: PAGES[paper], margin: {top: MARGIN, right: MARGIN, bottom: MARGIN, left: MARGIN, footer: 500}}
        },
        footers: {default: new Footer({children: [new Paragraph({alignment: "right", children: [pageNumber]})]})},
        children: [...opening, ...(short ? [] : contents), ...body]
      }
    ]
  });
  const parts = unzipSync(new Uint8Array(await Packer.toArrayBuffer(document)));
  for (const path of Object.keys(parts).filter((name) => /charts\/chart[^/]*\.xml$/.test(name))) {
    parts[path] = strToU8(finishChart(strFromU8(parts[path])));
  }
  return new Uint8Array(zipSync(parts));
}

function heading({number, title}: Numbered, level: "Heading1" | "Heading2", pageBreakBefore: boolean): Paragraph {
  return new Paragraph({heading: level, pageBreakBefore, text: `${number}  ${legal(title)}`});
}

function passage({paragraphs = [], formula, markdown, exhibits = []}: Passage): Block[] {
  return [
    ...paragraphs.map((text) => paragraph(text)),
    ...(formula ? [equation(formula)] : []),
    ...(markdown ? htmlToContent(legal(commentaryHtml(markdown))) : []),
    ...exhibits.flatMap(fitPage).flatMap(exhibitBlocks)
  ];
}

/** A plug-in's formula may use TeX that Word has no form for. It is then shown as it was typed. */
function equation(tex: string): Paragraph {
  for (const form of [withPairedBrackets(tex).replaceAll("^+", "^{\\text{+}}"), tex]) {
    try {
      return new Paragraph({alignment: "center", children: [new Equation({children: latexToMath(form)})]});
    } catch {}
  }
  return paragraph(tex);
}

/** In `(1 + r)^t`, TeX raises the closing bracket alone. LibreOffice can read neither that nor a bare `+` as a power. */
function withPairedBrackets(tex: string): string {
  const paired: Record<string, string> = {"(": "\\left(", ")": "\\right)"};
  return tex.replace(/\\text\{[^}]*\}|\\(?:left|right|[bB]igg?[lr]?)[()]|[()]/g, (found) => paired[found] ?? found);
}

function exhibitBlocks(exhibit: Exhibit): Block[] {
  const {title, caption, warnings = [], notes = []} = exhibit;
  return [
    paragraph(title, "ExhibitTitle"),
    ...(caption ? [paragraph(caption, "ExhibitCaption")] : []),
    ...(exhibit.kind === "table" ? wordTable(exhibit) : wordCharts(exhibit)),
    ...warnings.map((warning) => paragraph(`Warning. ${warning}`, "ExhibitWarning")),
    ...notes.map((note) => paragraph(note, "ExhibitNote"))
  ];
}
