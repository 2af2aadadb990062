declare module "@citation-js/core" {
  export interface Entry {
    readonly id: string;
    readonly "citation-key"?: string;
  }
  export interface Citation {
    readonly citationItems: readonly {
      readonly id: string;
      readonly prefix?: string;
      readonly suffix?: string;
      readonly "suppress-author"?: boolean;
    }[];
    readonly properties: {readonly noteIndex: number; readonly mode?: "composite"};
  }
  export interface Engine {
    rebuildProcessorState(citations: readonly Citation[], format: "html", uncited: []): [string, number, string][];
    makeBibliography(): [{readonly entry_ids: readonly string[][]}, string[]] | false;
  }
  export class Cite {
    constructor(text: string, options: {forceType: string; generateGraph: boolean});
    readonly data: Entry[];
  }
  export const plugins: {
    config: {
      get(plugin: "@csl"): {
        readonly styles: {add(name: string, xml: string): void};
        engine(entries: readonly Entry[], style: string, locale: string, format: "html"): Engine;
      };
    };
  };
}

declare module "@citation-js/plugin-bibtex";
declare module "@citation-js/plugin-csl";
