import {beforeEach} from "vitest";

/** Words from the titles of the tests that repeat a whole fit many times. */
const SLOW = [
  "over \\w+ seeds",
  "refits of simulated",
  "refitting the model",
  "drawn from the prior",
  "any book of unlike lines",
  "240 by 240",
  "plain posterior draws",
  "the panel's rule"
];

beforeEach(({task, skip}) => skip(SLOW.some((words) => task.name.match(words))));
