import {InputError} from "../../errors.ts";
import type {CurveReading, CurveSource} from "../../reading/curves/curve-source.ts";
import {openCurves} from "../../reading/curves/read-curve.ts";
import {readLines} from "../../reading/read-lines.ts";
import type {InputFile} from "../../reading/reading.ts";
import {recordOf} from "../../valuation/saved-work.ts";
import type {Sources, Workspace} from "../files/workspace.ts";
import {serveJobs} from "./serve-jobs.ts";

export interface CurveRequest {
  readonly file: InputFile;
  readonly choice?: string;
}

/** With several curves and none chosen, the choices come with the reason in place of a reading. */
export interface CurveAnswer extends Omit<CurveSource, "read"> {
  readonly reading: CurveReading | string;
}

const jobs = {
  async lines({files, options}: Sources): Promise<Omit<Workspace, "judgments">> {
    return {reading: await readLines(files, options), inputs: files.map(recordOf)};
  },
  async curve({file, choice}: CurveRequest): Promise<CurveAnswer> {
    const {read, ...offer} = await openCurves(file);
    try {
      return {...offer, reading: read(choice)};
    } catch (error) {
      if (error instanceof InputError) return {...offer, reading: error.message};
      throw error;
    }
  }
};

export type ReadingJobs = typeof jobs;

serveJobs(jobs);
