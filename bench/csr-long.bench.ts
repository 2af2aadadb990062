import {seededRandom} from "../components/math/random.ts";
import {plausibleTruth, simulatedLine} from "../test/support/csr-triangles.ts";
import {fitAndMargin, MARGIN_COLUMNS, marginCells} from "./fit-and-margin.ts";
import {type Benchmark, figure, markdownTable} from "./measure.ts";
import {compileRelease, NO_RELEASE} from "./released.ts";

const HEADER = ["CSR's fit and exact margin, 30 years", ...MARGIN_COLUMNS];

export const benchmark: Benchmark = {
  title: "CSR on 30 years, against release 0.1.0",
  run() {
    const line = simulatedLine(plausibleTruth(30), seededRandom(1));
    const today = fitAndMargin("csr", line, {runs: 1});
    const row = ["This version", ...marginCells(today)];
    const root = compileRelease();
    if (!root) return `${markdownTable(HEADER, [row])}\n\n${NO_RELEASE}`;
    const released = fitAndMargin("csr", line, {runs: 1, root});
    return [
      markdownTable(HEADER, [["Release 0.1.0", ...marginCells(released)], row]),
      `This version takes ${figure(today.seconds / released.seconds, 2)} of the release's time (target: at most a third; aim: a tenth).`
    ].join("\n\n");
  }
};
