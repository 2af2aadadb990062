import {describe, expect, test} from "vitest";
import {readLines} from "../../components/reading/read-lines.ts";
import {dayBefore} from "../../components/triangles/triangle.ts";
import {readPaid} from "../support/files.ts";

const wide = (rows, ages = rows[0].map((_, j) => 12 * (j + 1))) => [
  ["Year", ...ages],
  ...rows.map((row, i) => [2021 + i, ...row])
];

describe("limits", () => {
  const months = (count) => Array.from({length: count}, (_, i) => `${dayBefore(12 * 2000 + i + 1)},5`);
  const ages = (count) => Array.from({length: count}, (_, j) => j + 1);

  test("240 origins and 240 ages are read, and one more is refused", async () => {
    expect((await readPaid(["origin,1", ...months(240)])).origins).toHaveLength(240);
    expect((await readPaid(wide([ages(240)], ages(240)), {development: "month"})).ages).toHaveLength(240);
    await expect(readPaid(["origin,1", ...months(241)])).rejects.toThrow(/limit of 240 origins/);
    await expect(readPaid(wide([ages(241)], ages(241)))).rejects.toThrow(/limit of 240 ages/);
  });

  test("a file past 50 MB is refused unopened", async () => {
    await expect(readLines([{name: "a.csv", bytes: new Uint8Array(50 * 2 ** 20 + 1)}])).rejects.toThrow(
      /limit of 50 MB/
    );
  });
});
