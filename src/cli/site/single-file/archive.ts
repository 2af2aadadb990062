/** A built site inside one page. In its text, each mention of another file is `"@site/<path>"`. */
export interface Archive {
  /** Each file, gzipped and in base64, with its media type. */
  readonly files: Readonly<Record<string, {readonly type: string; readonly content: string}>>;
}

export const ARCHIVE_ID = "site-archive";
export const PREFIX = "@site/";
/** The parameter of the address that names the page. */
export const PAGE = "page";

/** Whether a file's text can mention others. Attachments are data, whatever their type. */
export function canMention(path: string): boolean {
  return /\.(html|js)$/.test(path) && !path.startsWith("_file/");
}

export function isPage(path: string): boolean {
  return canMention(path) && path.endsWith(".html");
}
