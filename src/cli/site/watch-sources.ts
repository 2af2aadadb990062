import {existsSync, type FSWatcher, watch} from "node:fs";
import {dirname, join} from "node:path";
import {InputError} from "../../../components/errors.ts";
import type {Site} from "./site.ts";
import {fillStage, type StageOptions} from "./stage.ts";

// An editor's save is often several events.
const SETTLING_MS = 100;

/** Fills a stage, and fills it again whenever a source changes. */
export async function keepStaged(stage: string, site: Site, options: StageOptions): Promise<{close(): void}> {
  return watchSources(site, await fillStage(stage, site, options), async () => {
    try {
      const read = await fillStage(stage, site, options);
      console.error("Updated");
      return read;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(`error: ${error.message}\nUntil that is mended, the preview shows the site as it was before.`);
      return [];
    }
  });
}

/** Calls `update`, never twice at once, when a file changes beside any source. It returns more sources to watch. */
function watchSources(
  site: Site,
  sources: readonly string[],
  update: () => Promise<readonly string[]>
): {close(): void} {
  const watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  let updating = Promise.resolve();

  function changed(_: string, name: string | null): void {
    // Editors' and Excel's working files, and our own cache.
    if (name !== null && /^[.~]|~$/.test(name)) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      updating = updating.then(update).then(add);
    }, SETTLING_MS);
  }

  /** Folders are watched one by one: a watcher of a file, or of a whole tree, misses a save made by renaming. */
  function add(files: readonly string[]): void {
    const own = [site.pagesFolder, join(site.folder, "data"), join(site.folder, "components")];
    const read = files.filter((file) => !/[\\/]node_modules[\\/]/.test(file)).map(dirname);
    for (const folder of [...own, ...read]) {
      if (watchers.has(folder) || !existsSync(folder)) continue;
      watchers.set(
        folder,
        watch(folder, changed).on("error", () => watchers.delete(folder))
      );
    }
  }

  add(sources);
  return {
    close() {
      for (const watcher of watchers.values()) watcher.close();
    }
  };
}
