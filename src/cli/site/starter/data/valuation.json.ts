// Values the triangle when the site is built, so that the page opens with results.
import {methods, readAssumptionsFile, readLines} from "reserve-margins";
import {precompute} from "reserve-margins/notebook";
import stored from "./assumptions.json" with {type: "text"};
import triangle from "./triangle.csv";

const {lines, warnings} = await readLines([{name: "triangle.csv", bytes: triangle}]);
const assumptions = readAssumptionsFile(stored, "assumptions.json");
const added = methods.filter(({plugin}) => plugin).map(({id}) => id);
const scope = {models: [], methods: ["cost-of-capital", "philbrick", "van-slyke", "solvency-ii", ...added]};

process.stdout.write(JSON.stringify({precomputed: precompute(lines, assumptions, scope), warnings}));
