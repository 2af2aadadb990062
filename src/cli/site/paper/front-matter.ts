import {parse, YAMLParseError} from "yaml";
import * as z from "zod";
import {InputError} from "../../../../components/errors.ts";

const text = z.union([z.string(), z.number().transform(String)], "must be text");
const author = z.union(
  [text.transform((name) => ({name, affiliation: undefined})), z.object({name: text, affiliation: text.optional()})],
  "must be a name, or a name and an affiliation"
);
const authors = z.preprocess((given) => [given ?? []].flat(), z.array(author));

const schema = z.object({
  title: text.nullish(),
  author: authors,
  authors,
  date: text.nullish(),
  abstract: text.nullish(),
  bibliography: z.preprocess((given) => [given ?? []].flat(), z.array(text)),
  csl: text.nullish()
});

export type FrontMatter = z.infer<typeof schema>;

const FRONT_MATTER = /^---[ \t]*\n(.*?\n)---[ \t]*(?:\n|$)/s;
const OURS = /^(authors?|date|abstract|bibliography|csl):/m;

/** A page's front matter as written, its fields for a paper if it has any, and the rest of the page. */
export function splitFrontMatter(file: string, page: string): {head: string; fields?: FrontMatter; body: string} {
  const [head = "", yaml = ""] = FRONT_MATTER.exec(page) ?? [];
  return {head, fields: OURS.test(yaml) ? readFields(file, yaml) : undefined, body: page.slice(head.length)};
}

function readFields(file: string, yaml: string): FrontMatter {
  try {
    return schema.parse({author: [], authors: [], bibliography: [], ...parse(yaml)});
  } catch (error) {
    if (error instanceof z.ZodError) {
      const [{path, message}] = error.issues;
      throw new InputError(`${file}: in the front matter, ${String(path[0])} ${message}.`);
    }
    if (!(error instanceof YAMLParseError)) throw error;
    const cause = error.message.replace(/ at line.*/s, "");
    throw new InputError(
      `${file}, line ${(error.linePos?.[0].line ?? 0) + 1}: the front matter cannot be read. ${cause}. Put text that holds a colon in quotes.`
    );
  }
}
