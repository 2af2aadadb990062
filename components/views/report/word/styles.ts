import {type IStylesOptions, Paragraph, TextRun} from "docx";

export type Paper = "a4" | "letter";

// Word measures lengths in twips, which are twentieths of a point, and type in half points.
export const PAGES: Readonly<Record<Paper, {width: number; height: number}>> = {
  a4: {width: 11906, height: 16838},
  letter: {width: 12240, height: 15840}
};
export const MARGIN = 964;
/** Of the text on A4, the narrower paper. */
export const TEXT_WIDTH = PAGES.a4.width - 2 * MARGIN;

export const INK = "1D2127";
export const MUTED = "585F69";
export const RULE = "D9D9D6";

const NAMED = {
  ExhibitTitle: {run: {bold: true, size: 20}, paragraph: {keepNext: true, spacing: {before: 200, after: 20}}},
  ExhibitCaption: {run: {color: MUTED, size: 17}, paragraph: {keepNext: true, spacing: {after: 60}}},
  ExhibitNote: {run: {color: MUTED, size: 16}, paragraph: {spacing: {before: 40, after: 20}}},
  ExhibitWarning: {run: {color: "8A5300", size: 17}, paragraph: {spacing: {before: 40, after: 20}}},
  TableText: {run: {size: 17}, paragraph: {spacing: {before: 10, after: 10}}},
  TableTextSmall: {run: {size: 14}, paragraph: {spacing: {before: 10, after: 10}}},
  Particulars: {run: {size: 19}, paragraph: {spacing: {after: 20}, indent: {left: 1800, hanging: 1800}}}
} as const;

export type StyleName = keyof typeof NAMED;

/** Every look is a named style, so that a firm can restyle the whole document from its own template. */
export const STYLES: IStylesOptions = {
  default: {
    document: {
      run: {font: "Arial", size: 19, color: INK, language: {value: "en-GB"}},
      paragraph: {spacing: {after: 100}}
    },
    title: {run: {bold: true, size: 44}, paragraph: {spacing: {after: 160}}},
    heading1: {
      run: {bold: true, size: 28, color: INK},
      paragraph: {keepNext: true, spacing: {before: 300, after: 100}}
    },
    heading2: {run: {bold: true, size: 24, color: INK}, paragraph: {keepNext: true, spacing: {before: 240, after: 80}}},
    heading3: {run: {bold: true, size: 22, color: INK}, paragraph: {keepNext: true, spacing: {before: 160, after: 60}}}
  },
  paragraphStyles: Object.entries(NAMED).map(([id, look]) => ({
    id,
    name: id.replace(/\B[A-Z]/g, " $&"),
    basedOn: "Normal",
    ...look
  }))
};

/** XML cannot hold most control characters, and Word refuses a file that has one. */
export function legal(text: string): string {
  return text.replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "");
}

export function paragraph(text: string, style?: StyleName): Paragraph {
  return new Paragraph({style, children: [new TextRun(legal(text))]});
}
