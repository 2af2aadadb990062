/** A file of a plug-in's code, and its SHA-256 hash. */
export interface PluginFile {
  readonly name: string;
  readonly sha256: string;
}

/** What `usePlugins` has added so far. Only it writes here. */
export const pluginsInUse = {
  files: [] as PluginFile[],
  /** Why something that a plug-in exports was left out. */
  faults: [] as string[]
};

/** The start of every message that blames a plug-in. */
export const BLAME = "The plug-in";
