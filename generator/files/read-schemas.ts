import { readFileSync, realpathSync, statSync } from "node:fs";
import { digestOf } from "../cache/digest.ts";
import type { FileRead } from "../cache/record.ts";
import { distinct, errorCode, messageOf, MonoconError, type Problem } from "../errors.ts";
import { LIMITS, spelled } from "../limits.ts";
import { type Planned, planSchema } from "../resolve/index.ts";
import type { Opener, SchemaFile } from "../resolve/schema-files.ts";
import { displayed, type Job } from "./job.ts";

export interface PlannedJob extends Job, Planned {
  readonly reads: readonly FileRead[];
}

/** Told of each file that `job` reads, or would read if it were there. */
export type OnRead = (path: string, job: Job) => void;

export function openSchema(path: string, cwd: string, isData = false): SchemaFile | string {
  try {
    const { size } = statSync(path);
    const most = isData ? LIMITS.dataBytes : LIMITS.fileBytes;
    if (size > most)
      return `the file has ${spelled(size)} bytes, and the limit is ${spelled(most)}. ${isData ? 'Split it, or call "pack" of a table with "storage: packed" from a script.' : 'Split it, or move its entries to a "data" file.'}`;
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

/** Plans every job, or throws a MonoconError with the problems of all of them. */
export function readSchemas(
  jobs: readonly Job[],
  cwd: string,
  { onRead, keepsEntries }: { onRead?: OnRead; keepsEntries?: boolean } = {},
): PlannedJob[] {
  const problems: (readonly Problem[])[] = [];
  const planned = jobs.flatMap((job) => {
    const reads: FileRead[] = [];
    const open: Opener = (path, isData) => {
      onRead?.(path, job);
      const file = openSchema(path, cwd, isData);
      if (typeof file !== "string")
        reads.push({ path, realPath: file.realPath, digest: digestOf(file.bytes) });
      return file;
    };
    try {
      const file = open(job.schema);
      if (typeof file !== "string")
        return { ...job, ...planSchema(file, open, keepsEntries), reads };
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
