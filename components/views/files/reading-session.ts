// Reads the reader's files into their work. A claim listing stays in this page's memory, and is never stored.
import {InputError} from "../../errors.ts";
import {type FoundTable, isRefusal} from "../../reading/found.ts";
import type {InputFile, Reading} from "../../reading/reading.ts";
import {savedWorkAmong} from "../../valuation/saved-work.ts";
import {firstMove} from "../workers/first-move.ts";
import type {WorkState} from "../your-data/work-state.ts";
import {fileReader} from "./file-reader.ts";
import type {Sources} from "./workspace.ts";

/** The files were opened, but make no lines as they stand. */
export class OpenQuestion extends InputError {
  readonly tables: readonly FoundTable[];
  constructor(message: string, tables: readonly FoundTable[], key?: string) {
    super(message, key);
    this.tables = tables;
  }
}

/** Raises `status` as it goes. */
export interface ReadingSession extends EventTarget {
  /** Absent while nothing is being read. */
  readonly progress: {readonly done?: number; readonly stage?: string} | undefined;
  /** Throws InputError, and changes nothing, if the files make no lines. False if it was cancelled or overtaken. */
  read(sources: Sources): Promise<boolean>;
  /** What was found in the files of the work, with the claims that were set aside while they are in memory. */
  tables(): readonly FoundTable[];
  cancel(): void;
}

const sessions = new WeakMap<WorkState, ReadingSession>();

/** One for each piece of work, so that every form that reads again finds the listings. */
export function readingSession(state: WorkState): ReadingSession {
  const session = sessions.get(state) ?? newSession(state);
  sessions.set(state, session);
  return session;
}

function newSession(state: WorkState): ReadingSession {
  const reader = fileReader();
  const listings = new WeakMap<InputFile, InputFile>();
  const found = new WeakMap<Reading, readonly FoundTable[]>();
  let latest: Sources | undefined;
  const session = Object.assign(new EventTarget(), {
    progress: undefined as ReadingSession["progress"],
    read,
    cancel: reader.cancel,
    tables(): readonly FoundTable[] {
      const reading = state.workspace?.reading;
      return (reading && (found.get(reading) ?? reading.tables)) ?? [];
    }
  });

  firstMove().then(() => state.workspace || latest || reader.warmUp());

  function report(progress: ReadingSession["progress"]): void {
    session.progress = progress;
    session.dispatchEvent(new Event("status"));
  }

  function whole(file: InputFile): InputFile {
    if (!("withheld" in file)) return file;
    const held = listings.get(file);
    if (held) return held;
    throw new InputError(
      `${file.name} holds claims, so this browser did not keep it. Drop it here again to change how it is read.`
    );
  }

  function withheld(file: InputFile): InputFile {
    const stub = {name: file.name, bytes: new Uint8Array(), withheld: true};
    listings.set(stub, file);
    return stub;
  }

  async function read(sources: Sources): Promise<boolean> {
    const files = sources.files.map(whole);
    const saved = savedWorkAmong(files);
    if (saved) {
      reader.cancel();
      state.open(saved);
      return true;
    }
    const request = {files, options: sources.options};
    latest = request;
    report({});
    try {
      const result = await reader.read("survey", request, (done, stage) => report({done, stage}));
      if (!result) return false;
      const {tables, outcome, inputs} = result;
      if (isRefusal(outcome)) throw new OpenQuestion(outcome.refusal, tables, outcome.key);
      const reading = {...outcome, tables: tables.map(withoutClaims)};
      found.set(reading, tables);
      const kept = files.map((file) => (tables.some((t) => t.listing && t.file === file.name) ? withheld(file) : file));
      state.take({reading, inputs}, {...request, files: kept});
      return true;
    } finally {
      if (latest === request) report(undefined);
    }
  }

  return session;
}

function withoutClaims(table: FoundTable): FoundTable {
  const {listing} = table;
  if (!listing?.reconciliation) return table;
  const setAside = listing.reconciliation.setAside.map((entry) => ({
    ...entry,
    first: entry.first.map(({row}) => ({row, claim: ""}))
  }));
  return {...table, listing: {...listing, reconciliation: {...listing.reconciliation, setAside}}};
}
