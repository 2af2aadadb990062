import {pageAssumptions} from "../components/views/inputs/page-parameters.ts";
import {precompute} from "../components/views/workers/precompute.ts";
import {exampleLines} from "./examples.ts";

process.stdout.write(precompute(exampleLines, pageAssumptions(), {models: []}));
