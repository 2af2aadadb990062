import {resolve} from "node:path";
import {type Piece, piecesOf} from "../pieces.ts";
import {withCrossReferences} from "./cross-references.ts";
import {splitFrontMatter} from "./front-matter.ts";
import {withTitleBlock} from "./title-block.ts";

export interface Paper {
  readonly pieces: readonly Piece[];
  /** The bibliographies and the citation style that were read. */
  readonly sources: readonly string[];
}

/** A page with its title block, numbers, cross-references and citations written out. Its files are in `folder`. */
export async function readPaper(file: string, text: string, folder: string): Promise<Paper> {
  const {head, fields, body} = splitFrontMatter(file, text);
  const written = piecesOf(body, head.split("\n").length);
  let pieces = withCrossReferences(file, fields ? withTitleBlock(written, fields, head) : written);

  const bibliographies = (fields?.bibliography ?? []).map((path) => resolve(folder, path));
  const style = fields?.csl ? resolve(folder, fields.csl) : undefined;
  if (bibliographies.length > 0) {
    // The citation processor is slow to load.
    const {withCitations} = await import("./citations.ts");
    pieces = withCitations(file, pieces, bibliographies, style);
  }
  return {
    pieces: [{kind: "literal", text: head, line: 1}, ...pieces],
    sources: [...bibliographies, ...(style ? [style] : [])]
  };
}
