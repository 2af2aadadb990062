import type {InputFile} from "../reading.ts";
import {decodeText} from "./decode.ts";
import {sheetOfText} from "./delimited.ts";
import type {Sheet} from "./sheet.ts";

/** Some consecutive rows of a text file. */
export interface Piece extends Sheet {
  /** How many rows came before. */
  readonly offset: number;
  /** The share of the file that has been read, with this piece. */
  readonly done: number;
}

export const PIECE_BYTES = 2 ** 18;
const [LINE_FEED, RETURN, QUOTE] = [10, 13, 34];

/** A text file a piece at a time, so that its cells are never all in memory. UTF-16 comes as one piece. */
export function* piecesOf({name, bytes}: InputFile, encoding: string): Generator<Piece> {
  const opening = bytes.subarray(0, PIECE_BYTES);
  const lineEnd = opening.includes(LINE_FEED) ? LINE_FEED : RETURN;
  const size = opening.subarray(0, 400).includes(0) ? bytes.length : PIECE_BYTES;
  let delimiter: string | undefined;
  for (let start = 0, offset = 0; start < bytes.length; ) {
    const end = endOfRowAfter(bytes, start, start + size, lineEnd);
    const {text, warnings} = decodeText({name, bytes: bytes.subarray(start, end)}, encoding);
    const sheet = sheetOfText(text.replace(/(\r\n?|\n)$/, ""), name, delimiter, offset);
    yield {...sheet, warnings, offset, done: end / bytes.length};
    [start, offset, delimiter] = [end, offset + sheet.rows.length, sheet.delimiter];
  }
}

/** A line break within quotation marks ends no row. A lone mark, as for inches, is given up on after a while. */
function endOfRowAfter(bytes: Uint8Array, start: number, least: number, lineEnd: number): number {
  let quoted = false;
  for (let at = start; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) quoted = !quoted;
    else if (bytes[at] === lineEnd && at >= least && (!quoted || at >= least + PIECE_BYTES)) return at + 1;
  }
  return bytes.length;
}
