import "@citation-js/plugin-bibtex";
import "@citation-js/plugin-csl";
import {createHash} from "node:crypto";
import {type Citation, Cite, type Entry, plugins} from "@citation-js/core";
import {InputError} from "../../../../components/errors.ts";
import {readUserText} from "../../files.ts";

export interface Formatted {
  /** The HTML of each citation, in the order given. */
  readonly citations: readonly string[];
  /** The works cited, in the style's order. */
  readonly references: readonly {readonly key: string; readonly html: string}[];
}

/** The entries of BibTeX or BibLaTeX files, by key. */
export function readBibliography(paths: readonly string[]): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const path of paths) {
    for (const entry of parsed(path)) {
      const id = entry["citation-key"] ?? entry.id;
      if (entries.has(id)) throw new InputError(`${path}: the key "${id}" is used twice.`);
      entries.set(id, {...entry, id});
    }
  }
  return entries;
}

function parsed(path: string): Entry[] {
  const text = readUserText(path);
  try {
    // Left to guess the type, the library would look up a DOI or an address.
    return new Cite(text, {forceType: "@biblatex/text", generateGraph: false}).data;
  } catch (error) {
    throw new InputError(`${path} is not BibTeX: ${(error as Error).message.split("\n")[0]}`);
  }
}

/** In APA's style, or that of the CSL file at `stylePath`. */
export function formatCitations(
  citations: readonly Citation[],
  entries: readonly Entry[],
  stylePath?: string
): Formatted {
  const {styles, engine} = plugins.config.get("@csl");
  const xml = stylePath === undefined ? undefined : readUserText(stylePath);
  const style = xml === undefined ? "apa" : createHash("sha256").update(xml).digest("hex");
  if (xml !== undefined) styles.add(style, xml);
  try {
    const processor = engine(entries, style, "en-US", "html");
    const texts = processor.rebuildProcessorState(citations, "html", []).map(([, , html]) => html);
    const [{entry_ids}, listed] = processor.makeBibliography() || [{entry_ids: []}, []];
    return {citations: texts, references: listed.map((html, index) => ({key: entry_ids[index][0], html}))};
  } catch (error) {
    if (stylePath === undefined) throw error;
    throw new InputError(`${stylePath} is not a citation style that can be used: ${error}`);
  }
}
