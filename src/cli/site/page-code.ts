import {posix} from "node:path";
import {type ParsedCode, parseJavaScript} from "@observablehq/framework/dist/javascript/parse.js";
import {transpileTag} from "@observablehq/framework/dist/tag.js";
import {transformSync} from "esbuild";
import {InputError} from "../../../components/errors.ts";
import {DOWNLOADS, frameworkModule, IMPLICIT_NAMES} from "./implicit-names.ts";
import {type PageModule, pageModule} from "./page-module.ts";
import {fenceText, lineAt, type Piece} from "./pieces.ts";

export interface PageCode {
  /** The page, importing everything from its one module. */
  readonly text: string;
  /** That module's source, or nothing if the page imports nothing. */
  readonly module: string;
  readonly files: ParsedCode["files"];
}

type Live = ParsedCode & {readonly code: string};

const DYNAMIC_IMPORT = /\bimport\(\s*(["'])([^"']+)\1\s*\)/g;
const ECHO = /\becho\b(?!=false)(=\S+)?/;

/** Gathers all that a page imports, or uses implicitly, into one module, which we bundle and Framework only copies. */
export function linkCode(name: string, pieces: readonly Piece[]): PageCode {
  const module = pageModule(name);
  const parsed = pieces.map((piece) => parse(piece, name));
  const texts = pieces.map((piece, index) => relinked(piece, parsed[index], module));

  const known = new Set(parsed.flatMap((live) => live?.declarations ?? []).map(({name}) => name));
  const implicit: string[] = [];
  for (const [index, piece] of pieces.entries()) {
    for (const {name: free} of parsed[index]?.references ?? []) {
      if (known.has(free)) continue;
      known.add(free);
      const line = lineAt(piece, piece.text.search(new RegExp(`\\b${free.replaceAll("$", "\\$")}\\b`)));
      if (DOWNLOADS.has(free)) {
        throw new InputError(
          `${name}.md, line ${line}: Framework would download "${free}", but the build never uses the network. ` +
            "Install a package in the write-up's folder, and import it."
        );
      }
      const source = IMPLICIT_NAMES.get(free);
      if (source) implicit.push(module.take(source[0], [{imported: source[1], local: free}], line));
    }
  }
  if (implicit.length > 0) texts.push(`\n\n\`\`\`js\n${implicit.join("\n")}\n\`\`\`\n`);
  return {text: texts.join(""), module: module.source(), files: parsed.flatMap((live) => live?.files ?? [])};
}

/** Code that does not compile is passed on as it is, for Framework to report. */
function parse(piece: Piece, name: string): Live | undefined {
  try {
    const code = scriptOf(piece);
    if (code === undefined) return undefined;
    return {...parseJavaScript(code, {path: `/${name}`, inline: piece.kind === "value"}), code};
  } catch (error) {
    if (error instanceof SyntaxError || "errors" in (error as object)) return undefined;
    throw error;
  }
}

function scriptOf(piece: Piece): string | undefined {
  if (piece.kind === "value") return piece.code;
  if (piece.kind !== "fence" || /\brun=["']?false/i.test(piece.attributes)) return undefined;
  const {language, code} = piece;
  if (language === "js") return code;
  if (language === "ts") {
    return transformSync(code, {loader: "ts", tsconfigRaw: {compilerOptions: {verbatimModuleSyntax: true}}}).code;
  }
  const isTagged = language === "tex" ? code.includes("${") : /^(html|svg|dot|mermaid|sql)$/.test(language);
  return isTagged ? transpileTag(code, language, true) : undefined;
}

function relinked(piece: Piece, live: Live | undefined, module: PageModule): string {
  if (!live?.imports.some(({method}) => method !== "resolve")) return piece.text;
  const lineOf = (specifier: string): number => lineAt(piece, piece.text.search(quoted(specifier)));
  const from = (specifier: string): string => fromRoot(specifier, module.name);
  let code = live.code.replace(DYNAMIC_IMPORT, (whole, _, specifier) =>
    frameworkModule(specifier) ? whole : module.defer(from(specifier), lineOf(specifier))
  );
  for (const node of (live.body.type === "Program" && live.body.body) || []) {
    if (node.type !== "ImportDeclaration") continue;
    const {value: specifier, raw} = node.source;
    const statement = live.code.slice(node.start, node.end);
    const names = node.specifiers.map(({type, imported, local}) => ({
      imported: imported?.name ?? (type === "ImportDefaultSpecifier" ? "default" : "*"),
      local: local.name
    }));
    const builtIn = frameworkModule(specifier);
    const replacement = builtIn
      ? statement.replace(raw, `"${builtIn}"`)
      : module.take(from(specifier), names, lineOf(specifier));
    code = code.replace(statement, () => replacement);
  }
  if (piece.kind !== "fence") return `\${${code}}`;
  if (!/^[jt]s$/.test(piece.language)) return piece.text;
  const running = fenceText({...piece, language: "js", attributes: "", code: code.replace(/^(?=\S)/gm, piece.indent)});
  // A reader is shown the code as it was written.
  return ECHO.test(piece.attributes) ? `${running}\n${fenceText({...piece, attributes: " run=false"})}` : running;
}

function quoted(text: string): RegExp {
  return new RegExp(`["']${text.replace(/[^\w]/g, "\\$&")}["']`);
}

/** A path as the page's module must name it: that module stands at the site's root. */
function fromRoot(specifier: string, page: string): string {
  if (!/^\.{0,2}\//.test(specifier)) return specifier;
  const path = posix.resolve("/", posix.dirname(page), specifier);
  return path.startsWith("/components/") ? path : `.${path}`;
}
