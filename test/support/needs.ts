import {existsSync} from "node:fs";
import {fileURLToPath} from "node:url";
import {test} from "vitest";

/** A `test` that skips with `reason` when something it needs is missing. If `required`, `.ci/run` fails it instead. */
export function testNeeding(present, reason, required = true) {
  if (present) return test;
  return (title) =>
    test(title, ({skip}) => {
      if (required && process.env.RESERVE_MARGINS_NO_SKIPS)
        throw new Error(`This test may not be skipped here: ${reason}`);
      skip(reason);
    });
}

export function sharedData(path = "") {
  return fileURLToPath(new URL(`../../../shared/data/${path}`, import.meta.url));
}

/** The data is no part of the repository, so a clone with no ../shared beside it may do without. */
export const testWithData = testNeeding(
  existsSync(sharedData()),
  "the public data in ../shared/data is missing",
  existsSync(sharedData(".."))
);
