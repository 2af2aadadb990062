import {InputError} from "../../errors.ts";
import {checkFileSize} from "../../triangles/limits.ts";
import type {InputFile} from "../reading.ts";
import {decodeText, startsWith} from "./decode.ts";
import {sheetOfText} from "./delimited.ts";
import type {Sheet} from "./sheet.ts";

/** The sheets of a workbook, or the one sheet of a text file. The content decides which, never the extension. */
export async function readSheets(file: InputFile, encoding = ""): Promise<Sheet[]> {
  if (!isWorkbook(file)) return [readTextSheet(file, encoding)];
  checkFileSize(file.name, file.bytes.length);
  const {sheetsOfWorkbook} = await import("./workbook.ts");
  return sheetsOfWorkbook(file);
}

export function isWorkbook({bytes}: InputFile): boolean {
  return startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "\xD0\xCF\x11\xE0");
}

export function readTextSheet(file: InputFile, encoding = ""): Sheet {
  checkFileSize(file.name, file.bytes.length);
  const {text, warnings} = decodeText(file, encoding);
  if (text.trim() === "") throw new InputError(`${file.name} is empty.`);
  return {...sheetOfText(text, file.name), warnings};
}
