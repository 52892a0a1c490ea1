import { basename, dirname, relative, resolve } from "node:path";
import { ancestorsOf, isInside, withSlashes } from "../common/paths.ts";
import type { Search } from "../project/search.ts";

/** A pattern of a tsconfig has no other wildcards, so `app/(shop)/[id]` is a plain path. */
const WILDCARD = /[*?]/;

/** The part of a pattern before its first wildcard. */
function baseOf(folder: string, pattern: string): string {
  const path = resolve(folder, pattern);
  const isPlain = (each: string): boolean => !WILDCARD.test(each);
  return [path, ...ancestorsOf(path)].find(isPlain) ?? folder;
}

const globFrom = (base: string, path: string): string =>
  withSlashes(relative(base, path)).replace(/[()[\]{}!+@|]/g, "\\$&");

/** A search that needs no compiler, and finds at least the files that one `include` of the tsconfig in `folder` gives. */
export function searchFor(
  folder: string,
  include: string,
  excludes: readonly string[],
): Omit<Search, "extensions"> {
  // A last name with no dot and no wildcard is a folder.
  const path = resolve(
    folder,
    include,
    /[.*?]/.test(basename(resolve(folder, include))) ? "" : "**/*",
  );
  const base = baseOf(folder, dirname(path));
  const ignore = excludes.flatMap((exclude) => {
    const [whole, above] = [resolve(folder, exclude), baseOf(folder, exclude)];
    if (isInside(base, whole)) return globFrom(base, whole) || [];
    const rest = globFrom(above, whole);
    return isInside(above, base) && rest.startsWith("**/") ? rest : [];
  });
  return { folder: base, pattern: globFrom(base, path), ignore: ["**/node_modules", ...ignore] };
}
