import type { TypesBeside } from "../derive/index.ts";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { digestOf } from "../cache/digest.ts";
import type { FileRead } from "../cache/record.ts";
import { isInstalled } from "../cache/visible.ts";
import { distinct, errorCode, messageOf, MonoconError, type Problem } from "../errors.ts";
import { LIMITS, spelled } from "../limits.ts";
import { type LoadedSchema, loadSchema, type Planned } from "../resolve/index.ts";
import type { Opener, SchemaFile } from "../resolve/schema-files.ts";
import type { UserTypes } from "../resolve/user-types.ts";
import { displayed, type Job } from "./job.ts";

export interface PlannedJob extends Job, Planned {
  readonly reads: readonly FileRead[];
  /** The files that the compiler looked for in vain. */
  readonly absent: readonly string[];
  readonly userTypes: UserTypes | undefined;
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

interface LoadedJob {
  readonly job: Job;
  readonly reads: FileRead[];
  /** Or why its file cannot be read. */
  readonly schema: LoadedSchema | string;
}

function loadJob(job: Job, cwd: string, onRead: OnRead | undefined): LoadedJob {
  const reads: FileRead[] = [];
  const open: Opener = (path, isData) => {
    onRead?.(path, job);
    const file = openSchema(path, cwd, isData);
    if (typeof file !== "string")
      reads.push({ path, realPath: file.realPath, digest: digestOf(file.bytes) });
    return file;
  };
  const file = open(job.schema);
  return { job, reads, schema: typeof file === "string" ? file : loadSchema(file, open) };
}

/** The types around each schema that names some. They share their programs, and only they load the compiler. */
async function userTypesOf(
  loaded: readonly LoadedJob[],
  cwd: string,
): Promise<Map<Job, TypesBeside>> {
  const named = loaded.flatMap(({ job, schema }) =>
    typeof schema === "string" ? [] : [...schema.typeModules].map((from) => ({ job, from })),
  );
  if (named.length === 0) return new Map();
  const derive = await import("../derive/index.ts");
  const programs = new derive.Programs();
  for (const { job, from } of named) programs.expect(job.schema, from);
  return new Map(named.map(({ job }) => [job, new derive.TypesBeside(programs, job.schema, cwd)]));
}

/** Plans every job, or throws a MonoconError with the problems of all of them. */
export async function readSchemas(
  jobs: readonly Job[],
  cwd: string,
  { onRead, keepsEntries }: { onRead?: OnRead; keepsEntries?: boolean } = {},
): Promise<PlannedJob[]> {
  const loaded = jobs.map((job) => loadJob(job, cwd, onRead));
  const typesByJob = await userTypesOf(loaded, cwd);
  const problems: Problem[] = [];
  const planned = loaded.flatMap(({ job, reads, schema }) => {
    if (typeof schema === "string") {
      problems.push({ file: displayed(cwd, job.schema), message: schema });
      return [];
    }
    const userTypes = typesByJob.get(job);
    try {
      const result = schema.plan({ keepsEntries, userTypes });
      const { disk } = userTypes ?? {};
      return {
        ...job,
        ...result,
        userTypes,
        reads: [...reads, ...(disk?.reads.values() ?? [])],
        absent: [...(disk?.absent ?? [])],
      };
    } catch (error) {
      if (!(error instanceof MonoconError)) throw error;
      for (const problem of error.problems) problems.push(problem);
      // The fix may be a file that is not there yet.
      for (const path of userTypes?.disk?.absent ?? []) if (!isInstalled(path)) onRead?.(path, job);
      return [];
    } finally {
      for (const path of userTypes?.disk?.reads.keys() ?? []) onRead?.(path, job);
    }
  });
  if (problems.length > 0) throw new MonoconError(distinct(problems));
  return planned;
}
