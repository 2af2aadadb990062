import {exampleLines} from "reserve-margins";
import {credibilityPage, precompute} from "reserve-margins/notebook";

const {studyRequest, studyScope} = credibilityPage;
const study = JSON.parse(precompute(...studyRequest(exampleLines[0]), studyScope));
const {models} = study.simulation.lines[0];

// The page shows only the other models' moments. Their draws would add 3 MB to the site as one file.
for (const id of Object.keys(models)) if (id !== "credibility") models[id].simulations.$float64 = "";

process.stdout.write(JSON.stringify(study));
