import { isAbsolute, relative, sep } from "node:path";

/** One schema and where its output goes. Paths are absolute. */
export interface Job {
  readonly schema: string;
  readonly module: string;
  /** Only with `--emit js`. */
  readonly declarations?: string;
}

export interface OutputFile {
  readonly path: string;
  readonly schema: string;
  readonly text: string;
}

export const withSlashes = (path: string): string => path.split(sep).join("/");

/** A path as messages show it. */
export const displayed = (cwd: string, path: string): string =>
  withSlashes(isInside(cwd, path) ? relative(cwd, path) || "." : path);

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
