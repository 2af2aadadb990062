import {inFieldTerms} from "../inputs/field-names.ts";
import {button, element} from "../pages/element.ts";

export type JobState = "idle" | "running" | "cancelled" | "failed";

export interface JobStatus {
  readonly element: HTMLElement;
  /** `stale` says that the figures on the page are not those of the inputs, and dims them. */
  set(state: JobState, text: string, stale: boolean): void;
  progress(done: number, stage?: string): void;
}

/** Takes no room in the article. While there is something to say, it floats at the foot of the window. */
export function jobStatus(cancel: () => void, resume: () => void): JobStatus {
  const text = element("span", {role: "status"});
  const stage = element("span", {class: "job-stage"});
  const bar = element("progress", {max: 1, "aria-label": "Progress"});
  const action = button("Cancel", () => (status.dataset.state === "running" ? cancel() : resume()));
  const status = element(
    "div",
    {class: "job", "data-state": "idle"},
    element("div", {class: "job-text"}, text, stage),
    bar,
    action
  );
  return {
    element: status,
    set(state, message, stale) {
      status.dataset.state = state;
      status.toggleAttribute("data-stale", stale);
      text.textContent = `${inFieldTerms(message)}${stale ? " The dimmed figures are for the earlier inputs." : ""}`;
      action.textContent = state === "running" ? "Cancel" : "Run again";
      if (state !== "running") stage.textContent = "";
    },
    progress(done, name = "") {
      bar.value = done;
      stage.textContent = name;
    }
  };
}
