import {extendMarkdown} from "./markdown.ts";

/** The part of Framework's configuration that the bundled site and every write-up share. */
export const sharedConfig = {
  style: "theme.css",
  // The default is a font from Google.
  globalStylesheets: [],
  head: '<link rel="icon" href="data:,">',
  // The default holds the date of the build.
  footer: "Made with Reserve Margins. Every figure is computed on this computer; nothing is fetched or sent.",
  // Links then need no rewriting by the server.
  preserveExtension: true,
  sidebar: true,
  search: true,
  typographer: true,
  markdownIt: extendMarkdown
};
