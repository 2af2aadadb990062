import {type Browser, chromium, type Page} from "playwright-core";
import {InputError} from "../../components/errors.ts";
import {BROWSER_SETTING, findBrowser} from "./find-browser.ts";

export type Paper = "a4" | "letter";

export function requireBrowser(named?: string): string {
  const found = findBrowser(named);
  if (found) return found;
  throw new InputError(
    `A PDF is printed by Chrome, Edge or Chromium, and none was found. Give its path with --browser or in ${BROWSER_SETTING}, or write it as .html and print that from any browser.`
  );
}

/** Starts the browser for `use`, and ends it afterwards. */
export async function withBrowser<T>(executablePath: string, use: (browser: Browser) => Promise<T>): Promise<T> {
  // No name resolves, so the browser cannot call home while it holds the user's figures.
  const browser = await chromium
    .launch({executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND"]})
    .catch((error) => {
      const [cause] = String(error.message).split("\n");
      throw new InputError(`The browser at ${executablePath} did not start (${cause}). Name another with --browser.`);
    });
  try {
    return await use(browser);
  } finally {
    await browser.close();
  }
}

export function pdfOf(page: Page, paper: Paper): Promise<Buffer> {
  return page.pdf({format: paper, printBackground: true, tagged: true, outline: true});
}

/** Prints twice: the first copy shows where each section falls, and the second has those pages in its contents. */
export function printPdf(html: string, executablePath: string, paper: Paper): Promise<Uint8Array> {
  return withBrowser(executablePath, async (browser) => {
    const page = await browser.newPage({offline: true});
    await page.setContent(html, {timeout: 0});
    await page.evaluate(
      (pages) => {
        for (const [id, number] of pages)
          document.querySelector(`nav a[href="#${id}"]`)?.setAttribute("data-page", `${number}`);
      },
      pagesOfAnchors(await pdfOf(page, paper))
    );
    return pdfOf(page, paper);
  });
}

/** The page, from 1, of each anchor that is linked to. Chromium writes these objects of a PDF uncompressed. */
function pagesOfAnchors(pdf: Buffer): [id: string, page: number][] {
  const text = pdf.toString("latin1");
  const pages = [...text.matchAll(/(\d+) 0 obj\s*<<\/Type \/Page\s/g)].map(([, object]) => object);
  return [...text.matchAll(/\/([\w-]+) \[(\d+) 0 R \/XYZ/g)].flatMap(([, id, object]) =>
    pages.includes(object) ? [[id, pages.indexOf(object) + 1]] : []
  );
}
