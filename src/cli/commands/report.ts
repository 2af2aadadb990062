import {existsSync, realpathSync} from "node:fs";
import {extname} from "node:path";
import {Command, Option} from "commander";
import {parseHTML} from "linkedom";
import {InputError} from "../../../components/errors.ts";
import {makeReport, type Report} from "../../../components/exhibits/report/report.ts";
import {methods} from "../../../components/margins/registry.ts";
import {shortlisted} from "../../../components/margins/shortlist.ts";
import {decodeText} from "../../../components/reading/cells/decode.ts";
import {byId} from "../../../components/settings.ts";
import {recordOf} from "../../../components/valuation/saved-work.ts";
import {reportHtml} from "../../../components/views/report/html.ts";
import {reportWorkbook} from "../../../components/views/report/workbook.ts";
import {inputFile, writeUserFile} from "../files.ts";
import type {Paper} from "../print-pdf.ts";
import {printNotes, printWarnings, withProgressBar} from "../terminal.ts";
import {simulateOnThreads} from "../threads/simulate-on-threads.ts";
import {type ValuationFlags, valuationRequest, withValuationOptions} from "../valuation-options.ts";

interface Flags extends ValuationFlags {
  readonly out: string;
  readonly method?: string;
  readonly title?: string;
  readonly author?: string;
  readonly reviewer?: string;
  readonly short?: boolean;
  readonly commentary?: string;
  readonly prior?: string;
  readonly paper: Paper;
  readonly browser?: string;
}

type Writer = (report: Report) => string | Promise<Uint8Array>;

export const command = withValuationOptions(new Command("report"))
  .description("write a report as .html, .pdf, .docx or .xlsx")
  .requiredOption("--out <FILE>", "the file to write; its extension gives the format")
  .option("--short", "the report for signing: a few pages, and a shortlist of methods")
  .option("--method <ID>", "the selected method (default: saved work's, or the first that values every line)")
  .option("--title <text>", "the report's title")
  .option("--author <text>", "who signs it")
  .option("--reviewer <text>", "who reviews it")
  .option("--commentary <FILE>", "the author's commentary, in Markdown")
  .option("--prior <FILE>", "an earlier HTML report, or the JSON of an earlier valuation, to roll forward from")
  .addOption(new Option("--paper <size>", "the paper of a PDF or a Word file").choices(["a4", "letter"]).default("a4"))
  .option("--browser <path>", "the Chrome, Edge or Chromium that prints the PDF")
  .action(async (paths: string[], flags: Flags) => {
    const {out, title, author, reviewer, short} = flags;
    const write = await writerFor(flags);
    refuseToOverwrite(out, [...paths, flags.prior, flags.correlations]);
    if (flags.method !== undefined) byId(methods, "method", flags.method);
    const commentary = flags.commentary && decodeText(inputFile(flags.commentary)).text;
    const prior = flags.prior === undefined ? undefined : inputFile(flags.prior);
    const {lines, assumptions, options, reading, files, advice, savedMethod} = await valuationRequest(paths, flags);
    const method = flags.method ?? savedMethod;
    printNotes([...reading.notes, ...advice]);

    const named = options.methods && withSelected(options.methods, method);
    const run = named ?? (short ? shortlisted(methods, method).map(({id}) => id) : undefined);
    const simulation = await withProgressBar((progress) =>
      simulateOnThreads(lines, assumptions, {...options, methods: run, progress}, flags.threads)
    );
    const report = makeReport({
      reading,
      assumptions,
      simulation,
      inputs: files.map(recordOf),
      method,
      title,
      author,
      reviewer,
      short,
      compared: named,
      commentary,
      prior
    });
    writeUserFile(out, await write(report));
    printWarnings(report.warnings);
    const chosen = report.record.selected.method;
    printNotes([`Wrote ${out}.${method ? "" : ` The selected method is ${chosen}; choose another with --method.`}`]);
  });

async function writerFor({out, browser, paper}: Flags): Promise<Writer> {
  const html = (report: Report): string => reportHtml(report, parseHTML("<html></html>").document);
  const extension = extname(out).toLowerCase();
  if (extension === ".html" || extension === ".htm") return html;
  if (extension === ".xlsx") return reportWorkbook;
  if (extension === ".docx") {
    const {reportDocx} = await import("../../../components/views/report/word/document.ts");
    return (report) => reportDocx(report, paper);
  }
  if (extension !== ".pdf") throw new InputError(`--out must end in .html, .pdf, .docx or .xlsx, but is ${out}.`);
  const {printPdf, requireBrowser} = await import("../print-pdf.ts");
  const path = requireBrowser(browser);
  return (report) => printPdf(html(report), path, paper);
}

/** `--only mack` names no method, and a report then runs them all. */
function withSelected(named: readonly string[], selected: string | undefined): string[] | undefined {
  if (named.length === 0) return undefined;
  return methods.map(({id}) => id).filter((id) => named.includes(id) || id === selected);
}

function refuseToOverwrite(out: string, inputs: readonly (string | undefined)[]): void {
  const real = (path: string | undefined): string | false => !!path && existsSync(path) && realpathSync.native(path);
  if (!real(out) || !inputs.map(real).includes(real(out))) return;
  throw new InputError(`${out} is one of the inputs, and the report would replace it. Choose another name.`);
}
