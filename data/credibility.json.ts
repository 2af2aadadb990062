import {exampleLines} from "reserve-margins";
import {credibilityPage, precompute} from "reserve-margins/notebook";

const {studyRequest, studyScope} = credibilityPage;

process.stdout.write(precompute(...studyRequest(exampleLines[0]), studyScope));
