// What docs/tutorial.md tells its reader to do on the page. Its test and its pictures both follow this.
import {fileURLToPath} from "node:url";
import type {Locator, Page} from "playwright-core";
import {settled} from "../src/cli/site/settled.ts";

export const EXAMPLE_BOOK = fileURLToPath(new URL("../data/examples/example-book.xlsx", import.meta.url));

const CURVE = "Term,Rate\n1,2.0%\n5,2.3%\n10,2.6%\n20,2.8%\n";
const SEGMENTS = {
  Motor: "Motor liability",
  Property: "Fire and property",
  Liability: "General liability",
  Marine: "Marine, aviation and transport"
};

/** From the drop to the report's form. `reached` is called at the end of each step, once the page has settled. */
export async function followTutorial(page: Page, reached: (step: string) => Promise<void>): Promise<void> {
  const field = (label: string): Locator => page.getByLabel(label, {exact: true}).locator("visible=true");
  const open = (step: string): Promise<void> => page.locator(".steps").getByText(step).click();
  const choose = (label: string, option: string): Promise<unknown> => field(label).selectOption({label: option});
  const chooseLine = (name: string): Promise<unknown> => page.locator('[name="shownLine"]').selectOption(name);
  const follow = async (warning: RegExp): Promise<void> => {
    await page.locator('[data-figure="warnings"]').click();
    await page.locator("#bench-warnings li", {hasText: warning}).getByRole("button").click();
  };
  const end = async (step: string): Promise<void> => {
    await settled(page, 400_000);
    await reached(step);
  };

  await page.getByLabel("Files of triangles, or saved work").setInputFiles(EXAMPLE_BOOK);
  await page.locator("#exhibit-lines").waitFor();
  await end("data");
  await follow(/^Property, paid/);
  await end("warning");

  await open("Development");
  await page.getByRole("button", {name: /^2020, 30.42/}).click();
  await end("development");

  await open("Selections");
  await choose("Model for Property", "Over-dispersed Poisson bootstrap");
  await chooseLine("Liability");
  await choose("Model for Liability", "Mack chain ladder");
  await field("Row 1, Origin").fill("2025");
  await field("Row 1, Loss ratio").fill("66");
  await end("selections");
  await follow(/^Liability.*still open/);
  await page.keyboard.press("Space");

  await open("Margin");
  await choose("Chosen method", "Solvency II");
  await page.getByText("Discount on a yield curve").click();
  await page
    .getByLabel("Yield curve file")
    .setInputFiles({name: "curve.csv", mimeType: "text/csv", buffer: Buffer.from(CURVE)});
  for (const [line, segment] of Object.entries(SEGMENTS)) await choose(`Segment of ${line}`, segment);
  await page.getByRole("button", {name: "Use the standard formula's"}).click();
  await end("margin");

  await open("Report");
  await field("Title").fill("Risk margin at 30 June 2025");
  await end("report");
}
