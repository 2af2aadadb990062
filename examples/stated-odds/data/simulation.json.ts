import {assumptionsOf, exampleLines} from "reserve-margins";
import {precompute} from "reserve-margins/notebook";

const assumptions = assumptionsOf({model: "csr", simulations: 5000, correlation: 0});
const methods = ["stated-odds", "cost-of-capital", "philbrick", "ifrs-17"];

process.stdout.write(precompute(exampleLines, assumptions, {models: [], methods}));
