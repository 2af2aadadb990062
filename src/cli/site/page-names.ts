import {readdirSync} from "node:fs";
import {InputError} from "../../../components/errors.ts";
import {unknownName} from "../../../components/settings.ts";
import {MANUAL} from "./manual.ts";
import type {Site} from "./site.ts";

/** The addresses of a site's pages in the sidebar's order, or those of them that were asked for. */
export function pageNames(site: Site, only?: readonly string[]): string[] {
  const files = readdirSync(site.pagesFolder)
    .filter((file) => file.endsWith(".md") && !/^(readme\.md$|\.)/i.test(file))
    .map((file) => file.slice(0, -".md".length))
    .sort();
  if (files.length === 0) throw new InputError(`${site.pagesFolder} has no pages. Add one named index.md.`);
  const listed = (site.sections ?? []).flatMap(({pages}) => pages.map(({path}) => path.slice(1)));
  const names = [...new Set(["index", ...listed, ...files])].filter(
    (name) => files.includes(name) || name.startsWith(MANUAL)
  );
  const unknown = only?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw unknownName("page", unknown, names);
  return names.filter((name) => only?.includes(name) ?? true);
}
