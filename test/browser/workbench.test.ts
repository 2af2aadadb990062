import {readFileSync} from "node:fs";
import {sum} from "d3";
import {expect} from "vitest";
import {VIEW_KINDS} from "../../components/triangles/triangle.ts";
import {figure, openPage, paste, reveal, setInput, settled, testInBrowser} from "../support/browser.ts";
import {assumptionsAt, BOOK, figuresOf, files, MATRIX, NAMES, succeed} from "../support/june-book.ts";
import {loadOwnData} from "../support/own-data.ts";
import {unlikeLines} from "../support/reports.ts";
import {chooseLine, click, download, inView, named, openStep, unfold, upload} from "../support/workbench.ts";

const tsv = (rows) => rows.map((row) => row.join("\t")).join("\n");

testInBrowser(
  "four unlike lines at 30 June, entered on the page, tie with each other and with the command",
  async () => {
    const path = files();
    const few = ["simulations=200", "exactFutures=20", "reweightedFutures=20"];
    const book = (date) => [
      ...[path(`${date}.csv`), "--assumptions", path(`${date}.json`), "--correlations", path("matrix.csv")],
      ...["--only", "solvency-ii", ...few.flatMap((setting) => ["--set", setting])]
    ];
    succeed("report", ...book("december"), "--out", path("december.html"));
    const {lines, combined} = JSON.parse(succeed("value", ...book("june"), "--format", "json"));
    const whole = combined.methods["solvency-ii"];

    const settings = "model=mack&allocation=euler&method=solvency-ii&solvencyCapital=standard-formula";
    const page = await openPage(`your-data?${settings}&${few.join("&")}`);
    await upload(page, {name: "june.csv", bytes: readFileSync(path("june.csv"))});
    const {riskFreeCurve} = JSON.parse(assumptionsAt(2024, 0.005)).settings;
    const curve = tsv([["Term", "Rate"], ...riskFreeCurve.map(({maturity, rate}) => [maturity, rate])]);
    await upload(page, {name: "curve.tsv", bytes: Buffer.from(curve)}, "Yield curve file");
    await openStep(page, "selections");
    for (const name of NAMES) {
      await page.locator('[name="shownLine"]').selectOption(name);
      await page.getByLabel(`Model for ${name}`, {exact: true}).selectOption(BOOK[name][3].model);
      await paste(page.getByLabel("Row 1, Origin"), "2024\tBornhuetter-Ferguson\t72%\t\n2023\tCape Cod\t\t");
    }
    await openStep(page, "margin");
    for (const name of NAMES) await page.getByLabel(`Segment of ${name}`).selectOption(BOOK[name][3].solvencySegment);
    await (await reveal(page.locator('[name="addLineSetting"]'))).selectOption("riskFreeRate");
    await page.locator('.own-settings [name="riskFreeRate"]').fill("5");

    const pair = (a, b) => page.getByLabel(`Correlation of ${a} and ${b}`);
    await pair("Property", "Motor").fill("0.9");
    await pair("Motor", "Marine").fill("0.9");
    await settled(page);
    expect(await page.locator(".correlation-matrix [role=alert]").textContent()).toMatch(
      /not positive semi-definite.*"Property" with "Marine" \(0, from the setting “Correlation between lines”\)/
    );
    await paste(pair("Property", "Motor"), tsv(MATRIX));

    expect(await inView(page, "bestEstimate")).toBeCloseTo(whole.bestEstimate, 0);
    expect(await inView(page, "margin")).toBeCloseTo(whole.margin, 0);
    expect(await inView(page, "confidenceLevel")).toBeCloseTo(whole.confidenceLevel, 3);
    for (const [k, {standalone, allocated}] of whole.diversification.lines.entries()) {
      expect(await figure(page, "book-margins", k + 1, "margin")).toBeCloseTo(standalone, 0);
      expect(await figure(page, "book-margins", k + 1, "allocated")).toBeCloseTo(allocated, 0);
    }
    await unfold(page, "margin by origin");
    const {origins} = lines[3].methods["solvency-ii"];
    expect(await figure(page, "margin-by-origin", "total", "margin")).toBeCloseTo(
      sum(origins, ({margin}) => margin),
      0
    );
    const booked = await figure(page, "book-margins", "all", "total");

    await openStep(page, "report");
    await page.getByLabel("Prior valuation").setInputFiles(path("december.html"));
    const [before, report] = [path("december.html"), await download(page, "Save report", path("june.html"))].map(
      figuresOf
    );
    expect([report("summary", "all", "total"), report("sum-roll-forward", "closing", "fairValue")]).toEqual([
      booked,
      booked
    ]);
    expect(report("sum-roll-forward", "opening", "fairValue")).toBe(before("summary", "all", "total"));

    await page.evaluate(() => {
      const {postMessage} = Worker.prototype;
      window.fitted = new Set();
      Worker.prototype.postMessage = function (request) {
        if (request.input?.kind === "fit") window.fitted.add(request.input.line.name);
        postMessage.call(this, request);
      };
    });
    await setInput(page, "tailFactor", 1.02);
    expect(await page.evaluate(() => [...window.fitted])).toEqual(["Marine"]);
    await click(named(page, "Undo"));
    expect(await inView(page, "margin")).toBeCloseTo(whole.margin, 0);
  }
);

testInBrowser("the reader's first move starts the workers that a drop needs, and the drop uses them", async () => {
  const page = await openPage("your-data?model=mack&simulations=200&exactFutures=20&reweightedFutures=20");
  const started = [];
  page.on("worker", (worker) => started.push(/(\w+)\.worker/.exec(worker.url())[1]));
  expect(page.workers()).toEqual([]);
  await page.mouse.move(600, 400);
  await expect.poll(() => started.toSorted(), {timeout: 30_000}).toEqual(["read", "simulate"]);
  await loadOwnData(page);
  expect(started.filter((name) => name === "read")).toHaveLength(1);
  expect(await inView(page, "margin")).toBeGreaterThan(0);

  await openStep(page, "margin");
  await unfold(page, "The method, and its other inputs");
  expect(await page.locator(".formula .katex").count()).toBe(1);
});

testInBrowser(
  "a reinsured book adds its net lines, and shows the three views of the chosen line and of the whole",
  async () => {
    const rows = unlikeLines()
      .slice(0, 2)
      .flatMap(({name, paid}) =>
        paid.values.flatMap((row, i) => row.map((gross, lag) => [name, 2015 + i, 12 * (lag + 1), gross, 0.75 * gross]))
      );
    const page = await openPage(
      "your-data?model=mack&method=solvency-ii&simulations=200&exactFutures=20&reweightedFutures=20"
    );
    await upload(page, {name: "book.tsv", bytes: tsv([["line", "origin", "age", "gross paid", "net paid"], ...rows])});
    const labels = await page.locator("#exhibit-lines tbody th").allTextContents();
    expect(labels.slice(0, 4)).toEqual(["Property (net)", "Motor (net)", "Sum", "Not in the total"]);

    await openStep(page, "margin");
    await chooseLine(page, "Motor (gross)");
    expect(await page.locator('[data-exhibit^="reinsurance"] .exhibit-title').allTextContents()).toEqual([
      "Motor: gross, ceded and net",
      "All lines together: gross, ceded and net"
    ]);
    // A quota share of a quarter cedes a quarter of everything.
    for (const row of ["bestEstimate", "solvency-ii"]) {
      const [gross, ceded, net] = await Promise.all(
        VIEW_KINDS.map((view) => figure(page, "reinsurance-all", row, view))
      );
      expect(Math.abs(ceded - gross / 4)).toBeLessThan(1);
      expect(net).toBe(await inView(page, row === "bestEstimate" ? row : "margin"));
    }
  }
);
