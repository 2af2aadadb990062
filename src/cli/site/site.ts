import {existsSync} from "node:fs";
import {join, resolve} from "node:path";
import * as z from "zod";
import {InputError} from "../../../components/errors.ts";
import config from "../../../observablehq.config.ts";
import {readUserText} from "../files.ts";
import {bundledSite} from "./bundled-site.ts";

/** The sources of a site: the bundled one, or a user's write-up. */
export interface Site {
  readonly title: string;
  /** Holds data/, and any components/ of the site's own. */
  readonly folder: string;
  readonly pagesFolder: string;
  /** Where loaders' output is kept between builds. */
  readonly cacheFolder: string;
  /** The sidebar. Without it, pages are listed by file name. */
  readonly sections?: readonly Section[];
  /** The paths of its plug-ins. */
  readonly plugins: readonly string[];
}

/** A section of the sidebar, as Framework's configuration has it. */
export interface Section {
  readonly name: string;
  readonly pages: readonly PageLink[];
}

export interface PageLink {
  readonly name: string;
  readonly path: string;
}

export const SITE_FILE = "site.json";

const siteFileSchema = z.strictObject({
  format: z.literal(1, "must be 1: a later format needs a later version of reserve-margins"),
  title: z.string("must be text"),
  plugins: z.array(z.string("must be a file's name"), "must be a list of files").optional()
});

export function newSiteFile(title: string): string {
  return `${JSON.stringify({format: 1, title} satisfies z.infer<typeof siteFileSchema>, null, 2)}\n`;
}

/** The write-up in `folder`, or the bundled site if none is named. */
export function openSite(folder?: string): Site {
  if (folder === undefined) return bundledSite(config);
  const {title, plugins = []} = readSiteFile(folder);
  return {
    title,
    folder: resolve(folder),
    pagesFolder: resolve(folder),
    cacheFolder: resolve(folder, ".cache"),
    plugins: plugins.map((path) => resolve(folder, path))
  };
}

function readSiteFile(folder: string): z.infer<typeof siteFileSchema> {
  const path = join(folder, SITE_FILE);
  if (!existsSync(path)) {
    throw new InputError(`${folder} is not a write-up: it has no ${SITE_FILE}. Start one with "reserve-margins init".`);
  }
  try {
    return siteFileSchema.parse(JSON.parse(readUserText(path)));
  } catch (error) {
    if (error instanceof SyntaxError) throw new InputError(`${path} is not JSON: ${error.message}.`);
    if (!(error instanceof z.ZodError)) throw error;
    const [{path: field, message}] = error.issues;
    throw new InputError(`${path}: ${[...field, message].join(" ")}.`);
  }
}
