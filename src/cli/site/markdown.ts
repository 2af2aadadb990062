import GithubSlugger from "github-slugger";
import type MarkdownIt from "markdown-it";
import footnotes from "markdown-it-footnote";
import {MANUAL} from "./manual.ts";
import {typesetMath} from "./typeset-math.ts";

type Markdown = InstanceType<typeof MarkdownIt>;

/** What we add to Framework's Markdown: formulas, footnotes, and the manual's links. */
export function extendMarkdown(markdown: Markdown): Markdown {
  typesetMath(markdown).use(footnotes);
  const {rules} = markdown.renderer;
  rules.footnote_caption = (tokens, index) => String((tokens[index].meta as {id: number}).id + 1);
  rules.footnote_block_open = () => '<section class="footnotes" aria-label="Notes">\n<ol>\n';

  markdown.core.ruler.before("anchor", "manual", ({tokens, env}) => {
    if (!String(env.path).replace(/^\//, "").startsWith(MANUAL)) return;
    const slugger = new GithubSlugger();
    for (const [index, token] of tokens.entries()) {
      // The docs link to headings by the ids that a repository's viewer gives them.
      if (token.type === "heading_open") token.attrSet("id", slugger.slug(tokens[index + 1].content));
      for (const child of token.children ?? []) if (child.attrGet("href") === "") child.attrs = [];
    }
  });
  return markdown;
}
