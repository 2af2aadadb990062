import {existsSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {Command} from "commander";
import {InputError} from "../../../components/errors.ts";
import {assumptionsOf} from "../../../components/valuation/assumptions.ts";
import {writeAssumptionsFile} from "../../../components/valuation/assumptions-file.ts";
import {writeUserFile} from "../files.ts";
import {packagePath} from "../package-path.ts";
import {discussionPaper, PAPERS} from "../site/discussion-paper.ts";
import {newSiteFile, SITE_FILE} from "../site/site.ts";

export const command = new Command("init")
  .description("start a write-up: a page, references, a triangle, an assumptions file and a loader")
  .argument("<DIR>", "the folder to start it in; no file there is replaced")
  .option("--from <PAPER>", `start a discussion paper from a bundled page: ${Object.keys(PAPERS).join(", ")}`)
  .action(async (folder: string, {from}: {readonly from?: string}) => {
    const contents = from === undefined ? starter() : await discussionPaper(from);
    const files = Array.from(contents, ([path, content]) => ({path: join(folder, path), content}));
    const taken = files.find(({path}) => existsSync(path));
    if (taken) throw new InputError(`${taken.path} already exists, so nothing was written. Choose another folder.`);
    for (const {path, content} of files) {
      writeUserFile(path, content);
      console.log(`Wrote ${path}`);
    }
    console.log(`\nSee it, and watch it change as you edit:\n  reserve-margins preview "${folder}"`);
  });

function starter(): Map<string, string | Uint8Array> {
  const copy = (path: string): Uint8Array => readFileSync(packagePath("src/cli/site/starter", path));
  return new Map(
    Object.entries({
      [SITE_FILE]: newSiteFile("A risk margin for our reserves"),
      "index.md": copy("index.md"),
      "references.bib": copy("references.bib"),
      "data/triangle.csv": readFileSync(packagePath("data/examples/commercial-auto.csv")),
      "data/assumptions.json": writeAssumptionsFile(assumptionsOf({model: "credibility", allocation: "euler"})),
      "data/valuation.json.ts": copy("data/valuation.json.ts")
    })
  );
}
