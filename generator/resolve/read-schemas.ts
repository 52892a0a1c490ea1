import { existsSync } from "node:fs";
import { distinct, MonoconError, type Problem } from "../common/errors.ts";
import { displayed, isInstalled } from "../common/paths.ts";
import type { TypesBeside } from "../derive/index.ts";
import type { UserTypes } from "../derive/user-types.ts";
import { type Opener, openSchema } from "../load/open.ts";
import { type FileRead, fileRead, type Inputs, type OnRead } from "../project/inputs.ts";
import type { Job } from "../project/job.ts";
import type { ParsedFiles } from "../project/options.ts";
import { type LoadedSchema, loadSchema, type Planned } from "./index.ts";

export interface PlannedJob extends Job, Planned, Inputs {
  readonly userTypes: UserTypes | undefined;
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
    if (typeof file !== "string") reads.push(fileRead(path, file.bytes));
    return file;
  };
  const file = open(job.schema);
  return { job, reads, schema: typeof file === "string" ? file : loadSchema(file, open) };
}

/** The types around each schema that names some. They share their programs, and only they load the compiler. */
async function userTypesOf(
  loaded: readonly LoadedJob[],
  cwd: string,
  parsed: ParsedFiles | undefined,
): Promise<Map<Job, TypesBeside>> {
  const naming = loaded.filter(({ schema }) => typeof schema !== "string" && schema.namesUserTypes);
  if (naming.length === 0) return new Map();
  const derive = await import("../derive/index.ts");
  const programs = new derive.Programs(parsed);
  return new Map(naming.map(({ job }) => [job, new derive.TypesBeside(programs, job, cwd)]));
}

/** Plans every job, or throws a MonoconError with the problems of all of them. */
export async function readSchemas(
  jobs: readonly Job[],
  cwd: string,
  {
    onRead,
    keepsEntries,
    parsed,
  }: { onRead?: OnRead; keepsEntries?: boolean; parsed?: ParsedFiles } = {},
): Promise<PlannedJob[]> {
  const loaded = jobs.map((job) => loadJob(job, cwd, onRead));
  const typesByJob = await userTypesOf(loaded, cwd, parsed);
  const problems: Problem[] = [];
  const planned = loaded.flatMap(({ job, reads, schema }) => {
    if (typeof schema === "string") {
      problems.push({ file: displayed(cwd, job.schema), message: schema });
      return [];
    }
    const userTypes = typesByJob.get(job);
    let result: Planned | undefined;
    try {
      result = schema.plan({ cwd, keepsEntries, userTypes });
    } catch (error) {
      if (!(error instanceof MonoconError)) throw error;
      for (const problem of error.problems) problems.push(problem);
    }
    // What the compiler and the user's functions have looked at.
    const { reads: compiled = [], absent: missed = [], listings = [] } = userTypes?.inputs ?? {};
    const used = [...compiled, ...schema.used.reads];
    const absent = [...missed, ...schema.used.absent];
    // The fix of an error may be a file that is not there yet.
    const awaited = result ? [] : absent.filter((path) => !isInstalled(path) && !existsSync(path));
    for (const input of [...awaited, ...used.map(({ path }) => path), ...listings])
      onRead?.(input, job);
    return result
      ? { ...job, ...result, userTypes, reads: [...reads, ...used], absent, listings }
      : [];
  });
  if (problems.length > 0) throw new MonoconError(distinct(problems));
  return planned;
}
