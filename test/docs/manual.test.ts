import {readFileSync} from "node:fs";
import GithubSlugger from "github-slugger";
import {expect, test} from "vitest";
import {manualPages, manualPieces} from "../../src/cli/site/manual.ts";

const prose = (name) => readFileSync(`docs/${name}.md`, "utf8").replace(/^(`{3,}).*?^\1/gms, "");
const names = manualPages().map(({path}) => path.split("/").at(-1));

test("every link to a heading of the manual leads to one", () => {
  const anchors = names.flatMap((name) => {
    const slugger = new GithubSlugger();
    return [...prose(name).matchAll(/^#+ (.*)/gm)].map(([, heading]) => `${name}#${slugger.slug(heading)}`);
  });
  const links = names.flatMap((name) =>
    [...prose(name).matchAll(/\]\((?:([\w-]+)\.md)?(#[^)]+)\)/g)].map(([, page = name, hash]) => [name, page + hash])
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter(([, target]) => !anchors.includes(target))).toEqual([]);
});

test("in the site, a doc's code is shown and never run, and its links stay inside", () => {
  const doc =
    "[a](command.md#set) [b](../README.md) ![c](pictures/c.png) $" + "{d}\n```ts test\n1\n```\n```math\nx\n```";
  expect(manualPieces(doc).reduce((page, {text}) => page + text, "")).toBe(
    "[a](./command#set) [b]() ![c](./pictures/c.png) \\$" + "{d}\n```ts run=false\n1\n```\n```tex\nx\n```"
  );
});
