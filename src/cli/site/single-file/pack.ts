import {posix} from "node:path";
import {gzipSync} from "node:zlib";
import {lookup} from "mrmime";
import {packagePath} from "../../package-path.ts";
import {bundle} from "../bundle.ts";
import {BROWSER} from "../bundle-browser.ts";
import {inertText} from "../paper/inert.ts";
import {ARCHIVE_ID, type Archive, canMention, isPage, PREFIX} from "./archive.ts";

export const HOLDS_DATA =
  "This file holds the author's data. Anyone who has the file can read all that its pages were built from.";

// With no 'self', the browser refuses every request, even for a file in the same folder.
const POLICY = "default-src data: blob: 'unsafe-inline' 'unsafe-eval'; form-action 'none'; base-uri 'none'";
const RELATIVE = /"(\.\.?\/[^"\n]+)"/g;

/** A built site as one HTML file that works from disk. */
export async function singleFile(title: string, site: ReadonlyMap<string, Uint8Array>): Promise<string> {
  const packed = [...site].map(([path, bytes]) => {
    const content = canMention(path) ? withoutAddresses(path, Buffer.from(bytes).toString(), site) : bytes;
    return [path, {type: lookup(path) ?? "", content: gzipSync(content, {level: 9}).toString("base64")}];
  });
  const archive: Archive = {files: Object.fromEntries(packed)};
  const opener = await bundle(packagePath(), {
    ...BROWSER,
    format: "iife",
    // A checkout has a tsconfig.json and an installed copy has none. Both must give the same bytes.
    tsconfigRaw: {compilerOptions: {alwaysStrict: true}},
    entryPoints: [packagePath("src/cli/site/single-file/open.ts")]
  });
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>${inertText(title)}</title>
</head>
<body style="max-width: 40rem; margin: 3rem auto; padding: 0 1rem; font: 17px/1.5 Georgia, serif">
<h1>${inertText(title)}</h1>
<p aria-busy="true">If this does not open in a moment, save the file and open it in Chrome, Edge or Firefox. A preview in
an email program will not run it.</p>
<p>${HOLDS_DATA}</p>
<script type="application/json" id="${ARCHIVE_ID}">${JSON.stringify(archive).replaceAll("<", "\\u003c")}</script>
<script>${[...opener.files.values()].join("").trim()}</script>
</body>
</html>
`;
}

/** A page or a script, with the name of each file that it mentions in place of its address. */
function withoutAddresses(path: string, text: string, site: ReadonlyMap<string, unknown>): string {
  const named = text.replace(RELATIVE, (mention, address: string) => {
    const target = [address, unescaped(address)]
      .map((each) => posix.join(posix.dirname(path), each))
      .find((each) => site.has(each) && !isPage(each));
    return target ? `"${PREFIX}${target}"` : mention;
  });
  // Framework's search gives a result's address relative to its own script, which will have none.
  if (path.startsWith("_observablehq/search."))
    return named.replace(/import\.meta\.resolve\(`\.\.(\$\{\w+\})`\)/, "`$1`");
  if (!isPage(path)) return named;
  return named.replace(/^<link rel="(module)?preload".*\n/gm, "").replace("</footer>", `<div>${HOLDS_DATA}</div>\n$&`);
}

function unescaped(address: string): string {
  try {
    return decodeURI(address.replaceAll("&amp;", "&"));
  } catch {
    return address;
  }
}
