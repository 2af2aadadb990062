import {stripVTControlCharacters} from "node:util";
import {startFramework} from "./framework.ts";
import {freePort} from "./serve.ts";
import type {Site} from "./site.ts";
import {createStage, type StageOptions} from "./stage.ts";
import {keepStaged} from "./watch-sources.ts";

export interface PreviewOptions extends StageOptions {
  readonly port: number;
}

/** Framework's preview of a stage that is filled again whenever a source changes. Runs until it is stopped. */
export async function previewSite(site: Site, options: PreviewOptions): Promise<void> {
  const stage = createStage();
  const watcher = await keepStaged(stage, site, options);
  const port = await freePort(options.port);
  const server = startFramework(stage, ["preview", "--no-open", "--host", "127.0.0.1", "--port", String(port)]);
  const url = `http://127.0.0.1:${port}/`;
  server.stdout?.on("data", (text) => {
    if (stripVTControlCharacters(String(text)).includes(`↳ ${url}`))
      console.log(`Open ${url} (Ctrl+C stops the preview)`);
  });
  server.stderr?.pipe(process.stderr);
  await new Promise((resolve) => server.once("close", resolve));
  watcher.close();
  process.exitCode = 1;
}
