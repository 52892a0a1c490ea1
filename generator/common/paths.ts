import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";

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

export const isInstalled = (path: string): boolean => /(^|[\\/])node_modules([\\/]|$)/.test(path);

/** The `package.json` of the installed package that holds `file`. */
export const manifestOf = (file: string): string | undefined =>
  ancestorsOf(file)
    .filter((folder) => /node_modules[\\/](@[^\\/]+[\\/])?[^\\/@]+$/.test(folder))
    .map((folder) => join(folder, "package.json"))
    .find((path) => existsSync(path));

/** Where `path` really is, or would be if it were made. */
export function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}
