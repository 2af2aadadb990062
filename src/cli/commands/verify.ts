import {Command} from "commander";
import {parseHTML} from "linkedom";
import {formatNumber} from "../../../components/format.ts";
import {type Verdict, verifyReport} from "../../../components/views/report/verify.ts";
import {printable} from "../../../components/views/tables/text-table.ts";
import {version} from "../../../package.json";
import {inputFile} from "../files.ts";
import {withProgressBar} from "../terminal.ts";

const MOST_LISTED = 20;
const EXAMPLES = 3;

export const command = new Command("verify")
  .description("recompute an HTML report from what it embeds, and check every figure that it shows")
  .argument("<report>", "an HTML report")
  .argument("[files...]", "original input files, to check against the report's hashes")
  .action(async (path: string, paths: string[]) => {
    const [report, ...sources] = [path, ...paths].map(inputFile);
    const parse = (html: string): Document => parseHTML(html).document;
    const verdict = await withProgressBar((progress) => verifyReport(report, {parse, sources, progress}));
    const holds = verdict.differences.length === 0;
    const lines = holds ? confirmation(report.name, verdict, sources.length) : objections(report.name, verdict);
    for (const line of [...lines, ...corrections(verdict)]) console.log(printable(line));
    if (!holds) process.exitCode = 1;
  });

function confirmation(name: string, {figures, earlier}: Verdict, sources: number): string[] {
  return [
    ...(earlier
      ? [
          `${name} holds: its ${formatNumber(figures)} figures follow from the data and assumptions that it carries, by the rules of release 0.1, which made it.`,
          `Not checked: its wording, the drawing of its charts${earlier.unchecked > 0 ? `, and the figures in ${earlier.unchecked === 1 ? "one note or warning that is" : `${earlier.unchecked} notes and warnings that are`} worded otherwise now` : ""}.`
        ]
      : [
          `${name} holds: its ${formatNumber(figures)} figures, its charts and its text all follow from the data and assumptions that it carries.`
        ]),
    ...(sources > 0 ? ["Each file given has a hash that the report records."] : [])
  ];
}

function objections(name: string, {record, differences}: Verdict): string[] {
  const {length} = differences;
  const older = `It was made by Reserve Margins ${record.version} and this is ${version}, whose wording or methods may differ. Verify it with the release that made it.`;
  return [
    `${name} does not hold: ${length === 1 ? "one difference" : `${formatNumber(length)} differences`}.`,
    ...differences.slice(0, MOST_LISTED).map(({place, finding}) => `- ${place}: ${finding}.`),
    ...(length > MOST_LISTED ? [`… and ${formatNumber(length - MOST_LISTED)} more.`] : []),
    ...(record.version === version || record.format === 1 ? [] : [older])
  ];
}

function corrections({earlier}: Verdict): string[] {
  if (!earlier?.corrections.length) return [];
  return [
    "Today's release would differ from it:",
    ...earlier.corrections.flatMap(({reason, figures}) => [
      `- ${reason}`,
      ...figures.slice(0, EXAMPLES).map(({place, before, now}) => `    ${place}: ${before} then, ${now} now.`),
      ...(figures.length > EXAMPLES ? [`    … and ${formatNumber(figures.length - EXAMPLES)} more.`] : [])
    ])
  ];
}
