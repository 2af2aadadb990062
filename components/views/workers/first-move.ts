const MOVES = ["pointermove", "pointerdown", "keydown", "dragenter", "change"];

/** Resolves at the first sign of a reader. Workers started then are ready by the drop, and a page that is only opened loads none. */
export function firstMove(): Promise<unknown> {
  return new Promise((moved) => {
    for (const type of MOVES) addEventListener(type, moved, {once: true, capture: true});
  });
}
