import { resolve } from "node:path";
import { globSync } from "tinyglobby";

/** A search for files, such as one `include` of a tsconfig. */
export interface Search {
  readonly folder: string;
  readonly pattern: string;
  readonly ignore: readonly string[];
  /** A name must end in one of these. */
  readonly extensions: readonly string[];
}

export const filesOf = ({ folder, pattern, ignore, extensions }: Search): string[] =>
  globSync(pattern, { cwd: folder, ignore, caseSensitiveMatch: process.platform === "linux" })
    .filter((name) => extensions.some((extension) => name.endsWith(extension)))
    .sort()
    .map((name) => resolve(folder, name));
