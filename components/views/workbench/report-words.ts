import {whenTyped} from "../inputs/controls.ts";
import type {WorkStore} from "../work/work-store.ts";

/** Keeps what is typed in the report's boxes with the rest of the work, so that leaving the page loses no commentary. */
export function withWordsKept(panel: HTMLElement, store: WorkStore): HTMLElement {
  const boxes = panel.querySelectorAll<HTMLInputElement | HTMLTextAreaElement>(
    "input[type=text][name], textarea[name]"
  );
  for (const box of boxes) {
    let shown = "";
    const show = (): void => {
      const kept = store.timeline.present.words?.[box.name] ?? "";
      // A box is not rewritten while the reader may be typing in it.
      if (kept !== shown) box.value = shown = kept;
    };
    whenTyped(box, () => {
      if (box.value === shown) return;
      shown = box.value;
      store.change("The report's words", {words: {...store.timeline.present.words, [box.name]: shown}});
    });
    store.addEventListener("change", show);
    show();
  }
  return panel;
}
