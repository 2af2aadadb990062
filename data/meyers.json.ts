import {meyersParameters} from "../components/exhibits/meyers/parameters.ts";
import {CALCULATIONS} from "../components/exhibits/meyers/study.ts";
import {defaultSettings} from "../components/settings.ts";
import {assumptionsOf} from "../components/valuation/assumptions.ts";
import {precompute} from "../components/views/workers/precompute.ts";
import {exampleLines} from "./examples.ts";

const scope = {models: [], methods: CALCULATIONS.map(({method}) => method)};
const precomputed = JSON.parse(precompute(exampleLines, assumptionsOf(defaultSettings(meyersParameters)), scope));

// The page never reads the simulated payments, which would be most of its download.
for (const {models} of precomputed.simulation.lines) delete models[precomputed.simulation.model].simulations;

process.stdout.write(JSON.stringify(precomputed));
