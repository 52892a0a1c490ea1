import { existsSync } from "node:fs";
import { relative } from "node:path";
import type { Problem } from "../errors.ts";
import { bannerFor } from "../files/banner.ts";
import type { Job } from "../files/job.ts";
import { follow, importPath, type Link, realPathOf, rivalOf } from "../files/links.ts";
import { digestOfFile } from "./digest.ts";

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

/** Whether the schema would give the same statements and warnings now. */
export const stillHolds = (made: Made, job: Job, cwd: string): boolean =>
  made.setting === settingOf(job, cwd, made.warnings) &&
  made.reads.every(
    ({ path, realPath, digest }) =>
      existsSync(path) && realPathOf(path) === realPath && digestOfFile(path) === digest,
  ) &&
  made.links.every(
    ({ file, written, path, rival }) =>
      follow(file, written) === path && rivalOf(file, written) === rival,
  ) &&
  made.imports.every(([from, path]) => importPath(job, from) === path);
