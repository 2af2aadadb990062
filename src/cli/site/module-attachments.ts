import {readFileSync} from "node:fs";
import {dirname, posix, relative} from "node:path";
import type {Plugin} from "esbuild";
import {packagePath} from "../package-path.ts";
import type {Page} from "./page.ts";

/** By its path from the site's root, the methods that a write-up's own modules call on an attachment. */
export type ModuleAttachments = Map<string, Set<string>>;

const ATTACHMENT = /\bFileAttachment\(\s*(["'])(.+?)\1\s*\)(?:\s*\.(\w+)(?=\())?/g;

/**
 * Notes each file that a module in `folder` attaches, and has the module ask the page for it. Left to Framework, a path
 * would be read from the bundle's place and not the module's.
 */
export function attachThroughPage(folder: string, found: ModuleAttachments): Plugin {
  const ours = packagePath("components");
  return {
    name: "module-attachments",
    setup(build) {
      if (folder === packagePath()) return;
      build.onLoad({filter: /\.[jt]s$/, namespace: "file"}, ({path}) => {
        if (path.startsWith(ours) || /[\\/]node_modules[\\/]/.test(path)) return undefined;
        const from = relative(folder, dirname(path)).replaceAll("\\", "/");
        const contents = readFileSync(path, "utf8").replace(ATTACHMENT, (_, __, name, method) => {
          const file = posix.resolve("/", from, name).slice(1);
          found.set(file, new Set([...(found.get(file) ?? []), ...(method ? [method] : [])]));
          return `FileAttachment.call(null, ${JSON.stringify(`./${file}`)})${method ? `.${method}` : ""}`;
        });
        return {contents, loader: "default"};
      });
    }
  };
}

/** The page, attaching those files too. It fetches none of them until a module asks. */
export function withAttachments(page: Page, found: ModuleAttachments): Page {
  if (page.module === "" || found.size === 0) return page;
  const calls = [...found].flatMap(([file, methods]) =>
    ["text", ...methods].map((method) => `FileAttachment(${JSON.stringify(`/${file}`)}).${method}()`)
  );
  return {
    ...page,
    text: `${page.text}\n\n\`\`\`js\nvoid (() => [${calls.sort().join(", ")}]);\n\`\`\`\n`,
    attachments: [...page.attachments, ...found.keys()],
    fileMethods: [...page.fileMethods, ...[...found.values()].flatMap((methods) => [...methods])]
  };
}
