import type {Page} from "playwright-core";

/** Waits until nothing on the page is loading or simulating, and it has stopped changing. */
export async function settled(page: Page, timeout = 150_000): Promise<void> {
  await page.evaluate(
    (timeout) =>
      new Promise<void>((resolve, reject) => {
        // Longer than the pause after which a typed entry is taken.
        const QUIET_MS = 450;
        const started = performance.now();
        let changed = started;
        const observer = new MutationObserver(() => {
          changed = performance.now();
        });
        observer.observe(document.body, {subtree: true, childList: true, characterData: true});
        const timer = setInterval(() => {
          const busy = document.querySelector('observablehq-loading, .job[data-state="running"], [aria-busy="true"]');
          const now = performance.now();
          if ((busy || now - changed < QUIET_MS) && now - started < timeout) return;
          clearInterval(timer);
          observer.disconnect();
          if (busy) reject(new Error(`The page is still busy: ${busy.parentElement?.textContent?.slice(0, 200)}`));
          else resolve();
        }, 50);
      }),
    timeout
  );
  await page.evaluate(() => document.fonts.ready.then(() => {}));
}
