import {button, element} from "./element.ts";

const FOLDS = "main details.fold";

/** A button that opens or shuts all of a page's folds. It also opens the fold of each input that the address sets. */
export function foldControl(): HTMLElement {
  const folds = (): HTMLDetailsElement[] => [...document.querySelectorAll<HTMLDetailsElement>(FOLDS)];
  const allOpen = (): boolean => folds().every(({open}) => open);
  const toggle = button("Unfold everything", () => {
    const open = !allOpen();
    for (const fold of folds()) fold.open = open;
  });
  const relabel = (): void => toggle.replaceChildren(allOpen() ? "Fold the detail" : "Unfold everything");
  document.addEventListener("toggle", ({target}) => (target as Element).matches(FOLDS) && relabel(), {capture: true});
  revealAddressedInputs();
  return element("span", {class: "fold-control"}, toggle);
}

// Read as the page opens, since the address goes on to follow the inputs.
const addressed = globalThis.history?.state?.copiesStoredInputs
  ? []
  : [...new URLSearchParams(globalThis.location?.search).keys()];

/** Forms arrive one by one, so this watches for them until the reader takes over. */
function revealAddressedInputs(): void {
  const unseen = new Set(addressed);
  const observer = new MutationObserver(look);
  function look(): void {
    const fields = [...document.querySelectorAll<HTMLElement>("main .field")];
    for (const key of unseen) {
      const own = fields.filter(({dataset}) => dataset.key === key);
      if (own.length > 0) unseen.delete(key);
      // Several forms may share an input. Only the first is opened, and only if none can be seen.
      if (own.every(shutAround)) for (let fold = shutAround(own[0]); fold; fold = shutAround(fold)) fold.open = true;
    }
    if (unseen.size === 0) observer.disconnect();
  }
  observer.observe(document.body, {subtree: true, childList: true});
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => observer.disconnect(), {once: true});
}

function shutAround(field?: Element): HTMLDetailsElement | null | undefined {
  return field?.closest(`${FOLDS}:not([open])`);
}
