import katex from "katex";
import {RECORD_ID, recordText} from "../../exhibits/report/record.ts";
import type {Report} from "../../exhibits/report/report.ts";
import type {Passage} from "../../exhibits/report/section.ts";
import {type Child, elementsOf} from "../pages/element.ts";
import exhibitStyle from "../pages/exhibit.css?raw";
import {drawExhibit} from "../pages/figure.ts";
import {commentaryHtml} from "./commentary.ts";
import {fitPage} from "./fit-page.ts";
import {outlineOf} from "./outline.ts";
import reportStyle from "./report.css?raw";

/** In pixels. Scaled down to a printed page, a chart's text then matches the tables'. */
const WIDTH = 780;
const LOAD_NOTHING = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** One self-contained file with no script. `document` only makes the elements, and is left as it was. */
export function reportHtml(report: Report, document: Document): string {
  const h = elementsOf(document);
  const {record, particulars, sections} = report;
  const markup = (html: string, name: string): HTMLElement => Object.assign(h("div", {class: name}), {innerHTML: html});
  const passage = ({paragraphs = [], formula, markdown, exhibits = []}: Passage): Child => [
    paragraphs.map((text) => h("p", {}, text)),
    formula &&
      markup(katex.renderToString(formula, {output: "mathml", displayMode: true, throwOnError: false}), "formula"),
    markdown && markup(commentaryHtml(markdown), "commentary"),
    exhibits.flatMap(fitPage).map((exhibit) => drawExhibit(exhibit, {document, width: WIDTH}))
  ];
  const outline = outlineOf(sections);
  const numbered = ({number, title}: {number: string; title: string}): Child => [
    h("span", {class: "number"}, number),
    ` ${title}`
  ];
  const link = (entry: {id: string; number: string; title: string}): HTMLElement =>
    h("a", {href: `#${entry.id}`}, numbered(entry));

  const titlePage = h(
    "header",
    {},
    h("h1", {}, record.title),
    h(
      "dl",
      {},
      particulars.map(([label, text]) => [h("dt", {}, label), h("dd", {}, text)])
    ),
    !record.short && h("p", {class: "signature"}, h("span", {}, "Signed"), h("span", {}, "Date"))
  );
  const contents = h(
    "nav",
    {"aria-label": "Contents"},
    h("h2", {}, "Contents"),
    h(
      "ol",
      {},
      outline.map((section) =>
        h(
          "li",
          {},
          link(section),
          section.parts.length > 0 &&
            h(
              "ol",
              {},
              section.parts.map((part) => h("li", {}, link(part)))
            )
        )
      )
    )
  );
  const main = outline.map((section) =>
    h(
      "section",
      {},
      h("h2", {id: section.id}, numbered(section)),
      [section, ...section.only].map(passage),
      section.parts.map((part) => [h("h3", {id: part.id}, numbered(part)), passage(part)])
    )
  );
  const body = h(
    "body",
    {class: record.short && "short"},
    titlePage,
    !record.short && contents,
    h("main", {}, main),
    h("pre", {id: RECORD_ID, hidden: true}, recordText(record))
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${LOAD_NOTHING}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${h("span", {}, record.title).innerHTML}</title>
<style>${exhibitStyle}${reportStyle}</style>
</head>
${body.outerHTML}
</html>
`;
}
