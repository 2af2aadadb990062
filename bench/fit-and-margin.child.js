// Run by fit-and-margin.ts. It uses only the library's public names, so that it can time any release.
import {readFileSync} from "node:fs";

const {library, line, model} = JSON.parse(readFileSync(0, "utf8"));
const {applyMethod, assumptionsOf, fitModel, methods} = await import(library);
const method = methods.find(({id}) => id === "cost-of-capital");

const before = process.cpuUsage();
const result = applyMethod(method, fitModel(line, assumptionsOf({model})), {model});
const {user, system} = process.cpuUsage(before);
if (result.unavailable) throw new Error(result.unavailable);

const {margin, monteCarloError} = result;
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({seconds: (user + system) / 1e6, megabytes, margin, monteCarloError}));
