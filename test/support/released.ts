import {readFileSync} from "node:fs";
import {gunzipSync} from "node:zlib";
import {verifyReport} from "../../components/views/report/verify.ts";
import {fileOf, parse} from "./reports.ts";

/** A report that release 0.1 wrote, from made-up triangles. */
export const released = (name) =>
  gunzipSync(readFileSync(new URL(`../fixtures/released-${name}.html.gz`, import.meta.url))).toString();

export const verify = (html) => verifyReport(fileOf("old.html", html), {parse});
