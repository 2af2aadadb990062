import {settled} from "./browser.ts";

export const named = (page, name) => page.getByRole("button", {name, exact: true});

export async function click(locator) {
  await locator.click();
  await settled(locator.page());
}

export async function upload(page, {name, bytes}, label = "Files of triangles, or saved work") {
  await page.getByLabel(label).setInputFiles({name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes)});
  await settled(page);
}

export const openStep = (page, step) => click(page.locator(`.steps a[href="#${step}"]`));

export const unfold = (page, summary) => click(page.locator("summary:visible", {hasText: summary}));

export async function chooseLine(page, name) {
  await page.locator('[name="shownLine"]').selectOption(name);
  await settled(page);
}

/** One of the figures that stay in view, as a number. */
export async function inView(page, figure) {
  const text = await page.locator(`[data-figure="${figure}"]`).textContent();
  return Number(text.replaceAll(",", "").replace("%", "e-2"));
}

export async function download(page, button, path) {
  const [file] = await Promise.all([page.waitForEvent("download"), named(page, button).click()]);
  await file.saveAs(path);
  return path;
}
