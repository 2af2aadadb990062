// The parts of Framework's parser that staging shares, so that both read a page alike. Its version is pinned.
declare module "@observablehq/framework/dist/javascript/parse.js" {
  interface Named {
    readonly name: string;
  }
  export interface ImportDeclaration {
    readonly type: "ImportDeclaration";
    readonly start: number;
    readonly end: number;
    readonly source: {readonly value: string; readonly raw: string};
    readonly specifiers: readonly {readonly type: string; readonly local: Named; readonly imported?: Named}[];
  }
  export interface ParsedCode {
    readonly body: {readonly type: string; readonly body?: readonly (ImportDeclaration | {readonly type: "Other"})[]};
    readonly declarations: readonly Named[] | null;
    readonly references: readonly (Named & {readonly start: number})[];
    readonly files: readonly (Named & {readonly method?: string})[];
    readonly imports: readonly (Named & {readonly method: "static" | "dynamic" | "resolve"})[];
  }
  export function parseJavaScript(code: string, options: {path: string; inline?: boolean}): ParsedCode;
}

declare module "@observablehq/framework/dist/placeholder.js" {
  export function parsePlaceholder(text: string, start: number): Iterable<{type: string; content: string; pos: number}>;
}

declare module "@observablehq/framework/dist/tag.js" {
  export function transpileTag(text: string, tag: string, raw: boolean): string;
}
