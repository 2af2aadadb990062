import {readFileSync} from "node:fs";
import {type Plugin, transformSync} from "esbuild";
import {packagePath} from "../package-path.ts";

const SOURCES: Readonly<Record<string, string>> = {
  "reserve-margins": "components/index.ts",
  "reserve-margins/notebook": "components/notebook.ts"
};

/** For each name that a public entry exports, a statement that exports it alone. */
export function exportsOfEntry(entry: string): Map<string, string> {
  const {code} = transformSync(readFileSync(packagePath(SOURCES[entry]), "utf8"), {loader: "ts"});
  return new Map(
    [...code.matchAll(/export (?:\{([^}]*)\}|(\* as \w+)) from ("[^"]+")/g)].flatMap(([, list, whole, source]) =>
      (list?.match(/\w+(?: as \w+)?/g) ?? [whole ?? []].flat()).map((item) => [
        item.replace(/.* /, ""),
        `export ${whole ?? `{${item}}`} from ${source};`
      ])
    )
  );
}

/**
 * Resolves our two entries, whether or not the package is installed beside the importer. Each importer gets an entry cut
 * down to the names that it mentions: the bundler would otherwise have every page load what any page uses.
 */
export function publicEntries(): Plugin {
  return {
    name: "public-entries",
    setup(build) {
      const known = new Map(Object.keys(SOURCES).map((entry) => [entry, exportsOfEntry(entry)]));
      build.onResolve({filter: /^reserve-margins(\/notebook)?$/}, ({path, importer, namespace, pluginData, kind}) => {
        const text: string = namespace === "file" ? readFileSync(importer, "utf8") : pluginData;
        const isWhole =
          kind !== "import-statement" || new RegExp(`\\*\\s*(as\\s+\\S+\\s+)?from\\s*.${path}["']`).test(text);
        const words = new Set(text.match(/\w+/g));
        const used = [...(known.get(path) ?? [])].filter(([name]) => isWhole || words.has(name));
        return {
          path,
          namespace: "entry",
          suffix: `?${used.map(([name]) => name)}`,
          pluginData: used.map(([, statement]) => statement).join("\n")
        };
      });
      build.onLoad({filter: /./, namespace: "entry"}, ({pluginData}) => ({
        contents: pluginData || "export {};",
        resolveDir: packagePath("components")
      }));
    }
  };
}
