// Runs in the reader's browser: unpacks the page that the address names, and what it needs, and becomes that page.
import {ARCHIVE_ID, type Archive, canMention, isPage, PAGE, PREFIX} from "./archive.ts";

const MENTION = new RegExp(`"${PREFIX}([^"]+)"`, "g");
const ROOT = "site://root/";

const {files}: Archive = JSON.parse(document.getElementById(ARCHIVE_ID)?.textContent ?? "");
const asked = `${new URLSearchParams(location.search).get(PAGE)}.html`;
const page = isPage(asked) && Object.hasOwn(files, asked) ? asked : "index.html";
const addresses = new Map<string, Promise<string>>();

const isWorker = (path: string): boolean => path.startsWith("_import/components/");
const isModule = (path: string): boolean => canMention(path) && !isWorker(path);

async function unpack(path: string): Promise<Blob> {
  const {type, content} = files[path];
  const packed = atob(content);
  const bytes = new Uint8Array(packed.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = packed.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Blob([await new Response(stream).arrayBuffer()], {type});
}

/** Modules can import each other in a circle, so they keep their names, and an import map gives their addresses. */
async function linked(path: string): Promise<string> {
  const text = await (await unpack(path)).text();
  const known = new Map<string, string>();
  for (const [, other] of text.matchAll(MENTION)) {
    if (!Object.hasOwn(files, other)) continue;
    if (!addresses.has(other)) addresses.set(other, addressOf(other));
    if (!isModule(other)) known.set(other, JSON.stringify(await addresses.get(other)));
  }
  return text.replace(MENTION, (mention, other) => known.get(other) ?? mention);
}

async function addressOf(path: string): Promise<string> {
  if (isModule(path)) return URL.createObjectURL(new Blob([await linked(path)], {type: files[path].type}));
  const blob = await unpack(path);
  if (!isWorker(path)) return URL.createObjectURL(blob);
  // From disk, Chromium will not start a module worker from a blob.
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  return new Promise((resolve) => reader.addEventListener("load", () => resolve(reader.result as string)));
}

/** Points a link to another page of the site at this same file. */
function redirect(link: Element | null): void {
  const href = link?.getAttribute("href");
  if (!href || /^(#|\w+:)/.test(href) || href.startsWith(`?${PAGE}=`)) return;
  const {pathname, search, hash} = new URL(href, ROOT + page);
  const name = decodeURIComponent(pathname)
    .replace(/\/$/, "/index")
    .replace(/^\/|\.html$/g, "");
  if (!Object.hasOwn(files, `${name}.html`)) return;
  link?.setAttribute(
    "href",
    `?${PAGE}=${encodeURIComponent(name).replaceAll("%2F", "/")}${search.replace("?", "&")}${hash}`
  );
}

async function open(): Promise<void> {
  const html = await linked(page);
  const imports: Record<string, string> = {};
  // The loop also meets the files that are added while it waits.
  for (const [path, address] of addresses) if (isModule(path)) imports[PREFIX + path] = await address;

  const map = `<script type="importmap">${JSON.stringify({imports})}</${"script"}>`;
  document.open();
  document.write(html.replace("<head>", () => `<head>${map}`));
  document.close();
  addEventListener("load", () => {
    document.querySelectorAll("a").forEach(redirect);
    document.getElementById(decodeURIComponent(location.hash.slice(1)))?.scrollIntoView();
  });
  // For the links that a page makes later.
  for (const type of ["pointerdown", "focusin", "click"]) {
    addEventListener(type, ({target}) => redirect(target instanceof Element ? target.closest("a") : null), true);
  }
}

addEventListener("load", () => setTimeout(open), {once: true});
