import type {Parameter} from "../../parameter.ts";
import {listOf} from "../../reserving/describe.ts";
import {subscribe} from "../inputs/input-store.ts";
import {entryText} from "../inputs/number-entry.ts";
import {button, element} from "../pages/element.ts";
import type {PageWork} from "./page-work.ts";

/** Undo and redo, which Ctrl+Z and Ctrl+Shift+Z also work, outside a box that has an undo of its own. */
export function undoButtons(page: PageWork): HTMLElement {
  const {store} = page;
  const said = element("span", {role: "status", class: "visually-hidden"});
  const moves = (["undo", "redo"] as const).map((move) => {
    const [word, done] = move === "undo" ? ["Undo", "Undone"] : ["Redo", "Redone"];
    const next = (): string | undefined => store.timeline[move === "undo" ? "past" : "future"][0]?.label;
    const act = (): void => {
      if (next() === undefined || page.standing !== "joined") return;
      said.textContent = `${done}: ${next()}.`;
      store[move]();
    };
    return {word, next, act, control: button(word, act)};
  });
  const host = element("span", {class: "undo-buttons"}, moves[0].control, " ", moves[1].control, said);

  function refresh(): void {
    host.hidden = page.standing !== "joined";
    for (const {word, next, control} of moves) {
      // Unlike a disabled button, it keeps the focus when the last step is taken.
      control.setAttribute("aria-disabled", String(next() === undefined));
      control.title = next() === undefined ? `Nothing to ${word.toLowerCase()}` : `${word}: ${next()}`;
    }
  }

  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const isTyping = (event.target as Element).matches?.(
      "textarea, input:is([type=text], [type=search], :not([type]))"
    );
    if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping) return;
    if (key !== "z" && !(key === "y" && event.ctrlKey)) return;
    event.preventDefault();
    moves[key === "y" || event.shiftKey ? 1 : 0].act();
  });
  for (const source of [page, store]) source.addEventListener("change", refresh);
  refresh();
  return host;
}

/** Says when the page shows an address's assumptions in place of the reader's, or the browser will not keep the work. */
export function workNotice(page: PageWork): HTMLElement {
  const {store} = page;
  const sentence = element("span", {role: "status"});
  const visit = element(
    "p",
    {class: "message visit-notice"},
    sentence,
    " ",
    button("Use these in my work", page.adopt),
    " ",
    button("Go back to mine", page.join)
  );
  const trouble = element("p", {class: "message", role: "alert"});

  function refresh(): void {
    [trouble.textContent, trouble.hidden] = [store.trouble, store.trouble === ""];
    visit.hidden = page.standing !== "visiting";
    if (visit.hidden) return;
    const {settings: own, lineSettings, correlations} = store.timeline.present;
    const differences = page.differences().map((parameter) => {
      const [shown, kept] = [page.settings(), own].map((each) => settingInWords(parameter, each[parameter.key]));
      return `${parameter.label} (${shown === kept ? "another" : `${shown}; yours is ${kept}`})`;
    });
    const hasMore = Object.keys(lineSettings).length + correlations.length > 0;
    sentence.textContent = [
      "This page shows the assumptions in its address, and yours are unchanged.",
      differences.length > 0 ? `They differ in ${listOf(differences, 4)}.` : "",
      hasMore ? "Your settings by line and your correlations still apply." : ""
    ].join(" ");
  }

  for (const source of [page, store]) source.addEventListener("change", refresh);
  store.addEventListener("status", refresh);
  const notice = Object.assign(element("div", {}, visit, trouble), {parameters: [], changed: refresh});
  subscribe(notice);
  refresh();
  return notice;
}

export function settingInWords(parameter: Parameter, value: unknown): string {
  if (parameter.kind === "choice") return parameter.options.find((each) => each.value === value)?.label ?? `${value}`;
  if (parameter.kind === "flag") return value ? "yes" : "no";
  if (Array.isArray(value))
    return value.length === 0 ? "none" : `${value.length} ${value.length > 1 ? "entries" : "entry"}`;
  if (parameter.kind !== "number") return `${value}` || "blank";
  return value === null
    ? (parameter.blank ?? "blank")
    : `${entryText(value as number, parameter.unit)}${parameter.unit === "rate" ? "%" : ""}`;
}
