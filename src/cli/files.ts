import {existsSync, mkdirSync, readFileSync, statSync} from "node:fs";
import {basename, dirname, resolve, sep} from "node:path";
import writeFileAtomic from "write-file-atomic";
import {InputError} from "../../components/errors.ts";
import type {InputFile} from "../../components/reading/reading.ts";
import {LIMITS, pastLimit, SPLIT_IT} from "../../components/triangles/limits.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission was refused",
  EPERM: "permission was refused, or another program has it open",
  EBUSY: "another program has it open",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only"
};

/** A user's file, refused before it is opened if it is past the size limit. */
export function readUserFile(path: string, megabytes: number = LIMITS.fileMegabytes): Uint8Array {
  return explained(`${path} cannot be read`, () => {
    if (statSync(path).size > megabytes * 2 ** 20) throw pastLimit(path, megabytes, "MB a file", SPLIT_IT);
    return readFileSync(path);
  });
}

/** A user's UTF-8 text, with any line endings made "\n". */
export function readUserText(path: string): string {
  return new TextDecoder().decode(readUserFile(path)).replaceAll("\r\n", "\n");
}

/** A user's file under the name that messages give it. */
export function inputFile(path: string): InputFile {
  return {name: basename(path), bytes: readUserFile(path)};
}

/** Writes a file whole or not at all. */
export function writeUserFile(path: string, content: string | Uint8Array): void {
  explained(`${path} cannot be written`, () => {
    mkdirSync(dirname(path), {recursive: true});
    writeFileAtomic.sync(path, Buffer.from(content));
  });
}

/**
 * Windows' shells pass `*.csv` on as it is, so it is expanded here. Excel's `~$` lock files are passed over, even where a
 * shell has expanded the pattern.
 */
export async function expandPaths(given: readonly string[]): Promise<string[]> {
  const isLock = (path: string): boolean => basename(path).startsWith("~$");
  const paths: string[] = [];
  for (const path of given) {
    if (!/[*?]/.test(path) || existsSync(path)) {
      if (given.length === 1 || !isLock(path)) paths.push(path);
      continue;
    }
    const {escapePath, glob} = await import("tinyglobby");
    const parts = resolve(path).split(sep);
    const fixed = parts.findIndex((part) => /[*?]/.test(part));
    const pattern = parts
      .slice(fixed)
      .join("/")
      .replace(/[^*?/]+/g, (literal) => escapePath(literal));
    const cwd = parts.slice(0, fixed).join(sep) + sep;
    const found = await glob(pattern, {cwd, absolute: true, caseSensitiveMatch: false, expandDirectories: false});
    const files = found.filter((match) => !isLock(match)).sort();
    if (files.length === 0) throw new InputError(`No file matches ${path}.`);
    paths.push(...files.filter((file) => !paths.includes(file)));
  }
  return paths;
}

/** Prints text, or writes it to `out`. A CSV file gets the byte-order mark by which Excel knows UTF-8. */
export function deliver(text: string, out: string | undefined, isCsv: boolean): void {
  if (out === undefined) process.stdout.write(text);
  else writeUserFile(out, isCsv ? `\uFEFF${text}` : text);
}

function explained<T>(failure: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const {code} = error as NodeJS.ErrnoException;
    throw code ? new InputError(`${failure}: ${CAUSES[code] ?? `the system reports ${code}`}.`) : error;
  }
}
