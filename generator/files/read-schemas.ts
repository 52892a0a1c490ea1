import { readFileSync, statSync } from "node:fs";
import type { ModulePlan } from "../../templates/plan.ts";
import { errorCode, messageOf, MonoconError, type Problem } from "../errors.ts";
import { LIMITS, spelled } from "../limits.ts";
import { planSchema } from "../resolve/index.ts";
import { displayed, type Job } from "./job.ts";

export interface PlannedJob extends Job {
  readonly plan: ModulePlan;
}

/** Plans every job, or throws a MonoconError with the problems of all of them. */
export function readSchemas(jobs: readonly Job[], cwd: string): PlannedJob[] {
  const problems: Problem[][] = [];
  const planned = jobs.flatMap((job) => {
    const file = displayed(cwd, job.schema);
    try {
      const { size } = statSync(job.schema);
      if (size <= LIMITS.fileBytes)
        return { ...job, plan: planSchema(file, readFileSync(job.schema)) };
      problems.push([
        {
          file,
          message: `the file has ${spelled(size)} bytes, and the limit is ${spelled(LIMITS.fileBytes)}. Split it.`,
        },
      ]);
    } catch (error) {
      if (error instanceof MonoconError) problems.push([...error.problems]);
      else if (errorCode(error))
        problems.push([{ file, message: `the file cannot be read: ${messageOf(error)}` }]);
      else throw error;
    }
    return [];
  });
  if (problems.length > 0) throw new MonoconError(problems.flat());
  return planned;
}
