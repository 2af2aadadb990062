// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the live values of a page.
import {parseHTML} from "linkedom";
import MarkdownIt from "markdown-it";
import {expect, test} from "vitest";
import {readPaper} from "../../../src/cli/site/paper/paper.ts";
import {scratch} from "../../support/command.ts";

const BIB = String.raw`
@article{doe2001, author = {Doe, Jane}, title = {A *made-up* paper on \$\{x\} and M{\"u}ller}, journal = {J}, year = 2001}
@book{roe:1999, author = {Roe, Ann and Poe, Bob}, title = {Made-up book}, publisher = {P}, year = 1999}
@book{unused, author = {Nobody, No}, title = {Never cited}, year = 1990}`;
const CITING = "---\nbibliography: a.bib\n---\n";

async function staged(text, files = {}) {
  const {pieces} = await readPaper("index.md", text, scratch({"a.bib": BIB, ...files})());
  return pieces.map(({text}) => text).join("");
}

/** The text of each element that matches, as a reader sees it. */
async function shown(text, selector, files) {
  const html = new MarkdownIt({html: true}).render((await staged(text, files)).replace(/^---.*?---\n/s, ""));
  const found = parseHTML(`<html><body>${html}</body></html>`).document.querySelectorAll(selector);
  return Array.from(found, ({textContent}) => textContent.replace(/\s+/g, " ").trim());
}

test("a page that uses none of this is left as it is", async () => {
  const page = "---\ntoc: false\n---\n# A\n\nAsk @sam or a@b.org, $5 and `@fig-a`.\n\n```js\n// @eq-b\n```\n";
  expect(await staged(page)).toBe(page);
});

test("authors, date and abstract follow the heading, and names stay text", async () => {
  const page = `---
author: [A <b>*Name*, {name: B, affiliation: C & Co}]
date: 2026-03-31
abstract: We find *this*.
---
# On $x$ and more
Body`;
  expect(await shown(page, "h1, .author, .date, .abstract em, body > p")).toEqual([
    "On $x$ and more",
    "A <b>*Name*",
    "B C & Co",
    "31 March 2026",
    "this",
    "Body"
  ]);
  expect(await shown("---\ntitle: T\ndate: Spring 2026\n---\nBody", "h1, .date")).toEqual(["T", "Spring 2026"]);
});

test("each kind is numbered in order, and a reference may come first", async () => {
  const page = `See @tbl-b, [@eq-a], @fig-a and @tbl-a.

\`\`\`js {#tbl-a}\nshow(a)\n\`\`\`
\`\`\`tex {#eq-a}\nx\n\`\`\`
<div id="tbl-b" caption="By *hand*">

| a |\n|---|\n| 1 |

</div>

\`\`\`js echo {#fig-a caption="At $k$"}\nplot\n\`\`\``;
  expect(await shown(page, "a")).toEqual(["Table 2", "Equation 1", "Figure 1", "Table 1"]);
  expect(await shown(page, ".numbered > p:first-child, .equation-number")).toEqual([
    "Table 1",
    "(1)",
    "Table 2. By hand",
    "Figure 1. At $k$"
  ]);
  expect(await staged(page)).toContain("```js echo\nplot");
});

test("a formula between double dollars is a fence, and amounts of money are not", async () => {
  const page = "$$\na = b\n$$ {#eq-a}\n\n$$c$$\n\n$${cost} or $$\n\n@eq-a";
  expect(await shown(page, "code, a")).toEqual(["a = b", "c", "Equation 1"]);
  expect(await staged(page)).toContain("$${cost} or $$");
  await expect(staged(`${page}b`)).rejects.toThrow("line 9");
});

test("citations take APA's forms, and only the works cited are listed", async () => {
  const page = `${CITING}@doe2001 agrees [see @roe:1999, p. 3; @doe2001], as Doe [-@doe2001] said to a@b.org.\n\n## References\n\n## Appendix`;
  expect(await shown(page, "a")).toEqual(["Doe (2001)", "(Doe, 2001; see Roe & Poe, 1999, p. 3)", "(2001)"]);
  expect(await shown(page, "h2, li")).toEqual([
    "References",
    "Doe, J. (2001). A *made-up* paper on ${x} and Müller. J.",
    "Roe, A., & Poe, B. (1999). Made-up book. P.",
    "Appendix"
  ]);
  expect(await staged(page)).not.toContain("${");
});

test("a CSL file sets the style", async () => {
  const style = `<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0"><info><id>n</id></info>
    <citation><layout prefix="[" suffix="]"><text variable="citation-number"/></layout></citation>
    <bibliography><layout><text variable="title"/></layout></bibliography></style>`;
  const page = "---\nbibliography: a.bib\ncsl: n.csl\n---\n[@roe:1999] [@unused]";
  expect(await shown(page, "a, li", {"n.csl": style})).toEqual(["[1]", "[2]", "Made-up book", "Never cited"]);
});

test.each([
  [`${CITING}\nAs [@doe2010] says`, 'index.md, line 5: There is no reference "doe2010". Did you mean "doe2001"?'],
  ["```js {#fig-one}\n1\n```\n\nIn @fig-on", 'index.md, line 5: There is no label "fig-on"'],
  ["```tex {#eq-a}\n1\n```\n```tex {#eq-a}\n2\n```", 'line 4: the label "eq-a" is used twice'],
  ["---\nauthor: A\nabstract: One: two\n---\n", "index.md, line 3: the front matter cannot be read"],
  ["---\nauthor: {nom: A}\n---\n", "author must be a name"],
  ["---\nbibliography: gone.bib\n---\n", "gone.bib cannot be read: there is no such file"],
  ["---\nbibliography: [a.bib, a.bib]\n---\n", 'the key "doe2001" is used twice'],
  ["---\nbibliography: bad.bib\n---\n", "bad.bib is not BibTeX"]
])("a fault is named with its place: %#", async (page, message) => {
  await expect(staged(page, {"bad.bib": "@book{a, title = {"})).rejects.toThrow(message);
});
