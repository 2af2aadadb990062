import type {ReadOptions} from "../../reading/read-options.ts";
import type {InputFile, Reading} from "../../reading/reading.ts";
import type {Assumptions} from "../../valuation/assumptions.ts";
import type {InputRecord} from "../../valuation/saved-work.ts";

/** The reader's lines and judgments, as the drop zone sees them. */
export interface Workspace {
  readonly reading: Reading;
  readonly judgments: Assumptions["judgments"];
  readonly inputs: readonly InputRecord[];
}

/** What a workspace was read from, kept so that it can be read again another way. */
export interface Sources {
  readonly files: readonly InputFile[];
  readonly options: ReadOptions;
}
