import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename } from "node:path";
import { digestOf } from "../common/digest.ts";
import { isInstalled } from "../common/paths.ts";
import { hasBanner } from "./banner.ts";
import type { Job } from "./job.ts";
import type { Link } from "./links.ts";
import { filesOf, type Search } from "./search.ts";

export interface FileRead {
  readonly path: string;
  readonly realPath: string;
  readonly digest: string;
  /** Set where the plan depends on no more of the file than this. */
  readonly outline?: string | undefined;
}

/** A search that the compiler made, and what it could see of the result. */
export interface Listing {
  readonly search: Search;
  readonly files: readonly string[];
}

/** All on the disk that a plan was made from. A step that reads anything else must add it here. */
export interface Inputs {
  readonly reads: readonly FileRead[];
  /** The files that the compiler looked for and did not find. */
  readonly absent: readonly string[];
  readonly listings: readonly Listing[];
  readonly links: readonly Link[];
}

/** Told of each file that `job` reads, or would read if it were there, and of each listing. */
export type OnRead = (input: string | Listing, job: Job) => void;

export const fileRead = (path: string, bytes: Uint8Array): FileRead => ({
  path,
  realPath: realpathSync.native(path),
  digest: digestOf(bytes),
});

/**
 * What the compiler is to find at `path`. It finds nothing that monocon writes, so that no type depends on
 * an earlier run: no generated module but an installed one, and no `node_modules` that holds only a cache.
 */
export function visibleAt(path: string): Buffer | "folder" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) {
      const isEmpty =
        basename(path) === "node_modules" && readdirSync(path).every((name) => name === ".cache");
      return isEmpty ? undefined : "folder";
    }
    if (!stats?.isFile()) return undefined;
    const bytes = readFileSync(path);
    return isInstalled(realpathSync.native(path)) || !hasBanner(bytes.toString())
      ? bytes
      : undefined;
  } catch {
    return undefined;
  }
}

export const listingOf = (search: Search): Listing => ({
  search,
  files: filesOf(search).filter(visibleAt),
});
