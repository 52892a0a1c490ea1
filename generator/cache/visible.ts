import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename } from "node:path";
import { hasBanner } from "../files/banner.ts";

export const isInstalled = (path: string): boolean => /(^|[\\/])node_modules([\\/]|$)/.test(path);

/**
 * What the compiler is to find at `path`. It finds nothing that monocon writes, so that no type depends on
 * an earlier run: no generated module but an installed one, and no `node_modules` that holds only a cache.
 */
export function visibleAt(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) {
      const isEmpty =
        basename(path) === "node_modules" && readdirSync(path).every((name) => name === ".cache");
      return isEmpty ? undefined : "folder";
    }
    const isSource =
      stats?.isFile() &&
      (isInstalled(realpathSync.native(path)) || !hasBanner(readFileSync(path, "utf8")));
    return isSource ? "file" : undefined;
  } catch {
    return undefined;
  }
}
