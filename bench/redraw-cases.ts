import type {Page} from "playwright-core";

/** An input, and the exhibit that is in view while it moves. */
export interface Redraw {
  readonly page: string;
  readonly label: string;
  readonly key: string;
  /** Its id. By default, the first exhibit after the input. */
  readonly exhibit?: string;
  prepare?(page: Page): Promise<unknown>;
}

const rate = (page: string, label: string, exhibit: string): Redraw => ({page, label, key: "riskFreeRate", exhibit});

export const REDRAWS: readonly Redraw[] = [
  rate("index", "the shortlist's chart", "margins-chart"),
  rate("compare", "the shortlist's table", "margins"),
  rate("compare", "the table of every method", "every-margin"),
  {
    ...rate("compare", "the grid of models by methods", "model-grid"),
    prepare: (page) => page.getByRole("button", {name: "Fit the other models"}).dispatchEvent("click")
  },
  {
    ...rate("compare", "a pinned set and its steps", "pinned-steps"),
    async prepare(page) {
      await page.getByRole("button", {name: "Pin these assumptions"}).click();
      await page.locator('[name="requiredReturn"]').first().fill("12");
    }
  },
  {page: "compare", label: "one method's sensitivity", key: "requiredReturn", exhibit: "sensitivity-chart"},
  rate("compare", "the shortlist calibrated", "calibration"),
  rate("compare", "additivity on two lines", "additivity"),
  rate("credibility", "the capital's run-off", "credibility-capital"),
  rate("meyers", "the margins", "margins-csr-2016"),
  rate("philbrick", "the emergence of profit", "profit-emergence"),
  {page: "lusk", label: "the three tests", key: "testRate", exhibit: "lusk-example-2-tests"},
  {page: "van-slyke", label: "value against risk capacity", key: "companyCapacity", exhibit: "van-slyke-capacity"},
  rate("fair-value", "the nine methods", "nine-methods"),
  rate("fair-value", "loads from the distribution", "workings-standard-deviation"),
  rate("fair-value", "gross, ceded and net", "gross-ceded-net"),
  {page: "backtest", label: "scores by line and size", key: "backtestModel", exhibit: "scores-by-line"},
  {page: "reproduction", label: "an exhibit beside its printed figures", key: "exhibit"},
  {
    ...rate("your-data", "the margins of the example book", "book-margins"),
    async prepare(page) {
      await page.getByRole("button", {name: "Try the example"}).click();
      await page.locator("#exhibit-lines").waitFor();
      await page.locator('.steps a[href="#margin"]').click();
    }
  }
];
