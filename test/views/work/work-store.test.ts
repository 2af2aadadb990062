import {readFileSync} from "node:fs";
import fc from "fast-check";
import {expect, test} from "vitest";
import {readingOf} from "../../../components/reading/reading.ts";
import {NO_SOURCES} from "../../../components/views/work/work.ts";
import {workStore} from "../../../components/views/work/work-store.ts";
import {exampleLines} from "../../../data/examples.ts";

/** Stands for a browser's storage: it copies what it is given, and each `tab()` hears of the others' writes. */
function sharedStorage(records = new Map()) {
  const watchers = new Set();
  const written = [];
  const tab = () => {
    let own = null;
    return {
      read: async () => structuredClone(records),
      async write(changed, keys) {
        for (const [key, record] of changed) records.set(key, structuredClone(record));
        for (const key of [...records.keys()]) if (!keys.includes(key)) records.delete(key);
        written.push(...changed.keys());
        await Promise.all([...watchers].filter((watcher) => watcher !== own).map((watcher) => watcher()));
      },
      watch(changed) {
        own = changed;
        watchers.add(changed);
      }
    };
  };
  return {records, written, tab};
}

const data = (id) => ({id, reading: readingOf(exampleLines), inputs: [], sources: NO_SOURCES});
const set = (store, key, value) => store.change(key, {settings: {...store.timeline.present.settings, [key]: value}});
const quiet = () => new Promise((resolve) => setTimeout(resolve));
function slowly() {
  let time = 0;
  return () => (time += 5000);
}

test("the first release's storage opens whole, on the model and allocation that it was valued by", async () => {
  const stored = JSON.parse(readFileSync("test/fixtures/browser-storage-format-1.json", "utf8"));
  const storage = sharedStorage(new Map(Object.entries(structuredClone(stored))));
  set(await workStore(storage.tab()), "seed", 5);
  const {present} = (await workStore(storage.tab())).timeline;
  const {reading, inputs, judgments} = stored.workspace.content;
  expect(present).toMatchObject({data: {reading, inputs, sources: stored.sources.content}, judgments});
  expect(present.settings).toMatchObject({model: "csr", allocation: "marginal", seed: 5});
  expect(storage.records.has("sources")).toBe(false);
});

test("any run of edits, undos and redos agrees with a list and a cursor, after a reload too", async () => {
  const moves = fc.array(fc.constantFrom("edit", "undo", "redo"), {maxLength: 12});
  await fc.assert(
    fc.asyncProperty(moves, async (run) => {
      const storage = sharedStorage();
      let store = await workStore(storage.tab(), slowly());
      let [seeds, at] = [[store.timeline.present.settings.seed], 0];
      for (const [k, move] of run.entries()) {
        if (move === "edit") {
          set(store, "seed", 100 + k);
          seeds = [...seeds.slice(0, ++at), 100 + k];
        } else {
          store[move]();
          at = Math.max(0, Math.min(seeds.length - 1, at + (move === "undo" ? -1 : 1)));
        }
        if (k === 5) store = await workStore(storage.tab(), slowly());
        expect(store.timeline.present.settings.seed).toBe(seeds[at]);
      }
    }),
    {numRuns: 15}
  );
});

test("a slider's drag is one step, and does not write the lines again", async () => {
  const storage = sharedStorage();
  const store = await workStore(storage.tab(), () => 0);
  store.change("Read", {data: data("a")});
  for (const rate of [0.01, 0.02, 0.03]) set(store, "riskFreeRate", rate);
  expect(store.timeline.past.map(({label}) => label)).toEqual(["riskFreeRate", "Read"]);
  expect(storage.written.filter((key) => key === "data a")).toHaveLength(1);
});

test("a second tab follows an edit, can undo it, and forgets with the first", async () => {
  const storage = sharedStorage();
  const [first, second] = [await workStore(storage.tab()), await workStore(storage.tab())];
  first.change("Read", {data: data("a")});
  set(first, "model", "mack");
  await quiet();
  expect(second.timeline.present).toEqual(first.timeline.present);
  const {data: lines} = first.timeline.present;
  second.undo();
  await quiet();
  expect(first.timeline.present.settings.model).not.toBe("mack");
  expect(first.timeline.present.data).toBe(lines);
  await first.forget();
  expect([storage.records.size, second.timeline.present.data, second.timeline.future]).toEqual([0, undefined, []]);
});

test("the files of only three readings are kept", async () => {
  const storage = sharedStorage();
  const store = await workStore(storage.tab());
  for (const id of "abcde") store.change("Read", {data: data(id)});
  expect([...storage.records.keys()].filter((key) => key.startsWith("data"))).toEqual(["data c", "data d", "data e"]);
});

test("work from a later release is not written over, and a refusal to store is reported", async () => {
  const later = sharedStorage(new Map([["workspace", {format: 3, content: "precious"}]]));
  const store = await workStore(later.tab());
  set(store, "seed", 5);
  expect(store.trouble).toMatch(/format 3.*left as it is/);
  expect([...later.records.values()]).toEqual([{format: 3, content: "precious"}]);

  const refusing = await workStore({...sharedStorage().tab(), write: () => Promise.reject(new Error("Quota"))});
  set(refusing, "seed", 5);
  await quiet();
  expect(refusing.trouble).toMatch(/will not keep your work/);
  expect(refusing.timeline.present.settings.seed).toBe(5);
});
