import {quoted} from "./cells/sheet.ts";

/** Gives each line's name as it was first spelt, whatever its case or final stop. `place` opens a warning. */
export function firstSpellings(place: string, warnings: string[]): (name: string) => string {
  const [bySpelling, byFolded] = [new Map<string, string>(), new Map<string, string>()];
  return (name) => {
    const known = bySpelling.get(name);
    if (known !== undefined) return known;
    const folded = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[. ]+(?=\t|$)/g, "");
    const first = byFolded.get(folded) ?? name;
    if (first !== name) warnings.push(`${place}: ${quoted(name)} and ${quoted(first)} were taken as one line.`);
    byFolded.set(folded, first);
    bySpelling.set(name, first);
    return first;
  };
}
