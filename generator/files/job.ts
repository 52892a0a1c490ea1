import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

/** One schema and where its output goes. Paths are absolute. */
export interface Job {
  readonly schema: string;
  readonly module: string;
  /** Absent for TypeScript. */
  readonly declarations?: string;
}

export interface OutputFile {
  readonly path: string;
  readonly schema: string;
  readonly text: string | Uint8Array;
}

/** Where the module goes whose path without an extension is `stem`. */
export const outputsOf = (stem: string, emit: string): Omit<Job, "schema"> =>
  emit === "ts"
    ? { module: `${stem}.ts` }
    : { module: `${stem}.${emit}`, declarations: `${stem}.d.${emit.replace("js", "ts")}` };

/** Where the image of a packed table with `data` goes. */
export const imagePathOf = (module: string, container: string): string =>
  `${stemOf(module)}.${container}.bin`;

export const isImage = (path: string): boolean => path.endsWith(".bin");

export const stemOf = (path: string): string => path.replace(/(\.d)?\.[cm]?[tj]s$/, "");

/** The folders above `path`, from the nearest up to the root, whether or not they exist. */
export const ancestorsOf = (path: string): string[] =>
  dirname(path) === path ? [] : [dirname(path), ...ancestorsOf(dirname(path))];

/** The folder of the package that `path` belongs to. */
export const packageOf = (path: string): string | undefined =>
  ancestorsOf(path).find((folder) => existsSync(join(folder, "package.json")));

export const withSlashes = (path: string): string => path.split(sep).join("/");

/** A path as messages show it. */
export const displayed = (cwd: string, path: string): string =>
  withSlashes(isInside(cwd, path) ? relative(cwd, path) || "." : path);

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Whether an import names a path, and not a package. */
export const isRelative = (from: string): boolean => /^\.\.?(\/|$)/.test(from);
