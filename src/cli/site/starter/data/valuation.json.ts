// Values the triangle when the site is built, so that the page opens with results.
import {readAssumptionsFile, readLines} from "reserve-margins";
import {precompute} from "reserve-margins/notebook";
import stored from "./assumptions.json" with {type: "text"};
import triangle from "./triangle.csv";

const {lines, warnings} = await readLines([{name: "triangle.csv", bytes: triangle}]);
const assumptions = readAssumptionsFile(stored, "assumptions.json");
const methods = ["cost-of-capital", "philbrick", "van-slyke", "solvency-ii"];

process.stdout.write(JSON.stringify({precomputed: precompute(lines, assumptions, {models: [], methods}), warnings}));
