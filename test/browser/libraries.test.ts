// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the live values of a page.
import {mkdirSync, writeFileSync} from "node:fs";
import {dirname} from "node:path";
import {expect} from "vitest";
import {openPage, testInBrowser} from "../support/browser.ts";
import {scratch} from "../support/command.ts";

const code = (text, info = "js") => `\`\`\`${info}\n${text}\n\`\`\`\n`;
const USE = `
${code('const rows = await FileAttachment("data/paid.csv").csv({typed: true});')}
${code('display(Plot.dot(rows, {x: "age", y: "paid"}).plot({className: "own-chart"}));')}
${code('const k = view(Inputs.range([0, 10], {value: 2, label: "k"}));')}
<ul id="results">
<li>\${k * d3.sum(rows, (row) => row.paid)}</li>
<li>\${aq.from(rows).rollup({most: aq.op.max("paid")}).get("most")}</li>
<li>\${jStat.normal.inv(0.975, 0, 1).toFixed(2)}</li>
<li>\${html\`<b>bold</b>\`}</li>
</ul>
`;

const FILES = {
  "site.json": '{"format": 1, "title": "Study"}',
  "data/paid.csv": "age,paid\n12,100\n24,150\n",
  "implicit.md": `${USE}\n${code("x = ${k}", "tex")}\n<p id="more">\${(await FileAttachment("data/paid.csv").arquero()).numRows()}</p>`,
  "imported.md": `${code(
    `import * as Plot from "@observablehq/plot";
import * as d3 from "npm:d3@7";
import * as aq from "arquero";
import * as Inputs from "@observablehq/inputs";
import {html} from "htl";
import {jStat} from "jstat";
import tex from "npm:@observablehq/tex";
// import gone from "gone";`,
    "js echo"
  )}${USE}
${code("y = ${k}", "tex")}
${code('import twice, {type Factor} from "twice";\nimport {third} from "./deep/er/own.js";\nconst six: Factor = twice(await third);', "ts")}
<p id="more">\${six} \${(await import("twice")).default(4)}</p>`,
  "light.md": `${code('import {formatNumber} from "reserve-margins/notebook";')}\n\${formatNumber(-1234)}`,
  "heavy.md": code('import {comparisonView} from "reserve-margins/notebook";\ncomparisonView;'),
  "deep/er/own.ts": `import {FileAttachment} from "observablehq:stdlib";
export const third: Promise<number> = FileAttachment("../n.csv").csv().then(([{n}]) => n);`,
  "deep/n.csv": "n\n3\n",
  "node_modules/twice/package.json": '{"name": "twice", "version": "1.0.0"}',
  "node_modules/twice/index.js": "module.exports = (x) => 2 * x;"
};

testInBrowser("libraries work implicitly and by import, and a page loads only those it uses", async () => {
  const path = scratch();
  for (const [name, content] of Object.entries(FILES)) {
    mkdirSync(dirname(path(name)), {recursive: true});
    writeFileSync(path(name), content);
  }
  const [implicit, imported, light] = await Promise.all(
    ["implicit", "imported", "light"].map((name) => openPage(name, {writeUp: path()}))
  );
  for (const page of [implicit, imported]) {
    expect(await page.locator("#results li").allTextContents()).toEqual(["500", "150", "1.96", "bold"]);
    expect(await page.locator(".own-chart circle").count()).toBe(2);
  }
  expect(await implicit.locator(".katex-html").textContent()).toBe("x=2");
  expect(await imported.locator(".katex-html").textContent()).toBe("y=2");
  expect(await implicit.locator("#more").textContent()).toBe("2");
  expect(await imported.locator("#more").textContent()).toBe("6 8");
  expect(await imported.locator("pre").textContent()).toContain('import * as d3 from "npm:d3@7";');

  expect(await light.locator("main").textContent()).toContain("(1,234)");
  const bundled = light.sent.filter((request) => /_import\/.*\.js$/.test(request.url()));
  const sizes = await Promise.all(bundled.map(async (request) => (await (await request.response()).body()).length));
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(5000);
});
