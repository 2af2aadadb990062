import {mkdirSync, readFileSync, statSync} from "node:fs";
import {basename, dirname} from "node:path";
import writeFileAtomic from "write-file-atomic";
import {InputError} from "../../components/errors.ts";
import type {InputFile} from "../../components/reading/reading.ts";

const LARGEST_FILE_MB = 50;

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
export function readUserFile(path: string): Uint8Array {
  return explained(`${path} cannot be read`, () => {
    if (statSync(path).size > LARGEST_FILE_MB * 2 ** 20) {
      throw new InputError(
        `${path} is past the limit of ${LARGEST_FILE_MB} MB a file. Split it, or remove what is not needed.`
      );
    }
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

function explained<T>(failure: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const {code} = error as NodeJS.ErrnoException;
    throw code ? new InputError(`${failure}: ${CAUSES[code] ?? `the system reports ${code}`}.`) : error;
  }
}
