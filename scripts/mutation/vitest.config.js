import {BaseSequencer} from "vitest/node";

/** Runs the test files in the order that quick-runner.js has ranked them. */
class RankedSequencer extends BaseSequencer {
  async sort(files) {
    const ranked = globalThis.rankedTests ?? [];
    const rank = ({moduleId}) => ranked.findIndex((id) => moduleId.endsWith(id.split("#")[0]));
    return files.toSorted((a, b) => rank(a) - rank(b));
  }
}

export default {
  test: {
    include: ["test/{margins,reserving,valuation,accounting,exhibits}/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts", "scripts/mutation/skip-slow.js"],
    sequence: {sequencer: RankedSequencer},
    testTimeout: 420_000,
    isolate: false
  }
};
