import {InputError} from "../../errors.ts";
import type {CurveReading, CurveSource} from "../../reading/curves/curve-source.ts";
import {openCurves} from "../../reading/curves/read-curve.ts";
import type {Survey} from "../../reading/found.ts";
import type {InputFile} from "../../reading/reading.ts";
import {surveyFiles} from "../../reading/survey.ts";
import {recordOf} from "../../valuation/saved-work.ts";
import type {Sources, Workspace} from "../files/workspace.ts";
import {type JobContext, serveJobs} from "./serve-jobs.ts";

export interface CurveRequest {
  readonly file: InputFile;
  readonly choice?: string;
}

/** With several curves and none chosen, the choices come with the reason in place of a reading. */
export interface CurveAnswer extends Omit<CurveSource, "read"> {
  readonly reading: CurveReading | string;
}

const jobs = {
  async survey({files, options}: Sources, {progress}: JobContext<never>): Promise<Survey & Pick<Workspace, "inputs">> {
    return {...(await surveyFiles(files, options, progress)), inputs: files.map(recordOf)};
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
