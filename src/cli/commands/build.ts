import {extname, join} from "node:path";
import {Command, Option} from "commander";
import {InputError} from "../../../components/errors.ts";
import {writeUserFile} from "../files.ts";
import {buildSite} from "../site/build-site.ts";
import {MANUAL} from "../site/manual.ts";
import {pagesOption, portOption} from "../site/options.ts";
import {pageNames} from "../site/page-names.ts";
import {serveSite} from "../site/serve.ts";
import {HOLDS_DATA, singleFile} from "../site/single-file/pack.ts";
import {openSite, type Site} from "../site/site.ts";
import type {StageOptions} from "../site/stage.ts";
import {writeSite} from "../site/write-site.ts";

interface Options extends StageOptions {
  readonly out: string;
  readonly singleFile?: boolean;
  readonly pdf?: boolean;
  readonly paper: "a4" | "letter";
  readonly browser?: string;
  readonly serve?: boolean;
  readonly port: number;
}

type Files = ReadonlyMap<string, Uint8Array>;

const PDF_IN_SITE = "paper.pdf";

export const command = new Command("build")
  .description("build a write-up, or the bundled site, as static files for any host, as one live file, or as a PDF")
  .argument("[DIR]", "a folder started by init; without it, the bundled site")
  .requiredOption("--out <D>", "the folder to write, where only a build's own files are replaced; or F.html, or F.pdf")
  .addOption(
    new Option("--single-file", "write one live .html file that opens from disk; it holds your data").conflicts([
      "pdf",
      "serve"
    ])
  )
  .option("--pdf", `print the pages to --out F.pdf, or to ${PDF_IN_SITE} beside the site`)
  .addOption(new Option("--paper <SIZE>", "the PDF's paper").choices(["a4", "letter"]).default("a4"))
  .option("--browser <PATH>", "the Chrome, Edge or Chromium that prints the PDF")
  .addOption(pagesOption())
  .option("--no-cache", "run every loader afresh")
  .option("--serve", "then serve the site, to this computer only")
  .addOption(portOption())
  .action(async (folder: string | undefined, options: Options) => {
    const {out} = options;
    const ending = extname(out).toLowerCase();
    if (options.singleFile && !/^\.html?$/.test(ending)) {
      throw new InputError(`--single-file writes one page, so --out must end in .html, as in --out "${out}.html".`);
    }
    if (options.pdf && options.serve && ending === ".pdf") throw new InputError("--serve needs --out to be a folder.");
    const site = openSite(folder);
    const print = options.pdf ? await printer(site, options) : undefined;
    const files = await buildSite(site, options);

    if (options.singleFile) {
      const html = await singleFile(site.title, files);
      writeUserFile(out, html);
      console.log(`Wrote ${out} (${(Buffer.byteLength(html) / 1e6).toFixed(1)} MB)\n${HOLDS_DATA}`);
    } else if (print && ending === ".pdf") {
      writeUserFile(out, await print(files));
      console.log(`Wrote ${out}`);
    } else {
      if (print) files.set(PDF_IN_SITE, await print(files));
      writeSite(files, out);
      console.log(`Wrote ${files.size} files to ${out}${print ? `, with ${join(out, PDF_IN_SITE)}` : ""}`);
      if (options.serve) console.log(`Open ${(await serveSite(out, options)).url} (Ctrl+C stops the server)`);
    }
  });

/** The browser is looked for before the build, so that its absence costs no wait. */
async function printer(site: Site, options: Options): Promise<(files: Files) => Promise<Uint8Array>> {
  const [{requireBrowser}, {printSite}] = await Promise.all([
    import("../print-pdf.ts"),
    import("../site/print-site.ts")
  ]);
  const executablePath = requireBrowser(options.browser);
  const pages = options.pages ?? pageNames(site).filter((name) => !name.startsWith(MANUAL));
  return (files) => printSite(files, {title: site.title, pages, executablePath, paper: options.paper});
}
