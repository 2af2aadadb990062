import {existsSync} from "node:fs";
import {delimiter, join} from "node:path";
import puppeteer from "puppeteer-core";
import {expect, onTestFinished} from "vitest";
import {testNeeding} from "./needs.ts";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["firefox-esr", "firefox"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export const testInFirefox = testNeeding(executablePath !== undefined, "Firefox was not found; install firefox-esr");

/**
 * Opens a file from disk. The test fails on any console error, or any request for something else. Puppeteer drives it,
 * since Playwright needs a patched Firefox of its own.
 */
export async function openInFirefox(url) {
  const extraPrefsFirefox = {"network.dns.disabled": true};
  const browser = await puppeteer.launch({browser: "firefox", executablePath, extraPrefsFirefox, timeout: 180_000});
  const problems = [];
  onTestFinished(async () => {
    await browser.close();
    expect(problems).toEqual([]);
  });
  const [page] = await browser.pages();
  page.setDefaultTimeout(180_000);
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("request", (request) => {
    const address = request.url();
    if (!/^(blob|data):/.test(address) && address.split("?")[0] !== url.split("?")[0]) problems.push(address);
  });
  await page.goto(url);
  return page;
}
