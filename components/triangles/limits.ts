import {InputError} from "../errors.ts";

export const LIMITS = {
  fileMegabytes: 50,
  unpackedMegabytes: 200,
  rows: 1_000_000,
  /** A claim listing in a text file is read a piece at a time, so it may be longer. */
  listingMegabytes: 250,
  listingRows: 2_000_000,
  columns: 16_384,
  /** Of the rectangle from A1 to a sheet's last row and column, summed over a workbook. */
  workbookCells: 20_000_000,
  origins: 240,
  ages: 240
} as const;

export function pastLimit(place: string, limit: number, unit: string, cure: string): InputError {
  return new InputError(`${place} is past the limit of ${limit.toLocaleString("en-US")} ${unit}. ${cure}`);
}

export const SPLIT_IT = "Split it, or remove what is not needed.";

/** The size past which a file is not even opened. Only a text file can be a long claim listing. */
export function largestMegabytes(name: string): number {
  return /\.(xls[xmb]?|ods|json)$/i.test(name) ? LIMITS.fileMegabytes : LIMITS.listingMegabytes;
}

export function checkFileSize(name: string, bytes: number, megabytes: number = LIMITS.fileMegabytes): void {
  if (bytes > megabytes * 2 ** 20) throw pastLimit(name, megabytes, "MB a file", SPLIT_IT);
}
