// Follows the tutorial on a built site, and writes its pictures to docs/pictures/.
//   npm run build && npx tsx scripts/tutorial-pictures.ts dist
import {mkdirSync} from "node:fs";
import {fileURLToPath} from "node:url";
import {chromium} from "playwright-core";
import {findBrowser} from "../src/cli/find-browser.ts";
import {serveSite} from "../src/cli/site/serve.ts";
import {settled} from "../src/cli/site/settled.ts";
import {followTutorial} from "./tutorial-steps.ts";

/** The first and last thing in the picture of each step that has one. */
const PICTURES: Readonly<Record<string, readonly [string, string]>> = {
  data: [".bench-bar", "#exhibit-lines table"],
  development: ["#exhibit-link-ratios", "#exhibit-link-ratios table"],
  margin: [".bench-bar", "#exhibit-book-margins table"]
};

const folder = fileURLToPath(new URL("../docs/pictures/", import.meta.url));
mkdirSync(folder, {recursive: true});
const [site, browser] = await Promise.all([
  serveSite(process.argv[2] ?? "dist"),
  chromium.launch({executablePath: findBrowser()})
]);
try {
  const page = await browser.newPage({viewport: {width: 1000, height: 900}});
  await page.goto(`${site.url}your-data.html`);
  await settled(page);
  await followTutorial(page, async (step) => {
    if (!(step in PICTURES)) return;
    await page.evaluate("document.activeElement.blur(), scrollTo(0, 0)");
    await page.mouse.move(0, 0);
    const [first, last] = await Promise.all(PICTURES[step].map((selector) => page.locator(selector).boundingBox()));
    if (!first || !last) throw new Error(`The picture of "${step}" has nothing to show.`);
    const clip = {x: first.x - 8, y: first.y - 4, width: first.width + 16, height: last.y + last.height - first.y + 12};
    await page.screenshot({path: `${folder}tutorial-${step}.png`, clip});
  });
} finally {
  await Promise.all([browser.close(), site.close()]);
}
