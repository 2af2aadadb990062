import {expect} from "vitest";
import {figure, openPage, setInput, testInBrowser} from "../support/browser.ts";
import {unfold} from "../support/folds.ts";

testInBrowser("the backtest page covers the panel and Meyers' 200, and its choices narrow them", async () => {
  const page = await unfold(await openPage("backtest"));
  expect(await figure(page, "distances", "all", "count")).toBe(200);
  expect(await figure(page, "scores", "six-years-mack", "fitted")).toBe(289);
  await setInput(page, "backtestModel", "csr");
  expect(await figure(page, "scores-by-line", "wkcomp", "score")).toBe(1);
  await setInput(page, "backtestLine", "wkcomp");
  expect(await figure(page, "exceedances", "mack", "count")).toBe(50);
});
