import {InputError} from "../../errors.ts";
import {override} from "../read-options.ts";
import type {InputFile} from "../reading.ts";

const SAVE_AS = "Open it in a spreadsheet program and save it as .xlsx or CSV.";

const OTHER_FORMATS: readonly (readonly [signature: string, advice: string])[] = [
  ["\xD0\xCF\x11\xE0", "is a workbook, where a text file is needed."],
  ["%PDF", "is a PDF. Use the workbook that it was printed from."],
  ["\x1F\x8B", "is compressed. Unpack it first."],
  ["\xFF\xFE\x00\x00", "is in UTF-32. Save it as UTF-8."],
  ["\x00\x00\xFE\xFF", "is in UTF-32. Save it as UTF-8."]
];

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, i) => bytes[i] === character.charCodeAt(0));
}

/** A file's text. Unicode is recognised; anything else is Windows-1252 unless `encoding` names another code page. */
export function decodeText({name, bytes}: InputFile, encoding = ""): {text: string; warnings: string[]} {
  const other = OTHER_FORMATS.find(([signature]) => startsWith(bytes, signature));
  if (other) throw new InputError(`${name} ${other[1]}`);
  const declared = markedEncoding(bytes) ?? encoding;
  const unicode = decode(bytes, declared || "utf-8");
  if (unicode === undefined && declared) {
    throw new InputError(`${name} is damaged, or is not in the encoding ${declared}. Save it again as UTF-8.`);
  }
  if (unicode === undefined) refuseMixedEncodings(name, bytes);
  const text = unicode ?? decode(bytes, "windows-1252") ?? "";
  const opening = text.slice(0, 2000);
  if ((opening.match(/[^\P{Cc}\t\r\n]/gu)?.length ?? 0) > Math.max(8, opening.length / 20)) {
    throw new InputError(`${name} is not a CSV or TSV file, nor a workbook.`);
  }
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(opening)) throw new InputError(`${name} is HTML or XML. ${SAVE_AS}`);
  const guess = `${name} is not Unicode, and was read as Windows-1252. If names look wrong, set ${override("encoding")}.`;
  return {text, warnings: unicode === undefined ? [guess] : []};
}

/** Mostly UTF-8 with a stray byte. Read as a code page, one name would come out in two spellings. */
function refuseMixedEncodings(name: string, bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes.subarray(0, 100_000));
  const [faults, accented] = [/\uFFFD/g, /[\u00C0-\u017F]/g].map((kind) => text.match(kind)?.length ?? 0);
  if (faults === 0 || accented <= faults) return;
  const row = text.slice(0, text.indexOf("\uFFFD")).split(/\r\n?|\n/).length;
  throw new InputError(`${name}, row ${row}: a character is not UTF-8, though the rest of the file is. Retype it.`);
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, "\xFF\xFE")) return "utf-16le";
  if (startsWith(bytes, "\xFE\xFF")) return "utf-16be";
  if (startsWith(bytes, "\xEF\xBB\xBF")) return "utf-8";
  // UTF-16 with no mark: digits and separators leave every other byte zero.
  const opening = bytes.subarray(0, 400);
  const zeros = [0, 1].map((side) => opening.filter((byte, i) => i % 2 === side && byte === 0).length);
  if (Math.min(...zeros) > 0 || Math.max(...zeros) <= opening.length / 4) return undefined;
  return zeros[0] > 0 ? "utf-16be" : "utf-16le";
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, {fatal: true});
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1 and loses the euro sign.
    return encoding === "utf-8" ? decoder.decode(bytes) : decoder.decode(bytes, {stream: true}) + decoder.decode();
  } catch (error) {
    if (!(error instanceof RangeError)) return undefined;
    throw new InputError(`There is no text encoding "${encoding}". Try windows-1250, shift_jis or gbk.`, "encoding");
  }
}
