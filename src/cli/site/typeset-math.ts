import katex from "katex";
import type MarkdownIt from "markdown-it";
import {INLINE_MATH} from "./pieces.ts";

type Markdown = InstanceType<typeof MarkdownIt>;

const MATH_AHEAD = new RegExp(`^${INLINE_MATH.source}`, "s");

/** Typesets `$…$` and `tex` fences when the site is built, so that they need no script. One with live values is left to Framework. */
export function typesetMath(markdown: Markdown): Markdown {
  markdown.inline.ruler.after("escape", "math", (state, silent) => {
    const match = state.src[state.pos] === "$" ? MATH_AHEAD.exec(state.src.slice(state.pos, state.posMax)) : null;
    if (!match) return false;
    if (!silent) state.push("math", "", 0).content = match[1];
    state.pos += match[0].length;
    return true;
  });
  const {rules} = markdown.renderer;
  const {fence} = rules;
  rules.math = (tokens, index) => typeset(tokens[index].content, false);
  rules.fence = (tokens, index, ...rest) =>
    tokens[index].info.trim() === "tex" && !tokens[index].content.includes("${")
      ? `<div class="formula" tabindex="0">${typeset(tokens[index].content, true)}</div>\n`
      : (fence?.(tokens, index, ...rest) ?? "");
  return markdown;
}

/** A formula that cannot be read is marked as Framework marks code that does not compile, which fails the build. */
function typeset(tex: string, displayMode: boolean): string {
  try {
    return katex.renderToString(tex, {displayMode, strict: "ignore"});
  } catch (error) {
    const message = (error as Error).message.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    return `<span class="observablehq--inspect observablehq--error">${message}</span>`;
  }
}
