// Pictures pages of a built site in slices that can be read, and prints what went wrong on them.
//   node scripts/screenshot.js dist "meyers?seed=2" lusk --modes light,dark,phone,print --out shots
import {execFileSync} from "node:child_process";
import {mkdirSync, readdirSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {parseArgs} from "node:util";
import {chromium} from "playwright-core";
import {tsImport} from "tsx/esm/api";

const {findBrowser} = await tsImport("../src/cli/find-browser.ts", import.meta.url);
const {serveSite} = await tsImport("../src/cli/site/serve.ts", import.meta.url);
const {settled} = await tsImport("../src/cli/site/settled.ts", import.meta.url);

const DESK = {width: 1360, height: 1500};
const MODES = {
  light: {viewport: DESK},
  dark: {viewport: DESK, colorScheme: "dark"},
  phone: {viewport: {width: 390, height: 1500}},
  print: {viewport: DESK}
};

const {values, positionals} = parseArgs({
  allowPositionals: true,
  options: {
    modes: {type: "string", default: "light"},
    out: {type: "string", default: join(tmpdir(), "reserve-margins-screenshots")},
    only: {type: "string"}
  }
});
const [folder, ...addresses] = positionals;
mkdirSync(values.out, {recursive: true});
const site = await serveSite(folder);
const browser = await chromium.launch({executablePath: findBrowser()});

for (const address of addresses) {
  const [name, query = ""] = address.split("?");
  for (const mode of values.modes.split(",")) {
    const page = await browser.newPage(MODES[mode]);
    page.on("console", (message) => message.type() === "error" && console.log(`${name}: ERROR ${message.text()}`));
    page.on("pageerror", (error) => console.log(`${name}: ERROR ${error.message}`));
    await page.goto(`${site.url}${name}.html?${query}`);
    await settled(page).catch(() => console.log(`${name}: ERROR the page never finished loading`));
    const ours = new RegExp(`^${name}-${mode}-\\d+\\.png$`);
    for (const old of readdirSync(values.out).filter((file) => ours.test(file))) rmSync(join(values.out, old));
    await (mode === "print" ? print : slice)(page, join(values.out, `${name}-${mode}`));
    for (const file of readdirSync(values.out).filter((file) => ours.test(file))) console.log(join(values.out, file));
    await page.close();
  }
}
await browser.close();
site.close();

async function slice(page, stem) {
  if (values.only)
    return page
      .locator(values.only)
      .first()
      .screenshot({path: `${stem}-1.png`});
  const {width, height} = page.viewportSize();
  const whole = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    document.documentElement.scrollHeight
  ]);
  if (whole[0] > width) console.log(`${stem}: ERROR the page scrolls sideways, being ${whole[0]} pixels wide`);
  for (let y = 0; y < whole[1]; y += height) {
    await page.screenshot({path: `${stem}-${y / height + 1}.png`, fullPage: true, clip: {x: 0, y, width, height}});
  }
}

/** Needs poppler's pdftoppm. */
async function print(page, stem) {
  await page.pdf({path: `${stem}.pdf`, format: "A4"});
  execFileSync("pdftoppm", ["-png", "-r", "80", `${stem}.pdf`, stem]);
}
