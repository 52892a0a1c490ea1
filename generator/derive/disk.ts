import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ts } from "ts-morph";
import { quietly } from "../common/errors.ts";
import { memoized } from "../common/memoized.ts";
import { isInstalled, withSlashes } from "../common/paths.ts";
import { textOf } from "../load/decode.ts";
import { type FileRead, fileRead, type Listing, listingOf, visibleAt } from "../project/inputs.ts";
import type { Search } from "../project/search.ts";
import { yarnAt } from "../project/yarn.ts";
import { searchFor } from "./searches.ts";

/** The last `node_modules` in a path: what lies before it, a package's name, and the rest. */
const IN_PACKAGES = /^(.*\/)node_modules(?:\/((?:@[^/]+\/)?[^@/][^/]*)(.*)|\/@[^/]+|)\/?$/;

/** The disk as the compiler sees it, with a record of every answer. */
export class RecordingDisk {
  readonly reads = new Map<string, FileRead>();
  readonly absent = new Set<string>();
  readonly listings = new Map<string, Listing>();
  readonly useCaseSensitiveFileNames = ts.sys.useCaseSensitiveFileNames;

  readonly fileExists = (path: string): boolean => Buffer.isBuffer(this.#look(path));

  /** Only a missing package spares many questions. Any other folder may be one that the output is about to make. */
  readonly directoryExists = (path: string): boolean =>
    !isInstalled(path) || this.#look(path) === "folder";

  readonly readFile = (path: string): string | undefined => {
    const bytes = this.#look(path);
    return Buffer.isBuffer(bytes) ? textOf(bytes) : undefined;
  };

  readonly realpath = memoized((path: string) => ts.sys.realpath?.(this.#placeOf(path)) ?? path);

  /** The files that a tsconfig includes. */
  readonly readDirectory: ts.ParseConfigHost["readDirectory"] = (
    folder,
    all,
    excludes,
    includes,
  ) => {
    const extensions = all.filter((extension) => extension !== ".json");
    for (const include of includes)
      this.#list({ ...searchFor(folder, include, excludes ?? []), extensions });
    return ts.sys.readDirectory(folder, all, excludes, includes);
  };

  /** The packages in a folder such as `node_modules/@types`. */
  readonly getDirectories = (folder: string): string[] => {
    const owner = /^(.*\/)node_modules\/@types$/.exec(folder)?.[1];
    const yarn = owner === undefined ? undefined : yarnAt(owner);
    const locator = yarn?.findPackageLocator(owner ?? "");
    if (yarn && locator)
      return [...yarn.getPackageInformation(locator).packageDependencies.keys()].flatMap(
        (name) => /^@types\/(.*)/.exec(name)?.[1] ?? [],
      );
    const extensions = ["/package.json", "/index.d.ts"];
    this.#list({ folder: resolve(folder), pattern: "*/*", ignore: ["*/*/*"], extensions });
    return ts.sys.getDirectories(folder);
  };

  #list(search: Search): void {
    const key = JSON.stringify(search);
    if (!this.listings.has(key)) this.listings.set(key, listingOf(search));
  }

  /** The compiler knows nothing of Plug'n'Play, so it is shown links in a `node_modules` that is not there. */
  #placeOf(path: string): string {
    const [, owner = "", name, rest = ""] = IN_PACKAGES.exec(withSlashes(path)) ?? [];
    const yarn = owner && yarnAt(owner);
    if (!yarn) return path;
    // Each install writes these.
    const api = yarn.resolveToUnqualified("pnpapi", owner);
    for (const file of [api, join(dirname(api), ".pnp.data.json")]) this.#read(file);
    if (name === undefined) return dirname(api);
    if (existsSync(join(owner, "node_modules", name))) return path;
    const folder = quietly(() =>
      yarn.resolveToUnqualified(name, owner, { considerBuiltins: false }),
    );
    return folder === undefined ? path : join(folder, rest);
  }

  readonly #look = memoized((path: string) => this.#read(resolve(this.#placeOf(path))));

  /** Each file is read once, so the compiler sees the very bytes that are recorded. */
  readonly #read = memoized((path: string) => {
    const found = visibleAt(path);
    if (!found) this.absent.add(path);
    else if (found !== "folder") this.reads.set(path, fileRead(path, found));
    return found;
  });
}
