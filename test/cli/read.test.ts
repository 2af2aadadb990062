import {spawnSync} from "node:child_process";
import {readFileSync} from "node:fs";
import {unzipSync, zipSync} from "fflate";
import {expect, test} from "vitest";
import {toCsv} from "../../components/views/files/csv.ts";
import {BIN, run, scratch} from "../support/command.ts";
import {workbookFile} from "../support/files.ts";
import {COUNTS, INCURRED, PAID, stacked, wide} from "../support/made-up-book.ts";

test("read prints cumulative cells, says what it understood, and reads its own output back", () => {
  const path = scratch({"a.csv": "Line;AY;Premium;1;2\n=SUM(A1);2023;500;100,5;20\n=SUM(A1);2024;600;110"});
  const {stdout, stderr} = run("read", path("a.csv"), "--amounts", "incremental");
  expect(stdout.replaceAll('"', "")).toBe(
    "line,origin,age,paid,incurred,premium\n'=SUM(A1),2023,12,100.5,,500\n'=SUM(A1),2023,24,120.5,,500\n'=SUM(A1),2024,12,110,,600\n"
  );
  expect(stderr).toMatch(/wide layout; incremental amounts;.*valued at 2024-12-31; premium from "Premium"/);
  expect(run("read", scratch({"b.csv": stdout})("b.csv")).stdout).toBe(stdout);
});

test("bad input exits 2 with one line and no output", () => {
  const {status, stdout, stderr} = run("read", scratch({"a.csv": "AY,12\n2024,x\n2023,5"})("a.csv"));
  expect([status, stdout, stderr]).toEqual([2, "", 'error: a.csv, row 2, column B: "x" is not a number.\n']);
});

async function swollenWorkbook() {
  const parts = unzipSync((await workbookFile({Motor: [[1]]})).bytes);
  const zip = Buffer.from(zipSync({...parts, "xl/worksheets/sheet2.xml": [new Uint8Array(1000), {level: 0}]}));
  // The last entry of the directory gives its unpacked size 24 bytes in. Packing 201 MB would only slow the test.
  zip.writeUInt32LE(201 * 2 ** 20, zip.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
  return zip;
}

test.each([
  ["1,000,000 rows", () => `origin,age,paid\n${"1\n".repeat(24_000_000)}`],
  ["524,288 characters a row", () => ",".repeat(49_000_000)],
  ["200 MB unpacked", swollenWorkbook]
])("input past the limit of %s is refused under a 512 MB heap", async (limit, content) => {
  const path = scratch({big: await content()})("big");
  const {status, stderr} = spawnSync(process.execPath, ["--max-old-space-size=512", BIN, "read", path], {
    encoding: "utf8"
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`past the limit of ${limit}`)]);
});

test("--list shows an open choice, and --range makes it", () => {
  const path = scratch({"a.csv": toCsv(stacked(wide(PAID), wide(INCURRED), wide(COUNTS, "Claim counts")))})("a.csv");
  const {status, stdout, stderr} = run("read", "--list", path);
  expect([status, stderr]).toEqual([0, expect.stringContaining("2 tables could give the paid amounts")]);
  expect(stdout).toMatch(/A1:G7.*paid.*A9:G15.*A18:G24 {2}left out {2}counts {2}"Claim counts"/s);
  expect(run("read", path, "--range", "A1:G7", "--range", "A9:G15=incurred").stdout).toContain("a,2023,12,2905,6120,");
});

test("wildcards are expanded past lock files, and --out writes CSV that Excel knows for UTF-8", () => {
  const [paid, incurred] = [PAID, INCURRED].map((rows) => toCsv(wide(rows)));
  const path = scratch({"Bâti paid.csv": paid, "Bâti incurred.CSV": incurred, "~$Bâti paid.csv": "\0\0", "a.txt": "?"});
  const out = scratch();
  expect(run("read", path("*.csv"), "--out", out("read.csv"))).toMatchObject({status: 0, stdout: ""});
  expect(readFileSync(out("read.csv"), "utf8")).toMatch(/^\uFEFFline,origin.*\nBâti,2018,12,2140,4630,/);
  run("value", path("*.csv"), "--model", "mack", "--only", "mack,solvency-ii", "--out", out("value.csv"));
  expect(readFileSync(out("value.csv"), "utf8")).toMatch(/^\uFEFF.*\nBâti,/);
  expect(run("read", path("*.xlsx")).stderr).toMatch(/No file matches/);
});
