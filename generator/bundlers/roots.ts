import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { isInside, packageOf } from "../common/paths.ts";
import { DEFAULT_SCHEMAS, type Options, packageOptions } from "../project/options.ts";

/** The folders whose `package.json` may have the settings for a bundler with this root, the nearest first. */
export const homesOf = (root: string): string[] => [
  ...new Set([root, packageOf(join(root, "_")) ?? root, resolve(".")]),
];

/** A bundler's root may be a mere sub-folder, and the plugin must still find what the command line does. */
export function optionsAt(root: string, options: Options): Options {
  const hasSchemas = (folder: string): boolean => existsSync(join(folder, DEFAULT_SCHEMAS));
  const startsAtRoot = Boolean(options.paths?.length) || hasSchemas(root);
  // A package with schemas of its own takes nothing from the workspace around it.
  const homes = startsAtRoot && existsSync(join(root, "package.json")) ? [root] : homesOf(root);
  const home =
    homes.find((folder) => Object.keys(packageOptions(folder)).length > 0) ??
    homes.find((folder) => isInside(folder, root) && hasSchemas(folder)) ??
    root;
  const { paths, out, emit } = packageOptions(home);
  return {
    ...options,
    cwd: options.paths?.length || (startsAtRoot && !paths?.length) ? root : home,
    out: options.out === undefined ? out && resolve(home, out) : resolve(root, options.out),
    emit: options.emit ?? emit,
  };
}
