import {assumptionsOf} from "../components/valuation/assumptions.ts";
import {precompute} from "../components/views/workers/precompute.ts";
import {exampleLines} from "./examples.ts";

process.stdout.write(precompute(exampleLines, assumptionsOf(), {models: []}));
