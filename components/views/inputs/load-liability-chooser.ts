import type {ChosenData} from "../work/data-chooser.ts";
import type {liabilityChooser} from "./liability-chooser.ts";

/** `liabilityChooser`, for a page that should not load the reserving models unless it needs them. */
export async function loadLiabilityChooser(data: ChosenData): Promise<ReturnType<typeof liabilityChooser>> {
  return (await import("./liability-chooser.ts")).liabilityChooser(data);
}
