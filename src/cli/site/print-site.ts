import {lookup} from "mrmime";
import type {BrowserContext, Page} from "playwright-core";
import {InputError} from "../../../components/errors.ts";
import {type Paper, pdfOf, withBrowser} from "../print-pdf.ts";
import {settled} from "./settled.ts";

// A reserved name. Every request for it is answered from memory, so the site is never served.
const ORIGIN = "https://write-up.invalid/";
const TEXT_WIDTH: Record<Paper, number> = {a4: 672, letter: 694};
const LONGEST_WAIT_MS = 30 * 60_000;

export interface PrintOptions {
  readonly title: string;
  /** The pages, in order. */
  readonly pages: readonly string[];
  readonly executablePath: string;
  readonly paper: Paper;
}

/** The pages of a built site as one PDF, at their opening inputs. An error on any of them stops it. */
export function printSite(files: ReadonlyMap<string, Uint8Array>, options: PrintOptions): Promise<Uint8Array> {
  const {title, pages, executablePath, paper} = options;
  return withBrowser(executablePath, async (browser) => {
    const context = await browser.newContext({viewport: {width: TEXT_WIDTH[paper], height: 1000}});
    await context.route("**", (route) => {
      const address = route.request().url();
      const path = decodeURIComponent(new URL(address).pathname.slice(1));
      const body = address.startsWith(ORIGIN) ? files.get(path) : undefined;
      return body ? route.fulfill({body: Buffer.from(body), contentType: lookup(path)}) : route.abort();
    });
    const first = await opened(context, pages[0]);
    for (const name of pages.slice(1)) {
      const page = await opened(context, name);
      await first.evaluate(append, await page.evaluate(frozen, name));
      await page.close();
    }
    await first.evaluate(finish, {title, pages, origin: ORIGIN});
    await settled(first, LONGEST_WAIT_MS);
    return pdfOf(first, paper);
  });
}

async function opened(context: BrowserContext, name: string): Promise<Page> {
  const page = await context.newPage();
  await page.emulateMedia({media: "print"});
  await page.goto(`${ORIGIN}${encodeURI(name)}.html`, {timeout: 0});
  await settled(page, LONGEST_WAIT_MS);
  await page.evaluate(() => {
    for (const folded of document.querySelectorAll("main details:not(.inputs, .inputs *)"))
      folded.setAttribute("open", "");
    // Exhibits that wait until they are scrolled to are drawn on this.
    dispatchEvent(new Event("beforeprint"));
  });
  await settled(page, LONGEST_WAIT_MS);
  const [fault] = await page.locator('.observablehq--error, .job[data-state="failed"]').allTextContents();
  if (fault !== undefined) throw new InputError(`${name}.md shows an error, so it was not printed: ${fault.trim()}`);
  return page;
}

// The rest run in the browser.

/** The article as HTML, with its inputs' values, and with ids that no other page has. */
function frozen(name: string): {html: string; styles: string[]} {
  for (const input of document.querySelectorAll("input")) {
    input.setAttribute("value", input.value);
    input.toggleAttribute("checked", input.checked);
  }
  for (const option of document.querySelectorAll("option")) option.toggleAttribute("selected", option.selected);
  for (const box of document.querySelectorAll("textarea")) box.textContent = box.value;
  for (const canvas of document.querySelectorAll("canvas")) {
    canvas.replaceWith(Object.assign(new Image(canvas.clientWidth, canvas.clientHeight), {src: canvas.toDataURL()}));
  }
  for (const image of document.querySelectorAll("img")) image.setAttribute("src", image.src);
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[href^="."]')) link.setAttribute("href", link.href);
  const prefix = encodeURIComponent(name).replace(/\W/g, "-");
  const html = document.querySelector("main")?.innerHTML.replace(/( id="|href="#|url\(#)/g, `$1${prefix}--`);
  return {
    html: `<div id="${prefix}--" style="break-before: page"></div>${html}`,
    styles: Array.from(document.querySelectorAll('head link[rel="stylesheet"], head style'), (style) => style.outerHTML)
  };
}

function append({html, styles}: {html: string; styles: string[]}): void {
  document.querySelector("main")?.insertAdjacentHTML("beforeend", html);
  const added = styles.filter((style) => !document.head.innerHTML.includes(style));
  document.head.insertAdjacentHTML("beforeend", added.join(""));
}

/** Links between pages become links within the document, and each sheet gets the title at its foot. */
function finish({title, pages, origin}: {title: string; pages: readonly string[]; origin: string}): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[href]:not([href^="#"])')) {
    if (!String(link.href).startsWith(origin)) continue;
    const name = decodeURIComponent(link.pathname.slice(1)).replace(/\.html$/, "") || "index";
    const prefix = name === pages[0] ? "" : `${encodeURIComponent(name).replace(/\W/g, "-")}--`;
    if (pages.includes(name)) link.setAttribute("href", `#${prefix}${link.hash.slice(1)}`);
    else link.removeAttribute("href");
  }
  for (const link of document.querySelectorAll(".observablehq-header-anchor")) link.removeAttribute("href");
  document.title = title;
  document.documentElement.style.setProperty("--running-title", JSON.stringify(title));
}
