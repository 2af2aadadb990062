/** For a page that has loaded axe. */
export async function seriousFindings(page, options = {}) {
  const {violations} = await page.evaluate(
    (options) => window.axe.run({resultTypes: ["violations"], ...options}),
    options
  );
  return violations
    .filter(({impact}) => impact === "serious" || impact === "critical")
    .map(
      ({id, nodes}) => `${id}, ${nodes.length} times, as in ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`
    );
}

/** What reaches past the right edge of the window, other than from inside a box that scrolls. */
export function overflowing(page) {
  return page.evaluate(() => {
    const {scrollWidth, clientWidth} = document.documentElement;
    if (scrollWidth <= clientWidth) return [];
    const scrolls = (element) =>
      element !== null && (getComputedStyle(element).overflowX === "auto" || scrolls(element.parentElement));
    const past = [...document.querySelectorAll("main *")].filter(
      (element) => element.getBoundingClientRect().right > clientWidth + 1 && !scrolls(element.parentElement)
    );
    const names = past.map((element) => element.closest("[id^=exhibit], [data-key]")?.outerHTML ?? element.outerHTML);
    return [`${scrollWidth} pixels wide`, ...new Set(names.map((name) => name.slice(0, 80)))].slice(0, 12);
  });
}
