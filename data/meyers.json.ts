import {assumptionsOf, exampleLines} from "reserve-margins";
import {meyersPage, precompute} from "reserve-margins/notebook";

const {CALCULATIONS, meyersParameters} = meyersPage;
const settings = Object.fromEntries(meyersParameters.map((parameter) => [parameter.key, parameter.default]));
const scope = {models: [], methods: CALCULATIONS.map(({method}) => method)};
const precomputed = JSON.parse(precompute(exampleLines, assumptionsOf(settings), scope));

// The page never reads the simulated payments, which would be most of its download.
for (const {models} of precomputed.simulation.lines) delete models[precomputed.simulation.model].simulations;

process.stdout.write(JSON.stringify(precomputed));
