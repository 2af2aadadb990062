import type {Passage, Section} from "../../exhibits/report/section.ts";

export interface Numbered extends Passage {
  readonly id: string;
  readonly number: string;
}

export interface NumberedSection extends Numbered {
  /** A section's one part, which needs no heading: the report of one line would repeat its name in every section. */
  readonly only: readonly Passage[];
  readonly parts: readonly Numbered[];
}

/** The sections as every printed form numbers them. */
export function outlineOf(sections: readonly Section[]): NumberedSection[] {
  return sections.map(({parts = [], ...section}, index) => ({
    ...section,
    number: `${index + 1}`,
    only: parts.length === 1 ? parts : [],
    parts: (parts.length === 1 ? [] : parts).map((part, k) => ({
      ...part,
      id: `${section.id}-${k + 1}`,
      number: `${index + 1}.${k + 1}`
    }))
  }));
}
