import {someOf} from "../../reading/cells/sheet.ts";
import type {FoundTable} from "../../reading/found.ts";
import {lastingOptions, type ReadOptions} from "../../reading/read-options.ts";
import {button, element} from "../pages/element.ts";
import type {Workspace} from "./workspace.ts";

export interface EarlierChoices {
  readonly element: HTMLElement;
  /** Shows the offer if the choices made in `work` could apply to `tables`, and else withdraws it. */
  offer(work: Workspace | undefined, tables: readonly FoundTable[]): void;
}

/** Last quarter's choices are offered and never assumed, since another workbook may have sheets of the same names. */
export function earlierChoices(use: (options: ReadOptions) => void): EarlierChoices {
  const host = element("p", {class: "message earlier-choices", hidden: true});
  return {
    element: host,
    offer(work, tables) {
      const options = lastingOptions(work?.reading.options);
      const {tables: picks = [], bySheet = [], ...others} = options;
      const found = picks.filter(({id}) => tables.some((table) => table.id === id)).length;
      const hasOverrides = [others, ...bySheet.map((entry) => entry.options)].some(
        (own) => Object.keys(own).length > 0
      );
      host.hidden = tables.length === 0 || !(found > 0 || (picks.length === 0 && hasOverrides));
      const names = someOf(work?.inputs.map(({name}) => name) ?? []);
      const close = (): void => {
        host.hidden = true;
      };
      host.replaceChildren(
        `You chose how to read ${names}${found > 0 ? `, and ${found} of the ${picks.length} tables that you chose for ${found === 1 ? "is" : "are"} here too` : ""}. `,
        button("Use the same choices", () => {
          close();
          use(options);
        }),
        " ",
        button("No, thanks", close)
      );
    }
  };
}
