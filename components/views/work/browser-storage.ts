import {createStore, entries, promisifyRequest} from "idb-keyval";
import type {Records} from "./stored-work.ts";

export interface WorkStorage {
  read(): Promise<Records>;
  /** Puts `changed` and deletes all but `keys`, both or neither. Fails if the browser refuses, as in some private windows. */
  write(changed: Records, keys: readonly string[]): Promise<void>;
  /** Calls back when another tab may have written. */
  watch(changed: () => void): void;
}

export function browserStorage(): WorkStorage {
  // One for each site, since several may be served from one host.
  const name = `reserve-margins ${new URL(".", location.href).pathname}`;
  const channel = new BroadcastChannel(name);
  let opened: ReturnType<typeof createStore> | undefined;
  const store: ReturnType<typeof createStore> = (mode, action) => {
    opened ??= createStore(name, "workspace");
    return opened(mode, action);
  };
  return {
    read: async () => new Map(await entries<string>(store)),
    async write(changed, keys) {
      await store("readwrite", (records) => {
        for (const [key, record] of changed) records.put(record, key);
        // By the gaps between the keys, so that nothing has to be read first and the page may be left at once.
        const kept = [...keys].sort();
        if (kept.length === 0) records.clear();
        for (const [k, key] of kept.entries()) {
          if (k === 0) records.delete(IDBKeyRange.upperBound(key, true));
          records.delete(IDBKeyRange.bound(key, kept[k + 1] ?? [], true, true));
        }
        records.transaction.commit?.();
        return promisifyRequest(records.transaction);
      });
      channel.postMessage("written");
    },
    watch(changed) {
      channel.addEventListener("message", changed);
      // A page that the back button restores from memory has heard nothing while it was away.
      addEventListener("pageshow", ({persisted}) => persisted && changed());
    }
  };
}
