import { readFileSync, realpathSync, statSync } from "node:fs";
import { errorCode, messageOf, MonoconError, type Problem } from "../errors.ts";
import { LIMITS, spelled } from "../limits.ts";
import { type Planned, planSchema } from "../resolve/index.ts";
import type { Opener, SchemaFile } from "../resolve/schema-files.ts";
import { displayed, type Job } from "./job.ts";

export interface PlannedJob extends Job, Planned {}

/** Told of each file that `job` reads, or would read if it were there. */
export type OnRead = (path: string, job: Job) => void;

function openSchema(path: string, cwd: string): SchemaFile | string {
  try {
    const { size } = statSync(path);
    if (size > LIMITS.fileBytes)
      return `the file has ${spelled(size)} bytes, and the limit is ${spelled(LIMITS.fileBytes)}. Split it.`;
    return {
      path,
      realPath: realpathSync.native(path),
      shown: displayed(cwd, path),
      bytes: readFileSync(path),
    };
  } catch (error) {
    if (!errorCode(error)) throw error;
    return errorCode(error) === "ENOENT"
      ? `there is no file ${displayed(cwd, path)}.`
      : `the file cannot be read: ${messageOf(error)}`;
  }
}

/** The same problem reaches every schema that includes its file. */
export const distinct = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values(),
];

/** Plans every job, or throws a MonoconError with the problems of all of them. */
export function readSchemas(jobs: readonly Job[], cwd: string, onRead?: OnRead): PlannedJob[] {
  const problems: (readonly Problem[])[] = [];
  const planned = jobs.flatMap((job) => {
    const open: Opener = (path) => (onRead?.(path, job), openSchema(path, cwd));
    try {
      const file = open(job.schema);
      if (typeof file !== "string") return { ...job, ...planSchema(file, open) };
      problems.push([{ file: displayed(cwd, job.schema), message: file }]);
    } catch (error) {
      if (!(error instanceof MonoconError)) throw error;
      problems.push(error.problems);
    }
    return [];
  });
  if (problems.length > 0) throw new MonoconError(distinct(problems.flat()));
  return planned;
}
