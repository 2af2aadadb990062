import {readdirSync, readFileSync, statSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {openTab, settled} from "./browser.ts";

/** Opens a single file in Chromium, and waits for its results. */
export async function fromDisk(path, search = "") {
  const url = pathToFileURL(path).href;
  const page = await openTab(url);
  await page.goto(url + search);
  await unpacked(page);
  return page;
}

export async function unpacked(page) {
  await page.waitForSelector("#observablehq-footer", {state: "attached"});
  await settled(page);
}

/** The files that a page has asked for, itself among them. */
export function requested(page) {
  return new Set(page.sent.map((request) => request.url().split("?")[0]).filter((url) => !/^(blob|data):/.test(url)));
}

/** A built site's own files, as `singleFile` takes them. */
export function filesOfSite(folder) {
  const paths = readdirSync(folder, {recursive: true})
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => statSync(join(folder, path)).isFile() && !/^\.|\.pdf$/.test(path));
  return new Map(paths.sort().map((path) => [path, readFileSync(join(folder, path))]));
}
