import {type FitResult, runTask, type Task, type TaskResult} from "../../valuation/tasks.ts";
import {type JobContext, serveJobs} from "./serve-jobs.ts";

serveJobs({
  task: (task: Task, context: JobContext<FitResult>): TaskResult => runTask(task, context)
});
