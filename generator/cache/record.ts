import { realpathSync } from "node:fs";
import { relative } from "node:path";
import type { Problem } from "../errors.ts";
import { bannerFor } from "../files/banner.ts";
import type { Job } from "../files/job.ts";
import { follow, importPath, type Link, rivalOf } from "../files/links.ts";
import { digestOfFile } from "./digest.ts";
import { visibleAt } from "./visible.ts";

export interface FileRead {
  readonly path: string;
  readonly realPath: string;
  readonly digest: string;
}

/** What a statement became, by the digest of what it was. */
export type Piece = readonly [digest: string, text: string];

export interface MadeFile {
  readonly path: string;
  /** Absent if prettier's settings had no key. */
  readonly style: string | undefined;
  readonly pieces: readonly Piece[];
}

/** What one schema gave, with every answer of the disk that it was made from. */
export interface Made {
  readonly setting: string;
  readonly reads: readonly FileRead[];
  /** The files that the compiler looked for in vain. */
  readonly absent: readonly string[];
  readonly links: readonly Link[];
  /** How the module spells each path that the schema imports from. */
  readonly imports: readonly (readonly [from: string, path: string])[];
  readonly warnings: readonly Problem[];
  /** Whether it has classes, and names no target for them. */
  readonly lacksTarget: boolean;
  readonly files: readonly MadeFile[];
  /** The images, and the module if it holds rows of text. The record has no copy, so it holds only while they are on the disk. */
  readonly bulky: readonly (readonly [path: string, digest: string])[];
}

/** The same record with each of its paths changed. */
export const withPaths = (made: Made, change: (path: string) => string): Made => ({
  ...made,
  reads: made.reads.map((read) => ({
    ...read,
    path: change(read.path),
    realPath: change(read.realPath),
  })),
  absent: made.absent.map(change),
  links: made.links.map(({ file, written, path, rival }) => ({
    file: change(file),
    written,
    path: change(path),
    rival: rival === undefined ? undefined : change(rival),
  })),
  files: made.files.map((file) => ({ ...file, path: change(file.path) })),
  bulky: made.bulky.map(([path, digest]) => [change(path), digest]),
});

/** A warning names its files as they are seen from the working directory. */
export const settingOf = (job: Job, cwd: string, warnings: readonly Problem[]): string =>
  JSON.stringify([
    relative(job.module, job.schema),
    bannerFor(job),
    warnings.length > 0 && [cwd, job.schema],
  ]);

/** Asks the disk each thing once in a run, since the schemas that derive types share hundreds of files. */
export class DiskAnswers {
  readonly #known = new Map<string, boolean>();

  #once(question: string, ask: () => boolean): boolean {
    if (!this.#known.has(question)) this.#known.set(question, ask());
    return this.#known.get(question) === true;
  }

  stillHas({ path, realPath, digest }: FileRead): boolean {
    return this.#once(
      [path, realPath, digest].join("\0"),
      () => digestOfFile(path) === digest && realpathSync.native(path) === realPath,
    );
  }

  isAbsent(path: string): boolean {
    return this.#once(path, () => visibleAt(path) === undefined);
  }
}

/** Whether the schema would give the same statements and warnings now. */
export const stillHolds = (made: Made, job: Job, cwd: string, disk: DiskAnswers): boolean =>
  made.setting === settingOf(job, cwd, made.warnings) &&
  made.reads.every((read) => disk.stillHas(read)) &&
  made.absent.every((path) => disk.isAbsent(path)) &&
  made.links.every(
    ({ file, written, path, rival }) =>
      follow(file, written) === path && rivalOf(file, written) === rival,
  ) &&
  made.imports.every(([from, path]) => importPath(job, from) === path);
